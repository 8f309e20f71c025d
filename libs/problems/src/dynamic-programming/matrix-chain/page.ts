import {
  about,
  at,
  boxesUnder,
  type FormOf,
  integer,
  type NumberHints,
  ONE,
  type SheetText,
  times,
  ZERO,
} from '#engine';
import { readBracketing } from './bracketing.js';
import { matrixName } from './chain.js';
import type { Fields, Problem, Row } from './problem.js';
import { lengthNames } from './recurrence.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { dimensions, size } = problem;
  const hints = { whole: true, least: ZERO, most: integer(size * Math.max(...dimensions) ** 3) };
  const fits: NumberHints['fits'] = ({ length }, rowsBefore) => length === size - 1 - rowsBefore;
  const triangle = {
    type: 'numbers',
    ...boxesUnder(times(size - 1, matrixName)),
    lengths: times(size - 1, (row) => size - 1 - row),
    isDiagonal: true,
  } as const;
  return {
    columns: [
      {
        key: 'length',
        label: 'Length',
        type: 'name',
        choices: lengthNames(problem),
        given: true,
        aliases: ['chain length', 'len', 'l', 'size', 'matrices'],
        blanks: ['1'],
      },
      {
        key: 'costs',
        label: 'Costs',
        phrase: 'the least cost of every chain of that length',
        aliases: ['m', 'entries', 'least costs', 'table', 'dp'],
        hints: { ...hints, fits },
        isExtra: size === 1,
        ...triangle,
      },
      {
        key: 'splits',
        label: 'Splits',
        phrase: 'the best k for every chain of that length',
        aliases: ['s', 'k', 'split', 'best splits'],
        hints: { whole: true, least: ONE, most: integer(size), fits },
        isExtra: true,
        ...triangle,
      },
    ],
    fields: [
      {
        key: 'cost',
        label: 'Least cost',
        type: 'number',
        aliases: ['optimum', 'minimum cost', 'min cost', 'optimal cost', 'total cost', 'answer'],
        hints,
      },
      {
        key: 'bracketing',
        label: 'Bracketing',
        phrase: 'a bracketing of the least cost',
        type: 'name',
        aliases: [
          'parenthesization',
          'parenthesisation',
          'optimal parenthesization',
          'brackets',
          'order',
        ],
        read: (typed) => readBracketing(problem, typed),
      },
    ],
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { dimensions, size } = problem;
  const names = lengthNames(problem);
  // The example is never the problem itself.
  const last = String(dimensions) === '2,3,4,5' ? 6 : 5;
  return {
    prompt: `Find the cheapest way to multiply ${size > 1 ? `the matrices A1 to ${matrixName(size - 1)}` : 'a chain that has only the matrix A1'}, by dynamic programming. Multiplying a p × q matrix by a q × r matrix costs p × q × r.`,
    steps: [
      'Let m[i, j] be the least cost of the chain from Ai to Aj. Split it after each Ak in turn, add m[i, k], m[k + 1, j] and the cost of multiplying the two parts, and keep the smallest sum.',
      'For each length write one row: the least cost of every chain of that length.',
      'Then give the least cost of the whole product, and a bracketing that has this cost.',
    ],
    conventions: [
      about(
        ['costs', 'splits'],
        'Write each chain in the box under its first matrix. So the row for length 2 starts with m[1, 2] and m[2, 3].',
      ),
      about(['costs', 'splits'], 'A single matrix costs 0.'),
      about('splits', 'If several splits are equally cheap, any of them is right.'),
      about('bracketing', 'Write a bracketing like (A1A2)A3. Any one of the least cost is right.'),
    ],
    example: {
      given: `The row for length 2, for matrices of 2 × 3, 3 × 4 and 4 × ${last}`,
      row: { length: '2', costs: [24, 12 * last].map(integer), splits: [1, 2].map(integer) },
    },
    figures: [
      {
        type: 'table',
        title: 'The matrices',
        headings: ['Matrix', 'Rows', 'Columns'],
        rows: times(size, (index) => [
          matrixName(index),
          String(at(dimensions, index)),
          String(at(dimensions, index + 1)),
        ]),
      },
    ],
    rows: names.length,
    given: names.map((length, index) => ({ row: index + 1, cells: { length } })),
  };
}
