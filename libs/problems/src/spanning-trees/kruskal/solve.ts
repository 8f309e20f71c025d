import { type Check, listed, say, solveTrace, type Worked, ZERO } from '#engine';
import { endsOf, pathBetween } from '../../graphs/graph.js';
import { checkSpanningTree } from '../../graphs/spanning-tree-checks.js';
import type { Fields, Problem, Row } from './problem.js';
import { kruskalTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, maximum, isTakenOnly } = problem;
  const best = `${maximum ? 'heaviest' : 'lightest'} edge ${isTakenOnly ? 'that closes no cycle' : 'left'}`;
  const { steps, end } = solveTrace(kruskalTrace(problem), ({ state, move, row }) => {
    const opening = say`${move.name}, of weight ${move.weight}, is ${state.queue.due().length > 1 ? 'a' : 'the'} ${best}.`;
    const ends = endsOf(problem, move).join(' and ');
    if (row.take) {
      return say`${opening} ${ends} are not connected yet, so take it. The total becomes ${row.total}.`;
    }
    const path = pathBetween(state.taken, move.from, move.to) ?? [];
    return `${opening} ${ends} are already connected by ${listed(path.map(({ name }) => name))}, so it would close a cycle.`;
  });
  return {
    optimum: end.total,
    steps,
    fields: {},
    notes: [
      say`All ${vertices.length} vertices are now connected, so any edge left would close a cycle. The tree weighs ${end.total}.`,
    ],
    figures: [],
  };
}

export function verify(problem: Problem, { steps, optimum = ZERO }: Worked<Row, Fields>): Check[] {
  const taken = new Set(steps.map(({ cells }) => cells.take !== false && cells.edge));
  const tree = problem.edges.filter(({ name }) => taken.has(name));
  return checkSpanningTree(problem, tree, optimum);
}
