import { times } from '#engine';
import { generateProblem } from '#problems';
import { largest as graphs } from './prim.js';

const kind = 'dijkstra';

export const largest = () => [
  { name: '100 vertices, generated', problem: generateProblem(kind, 'large', { size: 100 }) },
  ...graphs()
    .slice(1)
    .map(({ name, problem: { edges, parents, tieBreak } }) => ({
      name: name.replace('keys and ', ''),
      problem: { kind, edges, parents, tieBreak },
    })),
  {
    name: '99 vertices that tie',
    problem: { kind, edges: times(99, (vertex) => [0, vertex + 1, 1]), parents: true },
  },
];
