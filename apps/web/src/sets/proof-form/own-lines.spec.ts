import { expect, test } from '@jest/globals';
import { readLines, withDistractor, withNewLine, withoutLine } from './own-lines';

const chain = readLines([
  { id: 'a', text: 'A' },
  { id: 'b', text: 'B', needs: ['a'] },
  { text: 'C', needs: ['b'] },
  { text: 'D', needs: [3, 'a'] },
]);
const needsOf = (lines) => lines.map(({ needs = [] }) => needs);

test('ids become places in the list', () => {
  expect(needsOf(chain)).toEqual([[], [1], [2], [3, 1]]);
});

test('removing a line, or making it a distractor, keeps the order of the others', () => {
  expect(needsOf(withoutLine(chain, 1))).toEqual([[], [1], [2, 1]]);
  expect(needsOf(withDistractor(chain, 2, true))).toEqual([[], [1], [], [2, 1]]);
});

test('a new line needs the last line that is no distractor', () => {
  expect(withNewLine(withDistractor(chain, 3, true)).at(-1)).toEqual({ text: '', needs: [3] });
});
