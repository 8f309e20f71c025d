import { at, type Check, equal, integer, listed, solveTrace, type Worked } from '#engine';
import { namesOf } from '../graph.js';
import type { Fields, Problem, Row, State } from './problem.js';
import { classOf, searchedEdges } from './results.js';
import { dfsTrace, undiscovered } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields, end } = solveTrace(dfsTrace(problem), ({ state, move }) =>
    explain(problem, state, move.vertex),
  );
  const notes = ['tree', 'back', 'forward', 'cross'].flatMap((wanted) => {
    const edges = searchedEdges(problem).filter((edge) => classOf(problem, end, edge) === wanted);
    return edges.length > 0 ? `The ${wanted} edges: ${listed(edges.map(({ name }) => name))}.` : [];
  });
  return { steps, fields, notes, figures: [] };
}

function explain(problem: Problem, state: State, vertex: number): string {
  const { vertices, onward } = problem;
  const [name, top] = [at(vertices, vertex), state.stack.at(-1)];
  if (top === undefined)
    return state.order.length > 0
      ? `${name} is not discovered yet, so start again there.`
      : `Start at ${name}.`;
  if (top === vertex) {
    const parent = vertices[state.stack.at(-2) ?? -1];
    return `No edge leads from ${name} to a new vertex, so finish it${parent === undefined ? '' : ` and go back to ${parent}`}.`;
  }
  const fresh = namesOf(problem, undiscovered(state, at(onward, top)));
  return `From ${vertices[top]}, ${listed(fresh)} ${fresh.length > 1 ? 'are' : 'is'} not discovered yet. Go to ${name}.`;
}

/** The rows are checked as intervals of time, with no search. */
export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const { vertices, visited, onward, clock = 1 } = problem;
  const rowsWith = (event: string): number[] =>
    vertices.map((name) =>
      steps.findIndex(({ cells }) => cells.vertex === name && cells.event === event),
    );
  const [opens, closes] = [rowsWith('discover'), rowsWith('finish')];
  const around = (row: number): number[] =>
    visited.filter((vertex) => at(opens, vertex) < row && row < at(closes, vertex));
  const hasEdgeFromParent = (vertex: number): boolean => {
    const [parent] = around(at(opens, vertex)).sort((a, b) => at(opens, b) - at(opens, a));
    return parent === undefined || at(onward, parent).includes(vertex);
  };
  return [
    {
      name: 'nested',
      claim:
        'Each vertex is discovered and then finished, and the times of two vertices nest or lie apart.',
      holds:
        steps.length === 2 * visited.length &&
        steps.every(({ cells: { time } }, row) => time && equal(time, integer(clock + row))) &&
        visited.every(
          (vertex) =>
            at(opens, vertex) >= 0 &&
            at(opens, vertex) < at(closes, vertex) &&
            String(around(at(opens, vertex))) === String(around(at(closes, vertex))),
        ),
    },
    {
      name: 'edges',
      claim:
        'An edge leads to each vertex from its parent, and a vertex is finished only after its neighbours are discovered.',
      holds: visited.every(
        (vertex) =>
          hasEdgeFromParent(vertex) &&
          at(onward, vertex).every(
            (to) => at(opens, to) >= 0 && at(opens, to) < at(closes, vertex),
          ),
      ),
    },
  ];
}
