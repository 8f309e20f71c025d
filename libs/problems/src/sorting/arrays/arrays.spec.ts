import { gradeAnswer, hintFor, readAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { table } from './students.fixture.js';

const solved = (problem) => openProblem(problem).reference().solution.answer;
const numbers = (text) => text.split(' ').map(Number);
const HEAP = { kind: 'build-heap', values: numbers('5 3 17 10 84 19 6 22 9'), order: 'max' };
const SIFTS = [
  '5 3 17 22 84 19 6 10 9',
  '5 3 19 22 84 17 6 10 9',
  '5 84 19 22 3 17 6 10 9',
  '84 22 19 10 3 17 6 5 9',
];

describe('the exercises of CLRS, as github.com/walkccc/CLRS solves them', () => {
  test('6.3-1 builds a heap with six swaps', () => {
    expect(solved({ ...HEAP, ask: ['array', 'swaps'] })).toEqual(table(SIFTS, { swaps: '6' }));
  });

  test("7.1-1 partitions with Lomuto's scheme", () => {
    const { rows } = solved({
      kind: 'partition',
      values: numbers('13 19 9 5 12 8 7 4 21 2 6 11'),
      scheme: 'lomuto',
    });
    expect(rows.at(-1).array).toBe('9 5 8 7 4 2 6 11 21 13 19 12');
  });

  test("7-1a partitions with Hoare's scheme", () => {
    const { fields } = solved({
      kind: 'partition',
      values: numbers('13 19 9 5 12 8 7 4 11 2 6 21'),
      scheme: 'hoare',
    });
    expect(fields).toEqual({ i: '10', j: '9' });
  });

  test('2.3-1 merges in three levels', () => {
    expect(solved({ kind: 'mergesort', values: numbers('3 41 52 26 38 57 9 49') })).toEqual(
      table(['3 41 26 52 38 57 9 49', '3 26 41 52 9 38 49 57', '3 9 26 38 41 49 52 57']),
    );
  });
});

test('a row for each swap, or one that changes nothing, is right and gets no hint against it', () => {
  const rows = [
    SIFTS[0],
    ...SIFTS.slice(0, 3),
    '84 5 19 22 3 17 6 10 9',
    '84 22 19 5 3 17 6 10 9',
    SIFTS[3],
  ];
  expect(verdictsOf(grade(HEAP, table(rows), 0))).toEqual(rows.map(() => 'correct'));
  const task = openProblem(HEAP);
  expect(hintFor(task, readAnswer(task, table(rows.slice(0, 3))), 'step')).toMatchObject({
    about: 'next',
    row: 4,
  });
});

test('only the entries that move need to be written', () => {
  expect(grade(HEAP, table(SIFTS.with(1, '? ? 19 ? ? 17 ? ? ?')), 0).score).toBe(1);
});

test('the sorted array alone earns nothing in mergesort', () => {
  expect(grade({ kind: 'mergesort', values: 'MERGESORT' }, table(['EEGMORRST'])).score).toBe(0);
});

test.each([
  [{ kind: 'partition', values: [1, 2, 3], select: 2 }, /No call moves an entry/],
  [{ kind: 'mergesort', values: [2, 'A'] }, /only numbers, or only letters/],
  [{ kind: 'partition', values: [2, 1], select: 3 }, /only 2 entries/],
  [{ kind: 'build-heap', values: Array(65).fill(1) }, /at most 64/],
])('%j is refused with the reason', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

/** Each move is some options, given by how their labels start. Gives the rows that the taps write. */
function tapping(problem, moves, memo = {}) {
  const task = openProblem(problem);
  const rows = [];
  for (const move of moves) {
    const { options } = task.board({ rows, memo }).choice;
    const tapped = move
      .split('+')
      .map((start) => options.find(({ label }) => `${label} `.startsWith(`${start} `)).name);
    for (const { row, cells } of task.board({ rows, memo, tapped }).edits)
      rows[row - 1] = { ...rows[row - 1], ...cells };
  }
  return rows;
}

test.each([
  [HEAP, ['10+22', '17+19', '3+84', '5+84', '5+22', '5+10'], SIFTS],
  [{ kind: 'partition', values: [8, 2, 5] }, ['8+5', '5+2'], ['5 2 8', '2 5 8']],
  [
    { kind: 'partition', values: [8, 2, 5], select: 1 },
    ['8+2', '8+5', 'Start', '2+8'],
    ['2 5 8', '8 5 2'],
  ],
  [{ kind: 'mergesort', values: 'CBA' }, ['B', 'C', 'A', 'A'], ['B C A', 'A ? ?']],
])("taps on %j go on from the student's own last row", (problem, moves, arrays) => {
  expect(tapping(problem, moves)).toEqual(table(arrays).rows);
});

test.each([
  ['insert', ['Remove', '9+2', 'Remove', 'Add', '4+3', 'Remove', 'Remove', 'Add', '9+7']],
  ['replace', ['Remove', '9+2', 'Write', 'Remove', 'Write']],
])('heap-trace can be tapped with the method %s', (method, moves) => {
  const problem = { kind: 'heap-trace', weights: [1, 2, 4, 9], method };
  expect(tapping(problem, moves, { 'sum 0': '3', 'sum 1': '7' })).toEqual(
    openProblem(problem).solve().answer.rows.slice(0, 2),
  );
});

test.each([
  [[3, 1, 2, 0], '1,3,0,2\n0,1,2,3'],
  [[4, 2, 3, 1], '1,2,3,4\n2,4,1,3\n1,2,3,4'],
  [[40, 20, 30, 10], '1,2,3,4\n20,40,10,30\n10,20,30,40'],
  [[40, 20, 30, 10], '[20 40] [10 30]\n[10 20 30 40]'],
])('in a file for %j, the positions on top are told from a sorted row', async (values, text) => {
  const task = openProblem({ kind: 'mergesort', values });
  expect(gradeAnswer(task, await readAnswerFile(task, Buffer.from(text))).score).toBe(1);
});

test.each([
  [{ kind: 'partition', values: [1, 2, 3, 4] }, { position: '4' }],
  [{ kind: 'partition', values: [5, 5, 5, 5] }, { position: '4' }],
  [
    { kind: 'partition', values: [5, 5, 5, 5], scheme: 'hoare' },
    { i: '3', j: '2' },
  ],
  [
    { kind: 'partition', values: [5, 5, 5], scheme: 'three-way' },
    { lt: '1', gt: '3' },
  ],
  [{ kind: 'build-heap', values: [9, 4, 7, 1] }, { swaps: '0' }],
  [{ kind: 'mergesort', values: [1, 2, 3, 4] }, { comparisons: '4' }],
])('in %j nothing moves, so the fields earn the marks', (problem, fields) => {
  const { values } = problem;
  expect(solved(problem)).toEqual(table([], fields));
  for (const rows of [[], [values, values]]) {
    expect(grade(problem, table(rows, fields), 0).score).toBe(1);
    expect(grade(problem, table(rows)).score).toBe(0);
  }
  expect(grade(problem, table([values.with(0, 8)], fields)).score).toBeLessThan(1);
});

describe('mergesort', () => {
  const problem = { kind: 'mergesort', values: numbers('7 3 9 1 8 2 6') };
  const BY_CALLS = [
    '3 7 9 1 8 2 6',
    '3 7 1 9 8 2 6',
    '1 3 7 9 8 2 6',
    '1 3 7 9 2 8 6',
    '1 3 7 9 2 6 8',
    '1 2 3 6 7 8 9',
  ];

  test.each([[BY_CALLS], [BY_CALLS.with(2, '3 7 1 9 2 8 6')]])(
    'may have a row for each merge: %j',
    (rows) => {
      expect(grade(problem, table(rows), 0).score).toBe(1);
      expect(grade(problem, table(rows.with(4, '1 3 7 9 6 2 8'))).score).toBe(0.8333);
      const task = openProblem(problem);
      expect(hintFor(task, readAnswer(task, table(rows.slice(0, 4))), 'step')).toMatchObject({
        about: 'next',
        row: 5,
      });
    },
  );

  test('says so if the rows hold only the merged runs', () => {
    const rows = ['3 7', '1 9', '1 3 7 9', '2 8', '2 6 8', '1 2 3 6 7 8 9'];
    expect(grade(problem, table(rows)).notes[0]).toMatch(/only the runs/);
  });

  test.each([
    ['other-split', problem, { largerHalf: 'right' }],
    ['other-method', { ...problem, largerHalf: 'right' }, { method: 'bottom-up' }],
  ])('gives half marks for %s', (wrongRule, set, other) => {
    expect(grade(set, solved({ ...set, ...other }))).toMatchObject({ wrongRule, score: 0.5 });
  });
});

test.each([
  ['NIXJA', 'A,I,X,J,N\nA,I,J,X,N\ni,4\nj,3'],
  ['nixja', 'a i x j n\na i j x n\ni = 4, j = 3'],
])('the fields i and j are told from the letters of %s', async (values, text) => {
  const task = openProblem({ kind: 'partition', scheme: 'hoare', values });
  expect(gradeAnswer(task, await readAnswerFile(task, Buffer.from(text))).score).toBe(1);
});

test('runs of letters may stand in brackets', () => {
  const rows = [{ array: '[N, X] [R]' }, { array: '[N, R, X]' }];
  expect(grade({ kind: 'mergesort', values: 'XNR' }, { rows }).score).toBe(1);
});
