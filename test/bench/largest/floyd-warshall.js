import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'floyd-warshall';

export const largest = () => [
  { name: '20 vertices, generated', problem: generateProblem(kind, 'large', { size: 20 }) },
  {
    name: '20 vertices and 300 edges, with predecessors',
    problem: {
      kind,
      directed: true,
      predecessors: true,
      edges: times(300, (edge) => {
        const [from, ahead] = [edge % 20, Math.floor(edge / 20) + 1];
        return [from + 1, ((from + ahead) % 20) + 1, ahead * ahead + (edge % 7)];
      }),
    },
  },
];
