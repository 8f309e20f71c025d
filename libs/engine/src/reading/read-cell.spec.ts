import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { writeCells } from '../answer.js';
import { equal, integer, sum, ZERO } from '../numbers/exact.js';
import { Literals } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { readCell } from './read-cell.js';

const upTo = (most, whole = true) => ({ whole, least: ZERO, most: integer(most) });
const addingUpTo = (total, whole = true) => ({
  ...upTo(total, whole),
  fits: (values) => equal(sum(values), integer(total)),
});

const SLOTS = {
  count: { type: 'number', hints: upTo(100) },
  large: { type: 'number', hints: upTo(500_000) },
  decimal: { type: 'number', hints: upTo(10, false) },
  anyNumber: { type: 'number' },
  ratio: { type: 'number', isRatio: true, hints: { ...upTo(3, false), least: integer(1) } },
  amount: { type: 'number', isAmount: true, hints: upTo(50, false) },
  weights: { type: 'numbers', hints: addingUpTo(12) },
  thousands: { type: 'numbers', hints: addingUpTo(46_200) },
  shares: { type: 'numbers', hints: addingUpTo(2, false) },
  single: { type: 'numbers', hints: upTo(12), length: 1 },
  heap: { type: 'numbers', ordered: true },
  picked: { type: 'numbers', summands: true, length: 2, hints: upTo(12) },
  name: { type: 'name', choices: ['A', 'B', 'Big job', 'x', 'X'] },
  symbol: { type: 'name', choices: ['␣', '-', '$', '?', '1'] },
  names: { type: 'names', choices: ['A', 'B', 'C', 'D', 'N'] },
  message: { type: 'names', ordered: true, choices: [...'abdn,;/␣'] },
  code: { type: 'code' },
  boolean: { type: 'boolean' },
};

function read(slotName, raw) {
  const slot = { key: 'cell', label: 'Cell', ...SLOTS[slotName] };
  return readCell(raw, { slot, rowsBefore: 0, literals: new Literals({ digitLimit: 40 }) });
}

const READABLE = {
  count: {
    7: [7, '7', '7.0', ' 7 ', '７', '**7**', '3+4=7', '7 = 3+4', '7 (3+4)', '7 bits', [7]],
    4: [
      '4 (I, J, D, B)',
      '4 {A, B}',
      '4 (A=1, B=3)',
      '4 (2/3)',
      '1, 3 → 4',
      '2 x 2 = 4',
      '2/3 of 6 = 4',
      'max(3, 4) = 4',
      '4 bits = 4',
    ],
  },
  ratio: { '16/11': ['16:11', '16 : 11', '1.4545…'], 1.09: ['1.09:1', 'ratio: 1.09 to 1'] },
  amount: { 20: ['20 (2/3)'] },
  large: { 45000: ['45,000', '45 000', '45\u00a0000', '45\u202f000', "45'000", 'Total = 45,000'] },
  decimal: {
    0.3: [0.3, '.3', '0.30', '3/10', '3 / 10', '30%', '30 %', '0,3', '0,300', '$\\frac{3}{10}$'],
    '10/3': ['3.33...', '3.33…', '3,3…'],
    '7/6': ['1.166…'],
    1.43: ['1.428…'],
    1.5: ['1 1/2', '1½', '1 ½', '1\\frac{1}{2}', '1,500'],
  },
  anyNumber: { '-2': ['-2', '−2', '– 2'], 1234.5: ['1,234.5', '1.234,5'] },
  weights: {
    '2 3 7': [
      ...['7 3 2', '7,3,2', '7, 3, 2', '7; 3; 2', '7\t3\t2', '7\u00a03\u00a02', '７，３，２'],
      ...['[7, 3, 2]', '{7 3 2}', '(7; 3; 2)', '7, 3 and 2', '7 3 **2**', '7 3 \\mathbf{2}'],
      ...[
        'A:7 C:3 BD:2',
        'A=7, C=3, BD=2',
        '(A 7) (C 3) (BD 2)',
        'A 7 C 3 BD 2',
        '7(A) 3(C) 2(BD)',
      ],
      ...['1:7 2:3 3:2', 'S = {7, 3, 2}', 'occurrences = 7 3 2', 'Step 1: 7 3 2', '7 3 1+1=2'],
      ...['7 3 2 (1+1)', '7,0 3,0 2,0', [7, 3, 2], ['7', 3, '1+1=2']],
    ],
  },
  thousands: { '1200 45000': ['45,000 1,200', '45,000, 1,200', '45 000; 1 200', '45000,1200'] },
  shares: {
    '0.5 1.5': ['0,5 1,5', '0,5; 1,5', '0,5, 1,5', '0.5,1.5', '50% 150%', '1/2; 1 1/2'],
    '0.5 0.5 1': ['1/2; 1; 1/2', '\\frac{1}{2} \\frac{1}{2} 1'],
  },
  single: { '5 7': ['7,5'] },
  heap: { '2 7 3': ['2 7 3', '[2, 7, 3]'] },
  picked: { '2 4': ['2 4', '2+4', '2 + 4 = 6', '2+4 → 6', '(2, 4) → 6', '2 and 4 = 6', 'A:2+B:4'] },
  name: {
    A: ['A', 'a', ' A ', '"A"', '**A**', 'item A', 'A (1, 4)'],
    'Big job': ['big JOB'],
    x: ['x'],
    X: ['X'],
  },
  symbol: { '␣': [' ', '␣', 'space', "' '"], '-': ['-'], $: ['$', ' $ '], '?': ['?'], 1: [1] },
  names: {
    'A C': [
      'A C',
      'C, A',
      '{A; C}',
      'AC',
      'a↔c',
      'A and C',
      'swap A with C',
      'A(7) C(17)',
      'A (0, 2), C (4, 6)',
      'chosen: A, C',
      ['C', 'A'],
    ],
    '{}': ['none', '∅', '{}'],
  },
  message: {
    'b a d': ['bad', 'b a d', 'b, a, d', '"bad"'],
    'a ␣ a n d': ['a and', 'a␣and', ['a', ' ', 'a', 'n', 'd']],
    'a , ␣ b a': ['a, ba', 'a , ␣ b a'],
    'a; /; ;; b': ['a/;b', 'a; /; ;; b'],
  },
  code: { '001': ['001', "'001", '="001"', '0 0 1', '`001`', 'A = 001', '0 + 01 = 001'], 10: [10] },
  boolean: {
    yes: [
      true,
      'YES',
      'y',
      'True',
      '✓',
      '✔️',
      'take',
      'Accept',
      'keep',
      'select',
      'take: yes',
      '4 >= 4: yes',
      'Yes, Huffman also gives 243',
      'yes, no codeword is a prefix',
    ],
    no: [
      false,
      'No',
      'n',
      'FALSE',
      '✗',
      'skip',
      'reject',
      'drop',
      'take: no',
      'No, cost = 1',
      'no (3 < 4)',
    ],
  },
};

describe.each(Object.entries(READABLE))('a %s cell', (slot, forms) => {
  const cases = Object.entries(forms).flatMap(([clean, all]) => all.map((raw) => [raw, clean]));
  it.each(cases)('reads %j as %s', (raw, clean) => {
    const cell = read(slot, raw);
    expect(cell instanceof UnreadableCell ? cell : writeCells({ cell }).cell).toBe(clean);
  });
});

it.each([null, '', '  ', '-', '—', '?', 'n/a', []].map((raw) => [raw]))(
  'takes %j for a blank',
  (raw) => {
    expect(read('count', raw)).toBeUndefined();
    expect(read('weights', raw)).toBeUndefined();
  },
);

it.each([
  ['count', 'seven', 'not-a-number', '"seven" is not a number'],
  ['count', '2²', 'not-a-number', 'is not a number'],
  ['count', '7/0', 'not-a-number', 'divides by zero'],
  ['count', '3+4', 'unfinished-working', 'no result'],
  ['count', '3,4', 'several-numbers', 'one belongs here'],
  ['count', '9'.repeat(41), 'too-many-digits', 'more than 40 digits'],
  ['count', { value: 7 }, 'not-a-cell', 'flat list'],
  ['anyNumber', '1,250', 'ambiguous-number', 'could be 1250 or 1.25'],
  ['large', '45.000', 'ambiguous-number', 'could be 45 or 45000'],
  ['decimal', '10-Mar', 'date-for-number', 'Format the cells as text'],
  ['shares', ['0.7', '2026-03-10'], 'date-for-number', '"2026-03-10" is a date'],
  ['shares', '3,4', 'ambiguous-list', 'could be 3 and 4, or it could be 3.4'],
  ['shares', '1/2 1 1/2', 'ambiguous-list', 'or it could be 0.5 and 1.5'],
  ['weights', '7 x 2', 'not-a-number', '"x"'],
  ['weights', '{7, x}', 'not-a-number', '"x"'],
  ['weights', '7 3 l2', 'not-a-number', '"l2"'],
  ['weights', '7 2+3', 'unfinished-working', 'no result'],
  ['weights', '7 (2+3)', 'unfinished-working', 'no result'],
  ['weights', 'A:7 + B:5', 'unfinished-working', 'no result'],
  ['weights', '7 3 1 1 → 7 3 2', 'ambiguous-list', 'which numbers'],
  ['weights', '7 3 2 =', 'ambiguous-list', 'which numbers'],
  ['name', 'Z', 'unknown-name', '"Z" is not one of A, B'],
  ['names', 'A, Q, C', 'unknown-name', '"Q" is not one of'],
  ['code', '012', 'not-a-codeword', 'only the digits 0 and 1'],
  ...[
    'A: 5, B: 3',
    'A=5 B=3',
    '5+6, flat: 16',
    '7 3 2 = 2',
    '5 (6)',
    '5 (or 6)',
    '2(3)',
    'a = (0,10)',
  ].map((raw) => ['count', raw, 'several-entries', 'one belongs here']),
  ...['A: 0, B: 10', '0 B=10', '10: 1', 'A: , B: 1'].map((raw) => [
    'code',
    raw,
    'several-entries',
    'one belongs here',
  ]),
  ...['A: yes, B: no', 'yes, no', 'not optimal: yes', 'skip: yes'].map((raw) => [
    'boolean',
    raw,
    'several-entries',
    'one belongs here',
  ]),
  ['count', '9:30', 'not-a-number', '"9:30"'],
  ['ratio', '1:1.45', 'ambiguous-number', 'which number is divided by which'],
  ['ratio', '1.16…', 'ambiguous-number', 'which digits repeat'],
  ['decimal', '6 (2/3)', 'ambiguous-number', 'could be 6 or 20/3'],
  ['name', 'B: A', 'name-as-label', '"B:"'],
  ['names', 'A: C, D', 'name-as-label', '"A:"'],
  ['names', 'AB = C', 'name-as-label', '"AB ="'],
  ['weights', '[7, 3] = 2', 'ambiguous-list', 'which numbers'],
  ['boolean', 'x', 'not-yes-or-no', 'neither yes nor no'],
])('refuses, in a %s cell, %j', (slot, raw, code, words) => {
  expect(read(slot, raw)).toMatchObject({ code, message: expect.stringContaining(words) });
});

it.each([
  ['numbers', 'weights', '1 '.repeat(250_001), 'too-long'],
  ['named numbers', 'weights', 'A:1 '.repeat(260_000), 'too-long'],
  ['names', 'names', 'A'.repeat(250_001), 'too-long'],
  ['letters in a number', 'weights', `1${'x'.repeat(200_000)}`, 'too-many-digits|not-a-number'],
  [
    'denominators',
    'shares',
    Array.from({ length: 2000 }, (_, index) => `1/${index + 2}`).join('; '),
    'too-many-digits',
  ],
])('refuses a cell with too many %s', (_, slot, raw, code) => {
  expect(read(slot, raw).code).toMatch(new RegExp(code));
});

it('gives a value, a blank or an UnreadableCell for any text, and what it writes reads back', () => {
  const pieces = [...'0179.,;/%+-=:()[]{}*eAab ½→␣"\\', '000', ' and ', '**', '\\frac{1}{0}'];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces) }),
    fc.string({ unit: 'binary' }),
  );
  const isSafe = fc.property(fc.constantFrom(...Object.keys(SLOTS)), texts, (slot, text) => {
    const cell = read(slot, text);
    if (cell === undefined || cell instanceof UnreadableCell) return;
    const written = writeCells({ cell });
    const again = read(slot, written.cell);
    if (again.code !== 'too-many-digits') expect(writeCells({ cell: again })).toEqual(written);
  });
  fc.assert(isSafe, { seed: 1, numRuns: 5000 });
});
