import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'weighted-intervals';

export function largest() {
  const digits = longNumbers(1000);
  const activities = times(1000, (i) => ({
    start: i % 500,
    finish: 500 + (i >> 8),
    value: `0.${digits[i]}`,
  }));
  return [
    { name: '1,000 activities', problem: generateProblem(kind, 'large', { size: 1000 }) },
    { name: 'equal finishes, values of 40 digits', problem: { kind, activities } },
  ];
}
