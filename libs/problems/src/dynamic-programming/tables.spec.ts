import { gradeAnswer, hintFor, readAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { codesOf, grade, verdictsOf } from '../contract/oracle.fixture.js';
import { openProblem } from '../registry.js';
import { withCells, withFields } from './changed.fixture.js';
import { valued } from './weighted-intervals/oracle.fixture.js';

const solutionOf = (problem) => openProblem(problem).solve().answer;
const verdictOf = (problem, answer, field) => grade(problem, answer).fields[field].verdict;
async function gradeFile(problem, ...lines: string[]) {
  const task = openProblem(problem);
  return gradeAnswer(task, await readAnswerFile(task, Buffer.from(lines.join('\n'))));
}

test.each([
  ['Cormen and others, exercise 15.4-1', { kind: 'lcs', x: '10010101', y: '010110110' }, '6'],
  ['Cormen and others, section 15.4', { kind: 'lcs', x: 'ABCBDAB', y: 'BDCABA' }, '4'],
  ['Laaksonen, chapter 7', { kind: 'edit-distance', x: 'LOVE', y: 'MOVIE' }, '2'],
  [
    'Dasgupta and others, section 6.3',
    { kind: 'edit-distance', x: 'EXPONENTIAL', y: 'POLYNOMIAL' },
    '6',
  ],
  [
    'Jurafsky and Martin, chapter 2',
    { kind: 'edit-distance', x: 'intention', y: 'execution', substituteCost: 2 },
    '8',
  ],
  ['Laaksonen, chapter 7', { kind: 'coin-change', coins: [1, 3, 4], amount: 10 }, '3'],
  [
    'UW-Madison CS 577',
    { kind: 'weighted-intervals', activities: valued([1, 2, 1], [3, 4, 2], [2, 6, 4]) },
    '5',
  ],
])('finds the optimum that is published in %s', (_source, problem, optimum) => {
  expect(openProblem(problem).reference().solution.optimum).toBe(optimum);
});

describe('a table whose letters repeat', () => {
  const problem = { kind: 'lcs', x: 'AABAB', y: 'BAABA' };
  const right = solutionOf(problem);
  const withRows = (rows) => grade(problem, { ...right, rows });

  test.each([0, 1, 2, 3])('loses only row %i when that is left out', (row) => {
    expect(verdictsOf(withRows(right.rows.toSpliced(row, 1)))).toEqual(
      right.rows.map((_, other) => (other === row ? 'missing' : 'correct')),
    );
  });

  test('keeps its rows when one is written twice, or misnamed', () => {
    const twice = withRows(right.rows.toSpliced(1, 0, right.rows[1]));
    expect(verdictsOf(twice)).toEqual([...right.rows.map(() => 'correct'), 'extra']);
    expect(grade(problem, withCells(right, 1, { letter: 'b' })).score).toBe(1);
  });

  test('may run from the bottom up, or have no letters and no borders', () => {
    expect(withRows(right.rows.toReversed()).score).toBe(1);
    expect(withRows(right.rows.map(({ best }) => ({ best: best.slice(2) }))).score).toBe(1);
  });

  test.each([
    ['lcs', '0 0 0 0'],
    ['edit-distance', '0 1 2 3'],
  ])('of bits may open with a starting row called 0, in %s', (kind, best) => {
    const bits = { kind, x: '0110', y: '101' };
    const { rows, fields } = solutionOf(bits);
    expect(grade(bits, { rows: [{ letter: '0', best }, ...rows], fields }).score).toBe(1);
  });

  test('is told so if it is right with x along the top', () => {
    const turned = solutionOf({ kind: 'lcs', x: 'BAA', y: 'ABAB' });
    expect(grade({ kind: 'lcs', x: 'ABAB', y: 'BAA' }, turned).notes[0]).toMatch(/x along the top/);
  });
});

describe('after a wrong entry, the traceback', () => {
  test('of lcs may follow the own table, but not stop short', () => {
    const problem = { kind: 'lcs', x: 'ABC', y: 'ABCD' };
    const answer = withCells(solutionOf(problem), 2, { best: '0 1 2 1 2' });
    const verdicts = ['ABC', 'AB', 'A'].map((subsequence) =>
      verdictOf(problem, withFields(answer, { subsequence }), 'subsequence'),
    );
    expect(verdicts).toEqual(['correct', 'carried', 'wrong']);
  });

  test('of edit-distance may cost more than the own last entry says', () => {
    const problem = { kind: 'edit-distance', x: 'AB', y: 'AB' };
    const rows = [{ best: '1 0 1' }, { best: '2 1 3' }];
    const verdictFor = (alignment) =>
      verdictOf(problem, { rows, fields: { alignment } }, 'alignment');
    expect(['AB / AB', 'AB- / A-B', 'AB-- / --AB'].map(verdictFor)).toEqual([
      'correct',
      'carried',
      'wrong',
    ]);
  });

  test('of weighted-intervals may hold the clash that a wrong p(j) allows, and no other', () => {
    const problem = {
      kind: 'weighted-intervals',
      activities: valued([0, 3, 2], [1, 5, 5], [4, 6, 2]),
    };
    const answer = withCells(solutionOf(problem), 2, { p: 2, opt: 7 });
    const verdictFor = (chosen) => verdictOf(problem, withFields(answer, { chosen }), 'chosen');
    expect(['B', 'B C', 'A B'].map(verdictFor)).toEqual(['correct', 'carried', 'wrong']);
  });

  test('of coin-change may have more coins than the own last entry says', () => {
    const problem = { kind: 'coin-change', coins: [1, 3, 4], amount: 6 };
    const answer = withCells(solutionOf(problem), 1, { fewest: 1 });
    const verdictFor = (chosen) => verdictOf(problem, withFields(answer, { chosen }), 'chosen');
    expect(['3 3', '1 4 1', '3 1 1 1'].map(verdictFor)).toEqual(['correct', 'carried', 'wrong']);
  });
});

describe('an alignment', () => {
  const problem = { kind: 'edit-distance', x: 'LOVE', y: 'MOVIE', ask: ['alignment'] };
  const scoreOf = (alignment) => grade(problem, { fields: { alignment } }).score;

  test.each([
    ['LOV-E MOVIE'],
    ['lov_e\nmovie'],
    ['L O V * E, M O V I E'],
    ['x: LOV–E; y: MOVIE'],
    ['MOVIE / LOV-E'],
    [['LOV-E', 'MOVIE']],
  ])('may be typed %j', (typed) => expect(scoreOf(typed)).toBe(1));

  test.each(['LOVE / MOVIE', 'LOV-F / MOVIE', 'SMMIM'])('is sent back if it is %j', (typed) => {
    expect(() => scoreOf(typed)).toThrow(/two lines of the same length/);
  });
});

test.each([
  [1, 2],
  [2, 1],
])('where a substitution costs %i, a table for the cost %i is told so', (substituteCost, used) => {
  const problem = { kind: 'edit-distance', x: 'LOVE', y: 'MOVIE', substituteCost };
  const result = grade(problem, solutionOf({ ...problem, substituteCost: used }));
  expect(result.notes[0]).toContain(`let a substitution cost ${used}, as some books do`);
});

test.each([
  ['lcs', { subsequence: 'a ct' }],
  ['lcs', { subsequence: 'a_at' }],
  ['lcs', { subsequence: 'a ␣ c t' }],
  ['edit-distance', { alignment: 'a-_cat / an_act' }],
])('a space is a letter in %s: %j', (kind, fields) => {
  const problem = { kind, x: 'a cat', y: 'an act' };
  expect(grade(problem, withFields(solutionOf(problem), fields)).score).toBe(1);
});

test('distances that ignore the letters earn at most half marks', () => {
  const problem = { kind: 'edit-distance', x: 'ABCADB', y: 'BACDABC' };
  const rows = [1, 2, 3, 4, 5, 6].map((i) => ({
    best: [0, 1, 2, 3, 4, 5, 6, 7].map((j) => Math.abs(i - j)),
  }));
  const result = grade(problem, { rows, fields: { distance: 1 } });
  expect(result.wrongRule).toBe('mismatch-free');
  expect(result.score).toBeLessThanOrEqual(0.5);
});

test.each([
  ['AAB', 'AB', '0,0,0 0,1,1 0,1,1 0,1,2 length,2 subsequence,AB'],
  ['10', '110', ',,1,1,0 ,0,0,0,0 1,0,1,1,1 0,0,1,1,2 length,2 subsequence,10'],
  ['1101', '03', ',0,0,0 1,0,0,0 1,0,0,0 0,0,1,1 1,0,1,1 length,1 subsequence,0'],
  ['11', '1', ',1 1,1 1,1 length,1 subsequence,1'],
  ['n', 'oe', 'n,0,0,0 length,0 subsequence,none'],
])('a right file for the strings %s and %s gets full marks', async (x, y, lines) => {
  expect((await gradeFile({ kind: 'lcs', x, y }, ...lines.split(' '))).score).toBe(1);
});

test.each([
  ['letter,best', 'A,0 ↑0 ↖1', 'B,0 ↖ 1 ← 1'],
  [',,B,A', ',0,0,0', 'A,0,0↑,1↖', 'B,0,\\1,<-1'],
])('arrows may stand beside the numbers: %j', async (...lines) => {
  const problem = { kind: 'lcs', x: 'AB', y: 'BA' };
  expect((await gradeFile(problem, ...lines, 'length,1', 'subsequence,A')).score).toBe(1);
});

test.each([
  [{ kind: 'coin-change', coins: [2], amount: 3 }, 'chosen', 'count'],
  [{ kind: 'lcs', x: 'AB', y: 'CD' }, 'subsequence', 'length'],
  [{ kind: 'weighted-intervals', activities: valued([0, 1, 0]) }, 'chosen', 'value'],
])(
  'in %j a blank list is right beside the result that says it is empty',
  (problem, list, result) => {
    const answer = withFields(solutionOf(problem), { [list]: '' });
    expect(grade(problem, answer, 0).score).toBe(1);
    expect(verdictOf(problem, withFields(answer, { [result]: '' }), list)).toBe('missing');
    expect(verdictOf(problem, withFields(answer, { [result]: 1 }), list)).toBe('missing');
  },
);

test.each([
  [
    { kind: 'lcs', x: '', y: 'AB' },
    { length: 0, subsequence: 'none' },
  ],
  [{ kind: 'lcs', x: 'AB', y: '' }, { length: 0 }],
  [
    { kind: 'edit-distance', x: '', y: 'AB', insertCost: 2 },
    { distance: 4, alignment: '-- / AB' },
  ],
  [
    { kind: 'edit-distance', x: 'ABC', y: '' },
    { distance: 3, alignment: 'ABC / ---' },
  ],
  [
    { kind: 'coin-change', coins: [1, 2], amount: 0 },
    { count: 0, chosen: 'none', greedyCount: 0 },
  ],
  [
    { kind: 'matrix-chain', dimensions: [10, 20] },
    { cost: 0, bracketing: 'A1' },
  ],
])('%j has no table, and asks for its results', (problem, fields) => {
  const task = openProblem(problem);
  expect(task.reference().solution.answer.rows).toEqual([]);
  expect([task.sheet.columns, task.frames()]).toEqual([[], []]);
  expect(task.sheet.prompt).not.toMatch(/\brow/);
  expect(grade(problem, { fields }, 0).score).toBe(1);
  expect(grade(problem, { rows: [] }).score).toBe(0);
});

test('a starting row is not taken for the digits of y in another order', async () => {
  const problem = { kind: 'edit-distance', x: '03023', y: '312' };
  const { rows, fields } = solutionOf(problem);
  const table = rows.map(({ letter, best }) => `${letter},${best.split(' ')}`);
  const lines = [',,3,1,2', ',0,1,2,3', ...table, ...Object.entries(fields).map(String)];
  expect((await gradeFile(problem, ...lines)).score).toBe(1);
  // Without the borders, the first row reads 0, 1, 2, 3 as the numbers of the columns do.
  const inner = table.map((line) => line.replace(/,\d/, ''));
  expect((await gradeFile(problem, ',3,1,2', ...inner, ...lines.slice(-2))).score).toBe(1);
});

describe('weighted-intervals', () => {
  test('takes names that are given as numbers', () => {
    const activities = valued([0, 4, 2], [4, 6, 2]).map((one, i) => ({ ...one, name: i + 1 }));
    expect(solutionOf({ kind: 'weighted-intervals', activities }).fields.chosen).toBe('1 2');
  });

  const problem = {
    kind: 'weighted-intervals',
    activities: valued([0, 4, 2], [1, 4, 5], [4, 6, 2], [5, 8, 4]),
  };
  const right = solutionOf(problem);

  test('counts numbering from 0 as one mistake, and says what it is', () => {
    const result = grade(problem, {
      ...right,
      rows: right.rows.map((row) => ({ ...row, p: row.p - 1 })),
    });
    expect([result.score, codesOf(result)]).toEqual([0.5, ['counted-from-zero']]);
  });

  test('gives hints in the order that the student gave to equal finishes', () => {
    const task = openProblem(problem);
    const rows = [
      ['B', 0, 5],
      ['A', 0, 5],
    ];
    expect(hintFor(task, readAnswer(task, { rows }), 'step')).toMatchObject({
      about: 'next',
      row: 3,
    });
  });
});

describe('coin-change', () => {
  const problem = { kind: 'coin-change', coins: [3, 4], amount: 10 };
  const right = solutionOf(problem);

  test.each(['3+3+4', '2×3, 4', '3x2 + 4 = 10', '10 = 4 + 3 + 3', '{3, 3, 4}'])(
    'reads the coins %j',
    (chosen) => {
      expect(grade(problem, withFields(right, { chosen })).score).toBe(1);
    },
  );

  test.each(['inf', '-', '-1', 'impossible'])(
    'reads %j as an amount that cannot be paid',
    (fewest) => {
      expect(
        grade(problem, withFields(withCells(right, 4, { fewest }), { greedyCount: fewest })).score,
      ).toBe(1);
    },
  );

  test('passes over a row for the amount 0', async () => {
    const table = right.rows.map(({ amount, fewest }) => `${amount},${fewest}`);
    const fields = ['count,3', 'chosen,3 3 4', 'greedy,inf'];
    expect((await gradeFile(problem, 'amount,coins', '0,0', ...table, ...fields)).score).toBe(1);
  });
});

test.each([
  [{ kind: 'lcs', x: ' ', y: '' }, /Both strings are empty/],
  [{ kind: 'edit-distance', x: 'A-B', y: 'AB' }, /This has "-"/],
  [{ kind: 'lcs', x: 'A'.repeat(301), y: 'AB' }, /at most 300 letters/],
  [{ kind: 'coin-change', coins: [1, 5, 5], amount: 7 }, /List the coin 5 once/],
  [{ kind: 'coin-change', coins: [1], amount: 2001 }, /at most 2,000/],
])('refuses nonsense with the reason (%#)', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});
