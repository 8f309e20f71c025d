import { expect, test } from '@jest/globals';
import { blankAnswer } from './answer';
import { parseClipboard, pasteBlock } from './paste';
import { CODE, DECODING, KNAPSACK, MERGES } from './sheets.fixture';

const paste = ({ sheet }, text, row = 0, column = 0) =>
  pasteBlock(sheet, blankAnswer(sheet), { row, column }, parseClipboard(text))?.rows;

const TWO_MERGES = [{ weights: '7 3 2', total: '2' }, { weights: '7 5', total: '7' }, {}];

test('one cell is left to the browser', () => {
  expect(parseClipboard('7 3 2\r\n')).toBeUndefined();
});

test('quoted cells, blank cells and a space are kept', () => {
  expect(parseClipboard('"7\n3"\t"a ""b"""\r\n\t \r"\t5\n')).toEqual([
    ['7 3', 'a "b"'],
    ['', ' '],
    ['"', '5'],
  ]);
});

test.each([
  ['as it is', '7 3 2\t2\n7 5\t7'],
  ['under a header in another order', 'Step\tTOTAL\tWeights left\n1\t2\t7 3 2\n2\t7\t7 5\n'],
  ['under the starting row', '7 1 3 1\t0\n7 3 2\t2\n7 5\t7'],
])('a table is pasted %s', (_, text) => {
  expect(paste(MERGES, text)).toEqual(TWO_MERGES);
});

test('a column goes down from its cell, and rows are added for it', () => {
  const above = blankAnswer(DECODING.sheet).rows.slice(1);
  expect(paste(DECODING, 'A\nB', above.length, 1)).toEqual([
    ...above,
    { symbol: 'A' },
    { symbol: 'B' },
  ]);
});

test('rows with given names go to their own rows', () => {
  expect(paste(CODE, 'C\t11\nA\t0', 0, 1)).toEqual([
    { symbol: 'A', code: '0' },
    { symbol: 'B' },
    { symbol: 'C', code: '11' },
  ]);
});

test('a block fills the boxes of a list, one cell to a box', () => {
  const empty = (written) => Array(KNAPSACK.sheet.columns[1].length - written).fill('?');
  const best = (...given) => paste(KNAPSACK, ...given).map((row) => row.best);
  expect(best('0\t\t4', 1, 1)[1]).toBe(['0 ? 4', ...empty(3)].join(' '));
  expect(best('C\t0\t2\t1/2', 0, 1)[2]).toBe(['0; 2; 1/2', ...empty(3)].join('; '));
  expect(best('A\t0 0 4\nB\t0 1 4', 0, 1).slice(0, 2)).toEqual(['0 0 4', '0 1 4']);
});

test('a last column without boxes takes a list with one entry to a cell', () => {
  const columns = KNAPSACK.sheet.columns.map((slot) => ({ ...slot, headings: undefined }));
  const wide = { sheet: { ...KNAPSACK.sheet, columns } };
  expect(paste(wide, '0\t0\t4', 1, 1)[1]).toEqual({ item: 'B', best: '0 0 4' });
  expect(paste(wide, 'A\t0\t2\t1/2', 0, 1)[0]).toEqual({ item: 'A', best: '0; 2; 1/2' });
});

test.each([
  ['too wide', '7\t3\t2\t2\n7\t5\t7'],
  ['with a column of its own', 'weights\tguess\n7 3 2\t2'],
  ['CSV', 'weights,total\n7 3 2,2'],
  ['too long', '1\t2\n'.repeat(6000)],
])('a block that is %s is not guessed at', (_, text) => {
  expect(paste(MERGES, text)).toBeUndefined();
});
