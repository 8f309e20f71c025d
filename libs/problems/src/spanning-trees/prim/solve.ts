import { at, type Check, compare, say, solveTrace, type Worked, ZERO } from '#engine';
import { checkSpanningTree } from '../../graphs/spanning-tree-checks.js';
import type { Fields, Problem, Row } from './problem.js';
import { primTrace } from './trace.js';
import { bestOf, innerAndOuter, leaving } from './tree.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, maximum } = problem;
  const { steps, fields, end } = solveTrace(primTrace(problem), ({ state, move, row }) => {
    const article = bestOf(problem, leaving(problem, state)).length > 1 ? 'a' : 'the';
    const added = at(vertices, innerAndOuter(problem, state, move)[1]);
    return say`${move.name}, of weight ${move.weight}, is ${article} ${maximum ? 'heaviest' : 'lightest'} edge that leaves the tree. It adds ${added}, and the total becomes ${row.total}.`;
  });
  const notes = [say`The tree now has all ${vertices.length} vertices. It weighs ${end.total}.`];
  return { optimum: end.total, steps, fields, notes, figures: [] };
}

export function verify(problem: Problem, { steps, optimum = ZERO }: Worked<Row, Fields>): Check[] {
  const { edges, source, maximum } = problem;
  const tree = steps.flatMap(({ cells }) => edges.find(({ name }) => name === cells.edge) ?? []);
  const inside = new Set([source]);
  const grows = tree.every((edge) => {
    const across = edges.filter(({ from, to }) => inside.has(from) !== inside.has(to));
    inside.add(edge.from).add(edge.to);
    return (
      across.includes(edge) &&
      across.every((other) => (maximum ? -1 : 1) * compare(edge.weight, other.weight) <= 0)
    );
  });
  const claim = `Each edge is a ${maximum ? 'heaviest' : 'lightest'} one between the vertices before it and the others.`;
  return [
    ...checkSpanningTree(problem, tree, optimum),
    { name: 'cut-property', claim, holds: grows },
  ];
}
