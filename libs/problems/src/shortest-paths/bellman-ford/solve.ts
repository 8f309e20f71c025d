import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  INFINITY,
  isFinite,
  isNegative,
  isZero,
  listed,
  NO_NAME,
  say,
  solveRecurrence,
  sum,
  type Worked,
} from '#engine';
import { type Arc, arcsOf, reachedFrom } from '../../graphs/graph.js';
import { withParentNames } from './marker.js';
import { changesSomething, type Pass, winningOffer } from './pass.js';
import type { Fields, Problem, Row } from './problem.js';
import { passTable, working } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, source, passes, hasCycle } = problem;
  const { rows, fields } = solveRecurrence(passTable(problem));
  const steps = rows.map((row, index) => ({
    cells: withParentNames(problem, row),
    why: explain(problem, at(passes, index)),
  }));
  const cycle = hasCycle ? negativeCycle(problem) : [];
  const notes = [
    hasCycle
      ? say`One more pass would still change a distance, so there is a negative cycle, and the last row does not hold shortest paths. The edges ${listed(cycle.map(({ edge }) => edge.name))} make such a cycle, of weight ${weightOf(cycle)}.`
      : `One more pass would change nothing, so no negative cycle can be reached. The last row has the length of a shortest path from ${vertices[source]} to each vertex.`,
  ];
  const stranded = vertices.filter((_name, vertex) => !isFinite(at(fields.finalDistances, vertex)));
  if (stranded.length > 0)
    notes.push(`No path leads to ${listed(stranded, 'or')}, so there the distance stays ∞.`);
  return { steps, fields, notes, figures: [] };
}

function explain({ vertices }: Problem, pass: Pass): string {
  if (!changesSomething(pass)) return 'No edge improves a distance, so the row stays the same.';
  return vertices
    .flatMap((_name, vertex) => winningOffer(pass, vertex) ?? [])
    .sort((a, b) => a.turn - b.turn)
    .map((offer) => {
      const { to, edge } = offer.arc;
      return say`${edge.name} gives ${at(vertices, to)} ${working(offer)} = ${offer.value}, which is better than ${at(pass.before, to)}.`;
    })
    .join(' ');
}

/** The last edge of each vertex's best path after some passes. */
export function lastArcs({ vertices, passes }: Problem, count: number): (Arc | undefined)[] {
  return vertices.map((_name, vertex) => {
    const pass = passes.slice(0, count).findLast((one) => winningOffer(one, vertex));
    return pass && winningOffer(pass, vertex)?.arc;
  });
}

/** From a vertex that the checking pass changes, the last edges lead back into a negative cycle. */
function negativeCycle(problem: Problem): Arc[] {
  const { vertices, passes } = problem;
  const arcs = lastArcs(problem, passes.length);
  const path: Arc[] = [];
  let arc = arcs[vertices.findIndex((_name, vertex) => winningOffer(at(passes, -1), vertex))];
  for (; arc && !path.includes(arc); arc = arcs[arc.from]) path.push(arc);
  return arc ? path.slice(path.indexOf(arc)).reverse() : [];
}

function weightOf(arcs: readonly Arc[]): Exact {
  return sum(arcs.map(({ edge }) => edge.weight));
}

/** The result is checked as a certificate, and each row by the bounds that hold in any order of edges. */
export function verify(problem: Problem, { steps, fields }: Worked<Row, Fields>): Check[] {
  const { vertices, source, start, update } = problem;
  const arcs = arcsOf(problem);
  const rows = [start, ...steps.map(({ cells }) => cells.distances ?? [])];
  const slack = (row: number, readRow: number, { from, to, edge }: Arc): number =>
    compare(add(rows[readRow]?.[from] ?? INFINITY, edge.weight), rows[row]?.[to] ?? INFINITY);
  const isRowRight = ({ distances = [], parents }: Row, above: number): boolean => {
    const row = above + 1;
    const canGive = (arc: Arc): boolean =>
      slack(row, update === 'in-place' ? row : above, arc) <= 0;
    const givers = vertices.map((): string[] => []);
    for (const arc of arcs.flat())
      if (canGive(arc)) at(givers, arc.to).push(at(vertices, arc.from));
    return (
      arcs.flat().every((arc) => slack(row, above, arc) >= 0) &&
      vertices.every((_name, vertex) => {
        const distance = distances[vertex] ?? INFINITY;
        const change = compare(distance, at(at(rows, above), vertex));
        const parent = parents?.[vertex];
        const isParent =
          parent === NO_NAME
            ? equal(distance, at(start, vertex))
            : at(givers, vertex).includes(parent ?? '');
        return (
          (change === 0 || (change < 0 && at(givers, vertex).length > 0)) && (!parent || isParent)
        );
      })
    );
  };
  const table: Check = {
    name: 'rows',
    claim: 'No edge improves a row from the row above, and every change comes along an edge.',
    holds:
      steps.length === vertices.length - 1 &&
      steps.every(({ cells }, row) => isRowRight(cells, row)),
  };
  if (fields.negativeCycle) {
    const cycle = negativeCycle(problem);
    const holds =
      cycle.every((arc, index) => at(cycle, index - 1).to === arc.from) &&
      isNegative(weightOf(cycle)) &&
      reachedFrom(source, arcs).has(at(cycle, 0).from);
    return [
      table,
      { name: 'cycle', claim: 'The source leads to a cycle that weighs less than 0.', holds },
    ];
  }
  const [last, final] = [steps.length, at(rows, -1)];
  const isTight = (arc: Arc): boolean => slack(last, last, arc) === 0;
  const byTightEdges = reachedFrom(
    source,
    arcs.map((out) => out.filter(isTight)),
  );
  return [
    table,
    {
      name: 'shortest',
      claim:
        'No edge shortens a final distance, and each one other than ∞ is the length of a path.',
      holds:
        isZero(at(final, source)) &&
        arcs.flat().every((arc) => slack(last, last, arc) >= 0) &&
        final.every((distance, vertex) => byTightEdges.has(vertex) === isFinite(distance)),
    },
  ];
}
