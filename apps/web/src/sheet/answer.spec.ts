import { expect, test } from '@jest/globals';
import { gradeAnswer, readAnswer, writeCells } from '#engine';
import { blankAnswer, countBlanks, fromReading, isBlank, toRequest } from './answer';
import { linesOf } from './marked-lines';
import { CODE, DECODING, MERGES } from './sheets.fixture';

const reading = (...rows) => ({
  rows: rows.map(([row, cells]) => ({ row, cells })),
  fields: {},
  issues: [],
});

test('given cells are not work, and the spare rows of an open table are not blanks', () => {
  expect(isBlank(CODE.sheet, blankAnswer(CODE.sheet))).toBe(true);
  expect(countBlanks(CODE.sheet, blankAnswer(CODE.sheet))).toBe(6);
  expect(countBlanks(DECODING.sheet, { rows: [{ code: '0' }, {}], fields: {} })).toBe(2);
});

test('a request keeps blank rows, and a space that may be a symbol', () => {
  expect(toRequest({ rows: [{ code: '' }, { symbol: ' ' }], fields: {} }).rows).toEqual([
    {},
    { symbol: ' ' },
  ]);
});

test('a file keeps a gap that fits the table, and loses spacing that does not', () => {
  const [a, b] = [{ total: '2' }, { total: '19' }];
  expect(fromReading(MERGES.sheet, reading([1, a], [3, b])).rows).toEqual([a, {}, b]);
  expect(fromReading(MERGES.sheet, reading([1, a], [5, b])).rows).toEqual([a, b, {}]);
});

test('named rows in another order keep their names', () => {
  const read = reading([1, { symbol: 'C', code: '11' }], [2, { symbol: 'A', code: '0' }]);
  expect(fromReading(CODE.sheet, read).rows.map(({ code }) => code)).toEqual([
    '0',
    undefined,
    '11',
  ]);
});

test('a row that holds only its given name is shown once, as missing', () => {
  const answer = readAnswer(CODE, {
    rows: [{ symbol: 'A', code: '0' }, { symbol: 'B' }, { symbol: 'C', code: '11' }],
  });
  const read = reading(...answer.rows.map(({ number, cells }) => [number, writeCells(cells)]));
  const lines = linesOf(CODE.sheet, read, gradeAnswer(CODE, answer));
  expect(lines.map(({ number, cells, mark }) => [number, cells.symbol, mark.verdict])).toEqual([
    [1, 'A', 'correct'],
    [2, 'B', 'missing'],
    [3, 'C', 'correct'],
  ]);
});
