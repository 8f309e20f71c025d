import { expect, test } from '@jest/globals';
import { matchKeyedRows } from './keyed-rows.js';

const TABLE = { keys: ['A', 'B', 'C'], keyColumn: 'symbol', asked: ['code'] };

/** Rows are written "name=code", with either side left out; "" is a blank line. */
function rowsOf(lines: string[]) {
  return lines.flatMap((line, index) => {
    const [symbol, code] = line.split('=').map((text) => text || undefined);
    return line ? { number: index + 1, cells: { symbol, code } } : [];
  });
}

function match(lines: string[], table = TABLE) {
  const { matched, surplus } = matchKeyedRows(rowsOf(lines), table);
  return [...matched.map((row) => row?.cells.code), ...surplus.map((row) => row.cells.code.code)];
}

test.each([
  ['named rows in any order', ['C=3', 'A=1', 'B=2'], ['1', '2', '3']],
  ['unnamed rows by place', ['=1', '=2', '=3'], ['1', '2', '3']],
  ['a blank line as a missing row', ['=1', '', '=3'], ['1', undefined, '3']],
  ['blank lines as spacing', ['=1', '', '=2', '', '=3'], ['1', '2', '3']],
  ['a name with nothing beside it as blank', ['A=', 'B=2', 'C=3'], [undefined, '2', '3']],
  ['a miscopied name by place', ['A=1', 'C=2', 'C=3'], ['1', '2', '3']],
  ['a row written twice', ['A=1', 'B=2', 'B=2', 'C=3'], ['1', '2', '3', 'repeated-step']],
  ['a row too many', ['=1', '=2', '=3', '=4'], ['1', '2', '3', 'extra-row']],
])('takes %s', (_name, lines, expected) => {
  expect(match(lines)).toEqual(expected);
});

test.each([
  ['a heading above named rows', ['=0', 'A=1', 'B=2', 'C=3'], ['1', '2', '3']],
  ['a heading above a missing row', ['=0', '=1', '', '=3'], ['1', undefined, '3']],
  ['a wrong first row that only looks like a heading', ['=0', 'B=2', 'C=3'], ['0', '2', '3']],
  ['an unnamed row left out', ['=1', '=3'], ['1', undefined, '3']],
  ['an unnamed row written twice', ['=1', '=1', '=2', '=3'], ['1', '2', '3', 'repeated-step']],
])('tells %s by the work in the rows', (_name, lines, expected) => {
  const headings = [({ code }) => code === '0'];
  const fits = ({ code }, place) => code === String(place + 1);
  expect(match(lines, { ...TABLE, headings, fits })).toEqual(expected);
});

test('says which row it took under another name, and nothing otherwise', () => {
  const notes = (...lines) => matchKeyedRows(rowsOf(lines), TABLE).notes;
  expect(notes('A=1', 'A=2', 'C=3')).toEqual([
    'Each name needs its own row, so we marked your row 2 (named A) as the row for B.',
  ]);
  expect(notes('C=3', '=2', 'A=1')).toEqual([]);
});
