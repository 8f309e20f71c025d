import { expect, test } from '@jest/globals';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { alwaysLastSum, workTable } from './student.fixture.js';

const problem = (weights, more = {}) => ({ kind: 'huffman-table', weights, ...more });
const four = problem([7, 1, 3, 1]);
const five = problem([2, 5, 4, 7, 9]);
const slipInRow2 = [
  ['7 3 2', 2],
  ['7 5', 8],
  ['12', 20],
];

test('a wrong total costs half its row, and the next total carries', () => {
  expect(grade(four, slipInRow2)).toMatchObject({
    score: 0.8333,
    rows: [
      { row: 1, verdict: 'correct' },
      {
        row: 2,
        verdict: 'wrong',
        cells: {
          weights: { verdict: 'correct' },
          total: {
            verdict: 'wrong',
            code: 'wrong-total',
            message: 'The total so far plus 5 is not 8.',
          },
        },
      },
      { row: 3, verdict: 'carried' },
    ],
    fields: {},
  });
});

test('carried cells earn what the instructor sets', () => {
  expect([1, 0.5, 0].map((credit) => grade(four, slipInRow2, credit).score)).toEqual([
    0.8333, 0.75, 0.6667,
  ]);
});

test('a slip of the pen that is gone by the next row leaves the rest correct', () => {
  const rows = [
    ['5 6 7 8', 6],
    ['7 9 11', 17],
    ['11 16', 33],
    ['27', 60],
  ];
  expect(verdictsOf(grade(five, rows))).toEqual(['wrong', 'correct', 'correct', 'correct']);
});

test('after an unrelated row only right cells earn credit, until a right row', () => {
  const astray = [
    ['40 50 60 70', 90],
    ['60 70 90', 180],
    ['90 130', 310],
    ['220', 530],
  ];
  expect(grade(five, astray).score).toBe(0);
  const back = [
    ['40 50 60 70', 90],
    ['7 9 11', 17],
    ['11 16', 34],
    ['27', 61],
  ];
  expect(verdictsOf(grade(five, back))).toEqual(['wrong', 'correct', 'wrong', 'carried']);
});

test('the answer alone earns only its row', () => {
  expect(grade(five, [['27', 60]]).score).toBe(0.25);
  expect(grade(five, [['27', 27]]).score).toBe(0.125);
});

test('a blank cell is missing, and costs only itself', () => {
  const result = grade(four, [
    ['7 3 2', ''],
    ['', 7],
    ['12', 19],
  ]);
  expect(verdictsOf(result)).toEqual(['missing', 'missing', 'correct']);
  expect(result.score).toBe(0.6667);
});

test('a row after the end adds a unit worth nothing', () => {
  const result = grade(four, [
    ['7 3 2', 2],
    ['7 5', 7],
    ['12', 19],
    ['99', 118],
  ]);
  expect(verdictsOf(result).at(-1)).toBe('extra');
  expect(result.score).toBe(0.75);
});

test('0.1 + 0.2 ties with 0.3, and a rounded total is wrong', () => {
  const tied = problem([0.1, 0.2, 0.3, 0.4], { layout: 'pairs' });
  expect(
    grade(tied, [
      ['.1 .2', '.3', '.3'],
      ['0.3 0.3', '60%', '9/10'],
      ['.4 .6', 1, 1.9],
    ]).score,
  ).toBe(1);
  expect(codesOf(grade(problem(['1/3', '1/3']), [['2/3', '0.67']]))).toEqual(['wrong-total']);
});

test('a shown last row earns nothing, whether it is copied or not', () => {
  const shown = { ...four, reveal: 'last-row' };
  expect(openProblem(shown).sheet.given).toEqual([
    { row: 3, cells: { weights: '12', total: '19' } },
  ]);
  expect(grade(shown, [['12', 19]]).score).toBe(0);
  expect(
    grade(shown, [
      ['7 3 2', 2],
      ['7 5', 7],
    ]).score,
  ).toBe(1);
  expect(
    grade(shown, [
      ['7 3 2', 2],
      ['7 5', 8],
      ['12', 19],
    ]).score,
  ).toBe(0.75);
});

test('the starting row and the padded list may both be written out', () => {
  const rows = [
    ['3 6 1 9', 0],
    ['0 1 3 6 9', 0],
    ['4 6 9', 4],
    ['19', 23],
  ];
  expect(grade(problem([3, 6, 1, 9], { k: 3 }), { rows, fields: { dummies: 1 } }).score).toBe(1);
});

test('a total that follows from the row above is never blamed, whatever else the list fits', () => {
  const rows = [
    ['10 12 13 16 27 27 28', 16],
    ['12 13 26 27 27 28', 42],
    ['13 27 27 28 38', 80],
    ['27 27 28 51', 131],
  ];
  const result = grade(problem([13, 12, 10, 28, 27, 8, 8, 27]), rows);
  expect(result.rows[3].cells.total.verdict).toBe('carried');
});

test('in the pairs layout, forgetting a weight is one mistake', () => {
  const rows = [
    ['2 5', 7, 7],
    ['7 7', 14, 21],
    ['9 14', 23, 44],
  ];
  const result = grade({ ...five, layout: 'pairs' }, rows);
  expect(verdictsOf(result)).toEqual(['wrong', 'carried', 'carried', 'carried']);
});

test('a sheet with fractions says that they must stay exact', () => {
  const conventions = (weights) => openProblem(problem(weights)).sheet.conventions.join(' ');
  expect(conventions(['1/3', '1/4'])).toContain('0.33 is not 1/3');
  expect(conventions(['1/2', '1/4'])).not.toContain('1/3');
});

test('the smaller weight is told apart from an equal one that was merged', () => {
  const rows = [
    ['3 2 2 9', 3],
    ['5 2 9', 8],
    ['7 9', 15],
    ['16', 31],
  ];
  const { message } = grade(problem([1, 2, 2, 2, 9]), rows).rows[1].cells.weights;
  expect(message).toMatch(/^You merged 2 and 3, but the other 2 is smaller than 3/);
});

test('merging the largest weights is named once, and right arithmetic does not make up for it', () => {
  const rows = [
    ['16 8', 24, '1 2 4 24', 24],
    ['24 4', 28, '1 2 28', 52],
    ['28 2', 30, '1 30', 82],
    ['30 1', 31, '31', 113],
  ];
  const result = grade(problem([1, 2, 4, 8, 16], { layout: 'merge' }), rows);
  expect(result).toMatchObject({ score: 0, wrongRule: 'largest-first' });
  expect(result.notes).toEqual([expect.stringContaining('always merge the largest weights')]);
});

test('one wrong pick that a wrong rule would also make is a lapse, and the rule is only hinted at', () => {
  const result = grade(five, workTable(five, alwaysLastSum));
  expect(result.score).toBe(0.75);
  expect(result.wrongRule).toBeUndefined();
  expect(result.notes).toEqual([expect.stringMatching(/^This may be a single mistake/)]);
});

test("a weight that the student's own merges leave is never said to be gone", () => {
  const rows = [
    ['6 7', 13, 13],
    ['9 6', 15, 28],
    ['15 3', 18, 46],
    ['18 13', 31, 77],
  ];
  expect(codesOf(grade(problem([6, 6, 9, 3, 7], { layout: 'pairs' }), rows))).toEqual([
    'not-smallest',
  ]);
});

test('a picked weight left out or written twice is a slip, where the sum is right', () => {
  const rows = [
    ['2', 6, 6],
    ['5 6 6', 11, 17],
    ['7 9', 16, 33],
    ['11 16', 27, 60],
  ];
  const result = grade({ ...five, layout: 'pairs' }, { rows });
  expect(codesOf(result)).toEqual(['lost-weight', 'extra-weight']);
  expect(result.score).toBeCloseTo(10 / 12, 3);
});
