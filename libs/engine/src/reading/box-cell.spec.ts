import { expect, test } from '@jest/globals';
import { writeCells } from '../answer.js';
import { boxesUnder } from '../boxes.js';
import { add, compare, INFINITY, integer, MINUS_INFINITY, subtract } from '../numbers/exact.js';
import { Literals } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { readCell } from './read-cell.js';

const headings = ['A', 'B', 'C'];
const hints = { whole: true, least: integer(0), most: integer(50) };
const distances = {
  key: 'distances',
  label: 'Distances',
  aliases: ['d'],
  type: 'numbers',
  infinity: true,
  hints,
  ...boxesUnder(headings),
};
const parents = {
  key: 'parents',
  label: 'Parents',
  type: 'names',
  none: true,
  choices: headings,
  ...boxesUnder(headings),
};

function read(typed, slot) {
  const value = readCell(typed, {
    slot,
    rowsBefore: 0,
    literals: new Literals({ digitLimit: 40 }),
  });
  return value instanceof UnreadableCell ? value.code : writeCells({ value }).value;
}

test.each(
  [
    '0 4 ∞',
    '0,4,inf',
    '0, 4, Infinity',
    '[0; 4; +∞]',
    '0 4 $\\infty$',
    '0 1+3=4 INF',
    'd = (0, 4, oo)',
    '0 4 (A) ∞',
    'C: ∞, A: 0, B: 4',
    '{b=4 a=0 c=inf}',
    'd(B) = 4, d(A) = 0, d(C) = ∞',
    [0, '4', 'inf'],
    ['B:4', 'A:0', 'C:∞'],
    { C: '∞', B: 4, A: 0 },
  ].map((typed) => [typed]),
)('%j is 0, 4 and infinity', (typed) => expect(read(typed, distances)).toBe('0 4 ∞'));

test.each(
  ['0 ? 4', '0 - 4', '0,_,4', [0, null, 4], [0, '', 4], 'A: 0, C: 4', { A: 0, C: 4 }].map(
    (typed) => [typed],
  ),
)('%j has an empty box in the middle', (typed) => expect(read(typed, distances)).toBe('0 ? 4'));

test.each(
  ['- A A', 'nil, a, a', '[None; A; A]', '—AA', 'B: A, C: A, A: NIL', [null, 'A', 'A']].map(
    (typed) => [typed],
  ),
)('%j has no parent for the first vertex', (typed) => expect(read(typed, parents)).toBe('- A A'));

test.each([
  ['? ? ?', distances, undefined],
  ['0 -inf 4', distances, '0 -∞ 4'],
  ['0 4 ∞∞x', distances, 'not-a-number'],
  ['A: 0, A: 4', distances, 'twice'],
  ['A: 0, Z: 4', distances, 'unknown-name'],
  ['0 4 inf', { ...distances, infinity: false }, 'not-a-number'],
  ['inf', { key: 'cost', type: 'number', infinity: true }, '∞'],
  ['∞', { key: 'cost', type: 'number' }, 'not-a-number'],
  ['- - -', parents, '- - -'],
  ['- ? A', parents, '- ? A'],
  ['- Z A', parents, 'unknown-name'],
  ['nil', { key: 'parent', type: 'name', none: true, choices: headings }, '-'],
  ['nil', { key: 'parent', type: 'name', none: true, choices: ['Nil'] }, 'Nil'],
  ['-', { key: 'vertex', type: 'name', choices: headings }, undefined],
])('%j is read as its slot allows', (typed, slot, expected) =>
  expect(read(typed, slot)).toBe(expected),
);

test('infinity is beyond every number, and absorbs what is added to it', () => {
  const rising = [
    MINUS_INFINITY,
    integer(-7),
    integer(-5).div(2),
    integer(0),
    integer(5).div(2),
    integer(9),
    INFINITY,
  ];
  for (const [i, a] of rising.entries()) {
    expect(rising.map((b) => compare(a, b))).toEqual(rising.map((_, j) => Math.sign(i - j)));
  }
  expect(add(integer(-3), INFINITY)).toBe(INFINITY);
  expect(subtract(INFINITY, integer(3))).toBe(INFINITY);
  expect(subtract(integer(3), INFINITY)).toBe(MINUS_INFINITY);
});
