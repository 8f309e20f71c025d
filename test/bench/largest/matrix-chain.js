import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'matrix-chain';

export const largest = () => [
  {
    name: '50 matrices, generated',
    problem: generateProblem(kind, 'large', { size: 50, max: 50_000 }),
  },
  {
    name: '50 equal matrices, with splits',
    problem: { kind, dimensions: times(51, () => 50_000), ask: ['costs', 'splits', 'bracketing'] },
  },
];
