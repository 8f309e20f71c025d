import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'minimum-lateness';
const [lengths, deadlines] = ['lengths', 'deadlines'].map((seed) => longNumbers(300, seed));

export const largest = () => [
  { name: '300 jobs, generated', problem: generateProblem(kind, 'large', { size: 300 }) },
  {
    name: '300 jobs with numbers of 40 digits',
    problem: { kind, jobs: lengths.map((length, i) => ({ length, deadline: deadlines[i] })) },
  },
  {
    name: '300 equal jobs',
    problem: { kind, jobs: times(300, () => ({ length: 1, deadline: 5 })) },
  },
];
