import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'partition';
const falling = times(64, (place) => 64 - place);

export const largest = () => [
  { name: '26 entries, generated', problem: generateProblem(kind, 'large', { size: 26 }) },
  { name: '64 entries, three-way', problem: { kind, values: falling, scheme: 'three-way' } },
  { name: '64 numbers of 40 digits', problem: { kind, values: longNumbers(64) } },
];
