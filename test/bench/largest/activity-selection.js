import { times } from '#engine';
import { generateProblem, openProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'activity-selection';

/** Negative fractions are the slowest to compare. */
const ends = longNumbers(2000)
  .map((digits) => digits.slice(1).replace(/^0/, '1'))
  .sort()
  .reverse()
  .map((digits) => `-0.${digits}`);

/** Each yes against the order is checked against those that were taken before it. */
function withHardAnswers(name, problem) {
  const { rows, fields } = openProblem(problem).solve().answer;
  const no = (row, index) => ({ ...row, take: index > 500 ? 'no' : 'yes' });
  const answers = {
    'reversed, half turned down': { rows: rows.toReversed().map(no), fields },
    'no names': { rows: rows.map((row) => ({ ...row, activity: '' })), fields },
    'five times over': { rows: times(4990, (i) => rows[999 - (i % 1000)]), fields },
  };
  return { name, problem, answers };
}

export const largest = () => [
  withHardAnswers('1,000 generated', generateProblem(kind, 'large', { size: 1000 })),
  withHardAnswers('1,000 without a clash, 40 digits', {
    kind,
    activities: times(1000, (i) => ({ start: ends[2 * i], finish: ends[2 * i + 1] })),
  }),
  withHardAnswers('1,000 of zero length', {
    kind,
    activities: times(1000, () => ({ start: ends[0], finish: ends[0] })),
  }),
];
