import { at, type Check, listed, solveTrace, type Worked } from '#engine';
import { endsOf } from '../../graphs/graph.js';
import { namesOf } from '../graph.js';
import type { Fields, Problem, Row, State } from './problem.js';
import { readyAfter, sortTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields } = solveTrace(sortTrace(problem), ({ state, move }) =>
    explain(problem, state, move),
  );
  const search = `A search that goes by the alphabet finishes the vertices in the order ${namesOf(problem, problem.finishOrder).join(', ')}.`;
  const notes = [
    ...(problem.isBySearch ? [search] : []),
    'Every edge points from an earlier vertex to a later one.',
  ];
  return { steps, fields, notes, figures: [] };
}

function explain(problem: Problem, order: State, vertex: number): string {
  const { vertices, finishOrder, finishTimes, isBySearch } = problem;
  const name = at(vertices, vertex);
  // A hint may follow a student whose search went another way.
  const ready = namesOf(problem, readyAfter(problem, order));
  const followsSearch = isBySearch || (problem.isAlphabetical && name !== ready[0]);
  if (followsSearch && vertex === finishOrder.findLast((other) => !order.includes(other)))
    return `In a search that goes by the alphabet, ${name} finishes at time ${finishTimes[vertex]}, the last of those that are left.`;
  return ready.length > 1
    ? `${listed(ready)} have no edge from a vertex that is left. Take ${name}.`
    : `Only ${name} has no edge from a vertex that is left.`;
}

export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const { vertices, edges } = problem;
  const order = steps.map(({ cells }) => cells.vertex);
  return [
    {
      name: 'all-vertices',
      claim: 'Each vertex comes once.',
      holds: order.length === vertices.length && vertices.every((name) => order.includes(name)),
    },
    {
      name: 'forwards',
      claim: 'Every edge points from an earlier vertex to a later one.',
      holds: edges
        .map((edge) => endsOf(problem, edge))
        .every(([from, to]) => order.indexOf(from) < order.indexOf(to)),
    },
  ];
}
