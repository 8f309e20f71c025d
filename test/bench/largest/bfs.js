import { times } from '#engine';
import { generateProblem } from '#problems';

/** The graphs that every traversal is tried on. */
export const largestOf = (kind) => [
  { name: '100 vertices, generated', problem: generateProblem(kind, 'large', { size: 100 }) },
  {
    name: '99 vertices that tie',
    problem: { kind, edges: times(99, (vertex) => [0, vertex + 1]) },
  },
];

export const largest = () => largestOf('bfs');
