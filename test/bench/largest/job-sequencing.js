import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'job-sequencing';

export const largest = () => [
  { name: '300 jobs, generated', problem: generateProblem(kind, 'large', { size: 300 }) },
  {
    name: '300 profits of 40 digits, all due at 1,000',
    problem: { kind, jobs: longNumbers(300).map((profit) => ({ deadline: 1000, profit })) },
  },
  {
    name: '300 equal jobs',
    problem: { kind, jobs: times(300, () => ({ deadline: 150, profit: 1 })) },
  },
];
