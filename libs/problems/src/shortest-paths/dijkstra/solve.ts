import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  INFINITY,
  isFinite,
  listed,
  min,
  NO_NAME,
  say,
  solveTrace,
  type Worked,
  ZERO,
} from '#engine';
import { reachedFrom } from '../../graphs/graph.js';
import type { Fields, Problem, Row, State } from './problem.js';
import { dijkstraTrace, relaxingAt } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, source, reachable } = problem;
  const { steps, fields } = solveTrace(dijkstraTrace(problem), ({ state, move }) =>
    explain(problem, state, move),
  );
  const stranded = vertices.filter((_name, vertex) => !reachable.has(vertex));
  const notes = [
    `The last row has the length of a shortest path from ${vertices[source]} to each vertex.`,
  ];
  if (stranded.length > 0)
    notes.push(`No path leads to ${listed(stranded, 'or')}, so there the distance stays ∞.`);
  return { steps, fields, notes, figures: [] };
}

function explain(problem: Problem, state: State, vertex: number): string {
  const [name, distance] = [at(problem.vertices, vertex), at(state.distances, vertex)];
  const opening =
    vertex === problem.source
      ? `${name} is the source, so settle it at distance 0.`
      : say`${name}, at distance ${distance}, is ${state.nearest.length > 1 ? 'a' : 'the'} nearest vertex left, so settle it.`;
  const outcomes = relaxingAt(problem, state, vertex).offers.flatMap((offer) => {
    if (!offer || state.isSettled[offer.to]) return [];
    const old = at(state.distances, offer.to);
    const path = say`${at(problem.vertices, offer.to)}: ${distance} + ${offer.edge.weight} = ${offer.value}`;
    return say`${path} ${compare(offer.value, old) < 0 ? 'is better than' : 'does not improve on'} ${old}.`;
  });
  return [
    opening,
    ...(outcomes.length > 0 ? outcomes : ['None of its edges leads to a vertex that is left.']),
  ].join(' ');
}

/** The last row is checked as a certificate, and the rows above it against that. */
export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const { vertices, source, arcs } = problem;
  const final = (vertex: number): Exact => steps.at(-1)?.cells.distances?.[vertex] ?? INFINITY;
  const slack = ({ from, to, edge }: (typeof arcs)[number][number]): number =>
    compare(add(final(from), edge.weight), final(to));
  const byTightEdges = reachedFrom(
    source,
    arcs.map((out) => out.filter((arc) => slack(arc) === 0)),
  );
  const order = steps.map(({ cells }) => vertices.indexOf(cells.vertex ?? ''));
  const bounds = vertices.map((_name, vertex) => (vertex === source ? ZERO : INFINITY));
  const isRowRight = ({ distances = [], parents }: Row, row: number): boolean => {
    const settled = at(order, row);
    for (const { to, edge } of at(arcs, settled))
      bounds[to] = min(at(bounds, to), add(final(settled), edge.weight));
    const isParent = (name: string, vertex: number): boolean =>
      name === NO_NAME
        ? vertex === source || !isFinite(at(bounds, vertex))
        : at(arcs, vertices.indexOf(name)).some(
            ({ from, to, edge }) =>
              to === vertex && equal(add(final(from), edge.weight), at(bounds, to)),
          );
    return (
      compare(final(order[row - 1] ?? source), final(settled)) <= 0 &&
      bounds.every((bound, vertex) => equal(bound, distances[vertex] ?? INFINITY)) &&
      (parents?.every(isParent) ?? true)
    );
  };
  return [
    {
      name: 'no-shortcut',
      claim: 'No edge shortens a final distance, so no path is shorter than it.',
      holds: equal(final(source), ZERO) && arcs.flat().every((arc) => slack(arc) >= 0),
    },
    {
      name: 'paths',
      claim: 'Each final distance other than ∞ is the length of a path from the source.',
      holds: vertices.every(
        (_name, vertex) => byTightEdges.has(vertex) === isFinite(final(vertex)),
      ),
    },
    {
      name: 'rows',
      claim:
        'The vertices come in order of distance, and each row has the shortest paths through those settled so far.',
      holds:
        new Set(order).size === byTightEdges.size &&
        steps.every(({ cells }, row) => isRowRight(cells, row)),
    },
  ];
}
