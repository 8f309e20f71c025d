import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  INFINITY,
  isFinite,
  isZero,
  NO_NAME,
  say,
  type Worked,
  ZERO,
} from '#engine';
import { arcsOf } from '../../graphs/graph.js';
import { isSameList } from '../distance-table.js';
import { entriesToNames } from '../translated-marker.js';
import { entryOf } from './matrices.js';
import type { Fields, Problem, Row } from './problem.js';

/** Row `i` of the matrices after this many steps. */
export function rowAfter(problem: Problem, steps: number, i: number): Row {
  const { distances, predecessors } = at(problem.history, steps);
  return {
    from: at(problem.vertices, i),
    distances: at(distances, i),
    ...(problem.hasPredecessors && { predecessors: entriesToNames(problem, at(predecessors, i)) }),
  };
}

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, asked, hasPredecessors, cycleAt } = problem;
  const steps = asked.flatMap((k, matrix) =>
    vertices.map((_name, i) => ({
      cells: { k: at(vertices, k), ...rowAfter(problem, k + 1, i) },
      why: explain(problem, (asked[matrix - 1] ?? -1) + 1, k, i),
    })),
  );
  const notes = [
    cycleAt !== undefined
      ? `The entry from ${cycleAt} to ${cycleAt} is now below 0, so a negative cycle leads from ${cycleAt} back to ${cycleAt}. Going round it again and again makes a path as short as you like, so the algorithm stops.`
      : at(asked, -1) === vertices.length - 1
        ? 'The last matrix has the length of a shortest path for every pair. No entry on its diagonal is below 0, so the graph has no negative cycle.'
        : `The last matrix has the shortest paths that pass only through the vertices up to ${at(vertices, at(asked, -1))}.`,
  ];
  if (hasPredecessors && cycleAt === undefined) {
    notes.push(
      'To read the path from i to j, stay in row i and follow the predecessors back from j.',
    );
  }
  return { steps, fields: {}, notes, figures: [] };
}

/** The working of the path from i to j through k: "2 + 3 = 5". */
export function sumThrough({ history }: Problem, k: number, i: number, j: number): string {
  const { distances } = at(history, k);
  const [first, second] = [entryOf(distances, i, k), entryOf(distances, k, j)];
  const added = compare(second, ZERO) < 0 ? say`(${second})` : second;
  return say`${first} + ${added} = ${add(first, second)}`;
}

/** The last k from `first` to `last` that changes an entry. */
export function lastChange(
  { history }: Problem,
  [first, last]: readonly [number, number],
  i: number,
  j: number,
): number | undefined {
  const after = (steps: number): Exact => entryOf(at(history, steps).distances, i, j);
  for (let k = last; k >= first; k--) if (!equal(after(k), after(k + 1))) return k;
  return undefined;
}

function explain(problem: Problem, first: number, k: number, i: number): string {
  const { vertices, history } = problem;
  const [via, from, { distances }] = [at(vertices, k), at(vertices, i), at(history, first)];
  if (first === k && i === k) return `With k = ${via}, row ${via} cannot change, so copy it.`;
  if (first === k && !isFinite(entryOf(distances, i, k))) {
    return `No path leads from ${from} to ${via} yet, so row ${from} stays the same.`;
  }
  const outcomes = vertices.flatMap((to, j) => {
    const [changed, old] = [lastChange(problem, [first, k], i, j), entryOf(distances, i, j)];
    if (changed !== undefined) {
      return say`From ${from} to ${to} through ${at(vertices, changed)}: ${sumThrough(problem, changed, i, j)} is better than ${old}.`;
    }
    const isTried = first === k && j !== i && j !== k && isFinite(entryOf(distances, k, j));
    return isTried
      ? say`From ${from} to ${to} through ${via}: ${sumThrough(problem, k, i, j)} does not improve on ${old}.`
      : [];
  });
  return (
    outcomes.join(' ') || `No new path from ${from} is shorter, so row ${from} stays the same.`
  );
}

/** Each row is found again from one source, by relaxing the edges that it may use. */
export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const { vertices, asked } = problem;
  const arcs = arcsOf(problem).flat();
  const rows = steps.map(({ cells: { k = '', from = '', distances = [], predecessors } }) => {
    const [last, source] = [vertices.indexOf(k), vertices.indexOf(from)];
    const allowed = arcs.filter((arc) => arc.from === source || arc.from <= last);
    const best = vertices.map((_name, vertex) => (vertex === source ? ZERO : INFINITY));
    // A path may end at its source, round a negative cycle, but it does not start from there again.
    const upTo = (vertex: number): Exact => (vertex === source ? ZERO : at(best, vertex));
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      for (const { from: start, to, edge } of allowed) {
        const length = add(upTo(start), edge.weight);
        if (compare(length, at(best, to)) < 0) [best[to], isChanged] = [length, true];
      }
    }
    const isPredecessor = (name: string, vertex: number): boolean =>
      name === NO_NAME
        ? (vertex === source && isZero(at(best, vertex))) || !isFinite(at(best, vertex))
        : allowed.some(
            ({ from: start, to, edge }) =>
              to === vertex &&
              vertices[start] === name &&
              equal(add(upTo(start), edge.weight), at(best, to)),
          );
    return {
      isShortest: isSameList(best, distances),
      hasPaths: predecessors?.every(isPredecessor) ?? false,
    };
  });
  const checks = [
    {
      name: 'matrices',
      claim:
        'Each row has the shortest paths through the vertices up to k, as a search from that one vertex finds them.',
      holds: rows.length === asked.length * vertices.length && rows.every((row) => row.isShortest),
    },
    {
      name: 'predecessors',
      claim: 'The edge from each predecessor is the last of such a path.',
      holds: rows.every((row) => row.hasPaths),
    },
  ];
  return problem.hasPredecessors ? checks : checks.slice(0, 1);
}
