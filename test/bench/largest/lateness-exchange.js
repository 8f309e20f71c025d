import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'lateness-exchange';
const falling = longNumbers(16).sort((a, b) => (BigInt(a) < BigInt(b) ? 1 : -1));

export const largest = () => [
  { name: '16 jobs, generated', problem: generateProblem(kind, 'large', { size: 16 }) },
  {
    name: '16 jobs in reverse',
    problem: { kind, jobs: times(16, (i) => ({ length: 3, deadline: 16 - i })) },
  },
  {
    name: '16 jobs in reverse, with numbers of 40 digits',
    problem: { kind, jobs: falling.map((deadline) => ({ length: deadline, deadline })) },
  },
];
