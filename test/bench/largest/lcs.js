import { times } from '#engine';
import { generateProblem } from '#problems';

/** Thousands of copies of a wide row would be far past the size of any answer. */
const answers = {
  'the most rows': { rows: times(4990, () => ({ letter: 'A', best: '0 1 2' })), fields: {} },
};

export function largestStrings(kind) {
  return [
    { name: '300 × 300', problem: generateProblem(kind, 'large', { size: 300 }) },
    { name: '300 × 300, one letter', problem: { kind, x: 'A'.repeat(300), y: 'A'.repeat(300) } },
  ].map((input) => ({ ...input, answers }));
}

export const largest = () => largestStrings('lcs');
