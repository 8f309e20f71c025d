import { integer, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import {
  codesOf,
  explaining,
  grade,
  gradeByCells,
  marksOf,
  verdictsOf,
} from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { oracle } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { textbookSwaps, treeOf, workSwaps } from './student.fixture.js';

const kind = 'huffman-exchange';
const SEEDS = 2;
const five = {
  kind,
  weights: [1, 2, 5, 7, 9],
  tree: [
    ['A', 'E'],
    ['B', ['C', 'D']],
  ],
};

const answerOf = (contractedCost, ...rows) => ({ rows, fields: { contractedCost } });
const scoreOf = (problem, ...answer) => grade(problem, answerOf(...answer), 0).score;

test('works the course example, which starts at 60', () => {
  const task = openProblem(five);
  expect(task.sheet.start).toEqual({ cost: '60' });
  expect(task.solve().answer).toEqual({
    rows: [
      { swap: 'A C', saving: '4', cost: '56' },
      { swap: 'B D', saving: '5', cost: '51' },
    ],
    fields: { contractedCost: '48' },
  });
  expect(scoreOf(five, 48, ['', '', 60], ['C↔B', '(5-2)*(3-2)=3', 57], ['d, a', 6, 51])).toBe(1);
});

describe('symbols that are already in place', () => {
  const one = { kind, weights: [1, 2, 5], tree: ['B', ['A', 'C']] };
  const apart = {
    kind,
    weights: [1, 2, 5, 7],
    tree: [
      ['A', 'C'],
      ['B', 'D'],
    ],
  };
  const both = { kind, weights: [1, 2, 5], tree: ['C', ['A', 'B']] };

  test.each([
    [one, 8, [['B C', 3, 11]]],
    [
      one,
      8,
      [
        ['A A', 0, 14],
        ['B C', 3, 11],
      ],
    ],
    [
      one,
      8,
      [
        ['A C', 0, 14],
        ['B C', 3, 11],
      ],
    ],
    [
      one,
      8,
      [
        ['B C', 3, 11],
        ['A B', 0, 11],
      ],
    ],
    [
      one,
      8,
      [
        ['B C', 3, 11],
        ['A', 0, 11],
      ],
    ],
    [
      one,
      8,
      [
        ['none', 0, 14],
        ['B C', 3, 11],
      ],
    ],
    [
      one,
      8,
      [
        ['B C', 3, 11],
        ['-', 0, 11],
      ],
    ],
    [apart, 27, [['A D', 0, 30]]],
    [
      apart,
      27,
      [
        ['A B', 0, 30],
        ['B D', 0, 30],
      ],
    ],
    [both, 8, []],
    [
      both,
      8,
      [
        ['A A', 0, 11],
        ['B B', 0, 11],
      ],
    ],
  ])('allow answers of any length, case %#', (problem, contractedCost, rows) => {
    expect(scoreOf(problem, contractedCost, ...rows)).toBe(1);
    expect(grade(problem, { rows: [] }).score).toBe(0);
  });

  test('do not make idle swaps a whole answer', () => {
    const result = grade(one, answerOf(11, ['A A', 0, 14], ['A C', 0, 14]));
    expect(codesOf(result)).toContain('not-siblings');
  });
});

test('the textbook proof is right on small trees full of ties, unless it raises the cost', () => {
  for (let seed = 0; seed < 6 * SEEDS; seed++) {
    const problem = oracle.small(seededRandom(`textbook ${seed}`));
    for (const swaps of textbookSwaps(problem)) {
      const answer = workSwaps(problem, swaps);
      const result = grade(problem, answer);
      const raisesCost = answer.rows.some((row) => row.saving < 0);
      explaining({ problem, answer }, () =>
        expect(codesOf(result)[0]).toBe(raisesCost ? 'raises-cost' : undefined),
      );
    }
  }
});

describe.each([{}, { ties: 'some' }, { size: 5, ties: 'none' }])('variants for %j', (options) => {
  const everyProof = (check) => {
    for (const problem of times(SEEDS, (seed) => generateProblem(kind, `${seed}`, options))) {
      for (const swaps of textbookSwaps(problem)) {
        explaining({ problem, swaps }, () => check(problem, swaps, treeOf(problem)));
      }
    }
  };
  const expectOneSlip = (problem, answer, row, codes) =>
    explaining(answer, () => {
      const result = grade(problem, answer);
      expect(codesOf(result)).toHaveLength(1);
      expect(codes).toContain(codesOf(result)[0]);
      expect(verdictsOf(result)[row]).toBe('wrong');
      expect(gradeByCells(problem, answer).score).toBeCloseTo(8 / 9, 3);
      // In a small tree, one wrong swap may be all that a wrong rule comes to.
      const forWrongSwap = result.wrongRule && problem.weights.length < 7 ? 1 / 2 : 2 / 3;
      expect(result.score).toBeCloseTo(codes[0].startsWith('not-') ? forWrongSwap : 8 / 9, 3);
    });
  const weightGap = (_saving, { tree, swap: [a, x] }) => tree.weight(x) - tree.weight(a);

  test.each([
    ['wrong-sign', 'saving', (saving) => -saving],
    ['wrong-saving', 'saving', (saving) => saving + 1],
    ['saving-added', 'cost', (saving, { cost }) => cost + saving],
    ['wrong-cost', 'cost', (saving, { cost }) => cost - saving - 1],
  ])('%s costs its cell, in either row', (code, column, slip) => {
    everyProof((problem, swaps) => {
      for (const row of [0, 1]) {
        const slips = { [column]: (value, at) => (at.row === row ? slip(value, at) : undefined) };
        expectOneSlip(problem, workSwaps(problem, swaps, slips), row, [code]);
      }
    });
  });

  test('a forgotten depth always shows', () => {
    everyProof((problem, swaps) => {
      const answer = workSwaps(problem, swaps, { saving: weightGap });
      expect(codesOf(grade(problem, answer))).toEqual(['depth-forgotten']);
    });
  });

  test('moving a heavier symbol costs that swap alone', () => {
    everyProof((problem, swaps, tree) => {
      const excluded = [...tree.lightestPairs.flat(), ...tree.deepestPairs.flat()];
      const heavier = tree.names.find((name) => !excluded.includes(name));
      for (const row of [0, 1]) {
        const own = swaps.with(row, [heavier, swaps[row][1]]);
        const answer = workSwaps(problem, own, { pair: own.map(([mover]) => mover) });
        if (heavier) expectOneSlip(problem, answer, row, ['not-lightest']);
      }
    });
  });

  test('moving to a higher place, or to another deepest pair, costs that swap alone', () => {
    everyProof((problem, swaps, tree) => {
      const used = [...swaps.flat(), ...tree.lightestPairs.flat()];
      for (const name of tree.names.filter((other) => !used.includes(other))) {
        const isDeep = tree.deepestPairs.flat().includes(name);
        for (const row of [0, 1]) {
          const own = swaps.with(row, [swaps[row][0], name]);
          const isIdle = tree.siblings.some((pair) => String(pair) === String(own[row].toSorted()));
          const [seenAt, code] = isDeep ? [1, 'not-siblings'] : [row, 'not-deepest'];
          if (!isIdle) expectOneSlip(problem, workSwaps(problem, own), seenAt, [code]);
        }
      }
    });
  });

  test('a miswritten or missing name costs at most its row', () => {
    const random = seededRandom('names');
    everyProof((problem, swaps, tree) => {
      const { rows, fields } = workSwaps(problem, swaps);
      for (const row of [0, 1]) {
        for (const swap of ['', swaps[row].with(random.between(0, 1), random.pick(tree.names))]) {
          // By chance the other swap may save as much, and then nothing shows that it is a slip.
          if (swap && row === 0 && tree.cost - tree.swapped(swap).cost === rows[0].saving) continue;
          const answer = { rows: rows.with(row, { ...rows[row], swap }), fields };
          explaining(answer, () => expect(grade(problem, answer).score).toBeGreaterThan(0.6666));
        }
      }
    });
  });

  test('a skipped or repeated swap is one mistake', () => {
    everyProof((problem, swaps) => {
      const { rows, fields } = workSwaps(problem, swaps);
      for (const row of [0, 1]) {
        const skipped = grade(problem, { rows: rows.toSpliced(row, 1), fields }, 0);
        expect(codesOf(skipped)).toEqual([row === 0 ? 'skipped-step' : 'blank']);
        expect(skipped.score).toBeCloseTo(2 / 3, 3);
        const repeated = grade(problem, { rows: rows.toSpliced(row, 0, rows[row]), fields }, 0);
        expect(codesOf(repeated)).toEqual(['repeated-step']);
        expect(repeated.score).toBe(3 / 4);
      }
    });
  });
});

test('a wrong swap that is mended by one more costs that swap alone', () => {
  const answer = workSwaps(five, [
    ['A', 'C'],
    ['E', 'D'],
    ['B', 'E'],
  ]);
  expect(grade(five, answer).score).toBeCloseTo(2 / 3, 3);
});

test('moving the heaviest symbols down is named, and earns nothing', () => {
  const tree = [
    ['B', 'C'],
    ['D', [['E', 'F'], 'A']],
  ];
  const problem = { kind, weights: [6, 29, 25, 13, 25, 15], tree };
  const result = grade(problem, answerOf(286, ['B E', -8, 320], ['F C', -20, 340]));
  expect(result).toMatchObject({ score: 0, wrongRule: 'heaviest-down' });
});

test('nothing carries from shuffling the deepest leaves, and the message says where they are', () => {
  const tree = [
    [
      'F',
      [
        ['E', 'C'],
        ['B', 'D'],
      ],
    ],
    ['A', 'G'],
  ];
  const problem = { kind, weights: [3, 30, 12, 24, 7, 2, 28], tree };
  const result = grade(problem, answerOf(339, ['B E', 0, 358], ['C D', 0, 358]));
  expect(result.rows[0].cells.swap).toMatchObject({
    code: 'not-lightest',
    message: expect.stringMatching(/both in deepest pairs already/),
  });
  expect(marksOf(result).filter(({ verdict }) => verdict === 'carried')).toEqual([]);
  expect(result.score).toBe(0);
});

test('a contraction does not carry from a table that stops after one swap', () => {
  expect(grade(five, answerOf(53, ['A C', 4, 56])).score).toBeCloseTo(1 / 3, 3);
});

test.each([
  [
    'idle swaps',
    [
      ['A A', 0, 60],
      ['B B', 0, 60],
    ],
  ],
  [
    'swaps of the deepest siblings',
    [
      ['C D', 0, 60],
      ['C D', 0, 60],
    ],
  ],
])('nothing carries from %s', (_name, rows) => {
  expect(grade(five, answerOf(57, ...rows)).score).toBe(0);
});

test.each([
  [51, /before the pair is replaced/],
  [54, /adds the pair's weight/],
  [42, /without counting the leaf/],
])('says what a contracted cost of %i has done', (cost, message) => {
  const { fields } = grade(five, answerOf(cost, ['A C', 4, 56], ['B D', 5, 51]));
  expect(fields.contractedCost.message).toMatch(message);
});

test('handles fractions, names of its own and a node with one child', () => {
  const problem = {
    kind,
    symbols: ['sun', 'rain', 'fog', 'snow'],
    weights: ['1/2', '1/3', '1/12', '1/12'],
    tree: [['snow'], ['fog', ['sun', 'rain']]],
  };
  expect(scoreOf(problem, 2, ['fog sun', '5/12', '29/12'], ['snow, rain', 0.25, '13/6'])).toBe(1);
  expect(grade(problem, openProblem(problem).reference().solution).score).toBe(1);
});

test.each([
  [
    () =>
      openProblem({
        ...five,
        tree: [
          ['A', 'B', 'C'],
          ['D', 'E'],
        ],
      }),
    /needs a binary tree/,
  ],
  [
    () => openProblem({ kind, weights: [1, 2, 3], tree: [['A', 'B'], [['C']]] }),
    /No two of its deepest/,
  ],
  [() => openProblem({ ...five, tree: [['A', 'B'], 'C'] }), /no leaf for D and E/],
  [() => generateProblem(kind, 's', { size: 3 }), /at least 4 symbols/],
  [() => generateProblem(kind, 's', { min: 5, max: 5 }), /tie for lightest/],
  [() => generateProblem(kind, 's', { size: 4, ties: 'some' }), /tie for lightest/],
])('refuses with the reason, case %#', (attempt, reason) => {
  expect(attempt).toThrow(reason);
});

test('each check of the solution can fail', () => {
  const problem = problemSchema.parse({ weights: five.weights, tree: five.tree });
  const worked = solve(problem);
  const failing = (change) =>
    verify(problem, { ...worked, ...change }).flatMap(({ name, holds }) => (holds ? [] : [name]));
  const [first, second] = worked.steps;
  const misadded = { ...second, cells: { ...second.cells, saving: integer(6) } };
  expect(failing({})).toEqual([]);
  expect(failing({ steps: [first, misadded] })).toEqual(['costs']);
  expect(failing({ steps: [first] })).toContain('pair');
  expect(failing({ fields: { contractedCost: integer(51) } })).toEqual(['contraction']);
});
