import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'bellman-ford';

/** Listed from its far end, the path gains one edge in each pass. */
const slowPath = times(300, (edge) => {
  const [from, ahead] = [99 - (edge % 100), Math.floor(edge / 100) + 1];
  return [from, (from + ahead) % 100, ahead * ahead];
});

export const largest = () => [
  { name: '100 vertices, generated', problem: generateProblem(kind, 'large', { size: 100 }) },
  {
    name: '100 vertices and 300 edges, with parents',
    problem: { kind, directed: true, parents: true, edges: slowPath },
  },
  {
    name: 'the same, with a negative cycle',
    problem: { kind, directed: true, parents: true, edges: slowPath.with(0, [99, 0, -500]) },
  },
];
