import { answerFingerprint, gradeAnswer, readAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { generateProblem, openProblem } from '../registry.js';
import { codesOf, grade, marksOf, verdictsOf } from './oracle.fixture.js';

const messagesOf = (result) =>
  marksOf(result)
    .flatMap(({ message }) => message ?? [])
    .join(' ');
const fieldVerdicts = (problem, fields) =>
  Object.values(grade({ ...problem, ask: Object.keys(fields) }, { fields }).fields).map(
    ({ verdict }) => verdict,
  );

async function gradeText(problem, text: string) {
  const task = openProblem(problem);
  return gradeAnswer(task, await readAnswerFile(task, Buffer.from(text)));
}

// It costs 224, against 300 at a fixed length. Its entropy is 2.219880 bits.
const SIX = { kind: 'huffman-code', weights: [45, 13, 12, 16, 9, 5] };
const table = (words: string) => ({
  rows: words.split(' ').map((code, i) => ({ symbol: 'ABCDEF'[i], code })),
});

describe('the measures of a code', () => {
  test.each([
    ['averageLength', ['2.24', '56/25'], ['2.2', '224']],
    [
      'entropy',
      ['2.22', '2.220', '2.2199', '2.21988', '2.219879978107314'],
      ['2.21', '2.2', '2.219'],
    ],
    ['efficiency', ['0.99', '0.991', '99.1%', '99.10', '99.11 %'], ['1.01', '0.98', '1']],
    ['saved', ['76', '76 bits'], ['75', '-76']],
  ])('%s is right as %j, and wrong as %j', (key, right, wrong) => {
    for (const value of right)
      expect([value, ...fieldVerdicts(SIX, { [key]: value })]).toEqual([value, 'correct']);
    for (const value of wrong)
      expect([value, ...fieldVerdicts(SIX, { [key]: value })]).toEqual([value, 'wrong']);
  });

  test("they carry from the student's own values", () => {
    const fields = { cost: 230, averageLength: 2.3, entropy: 2.22, efficiency: 0.965, saved: 70 };
    expect(fieldVerdicts(SIX, fields)).toEqual([
      'wrong',
      'carried',
      'correct',
      'carried',
      'carried',
    ]);
    expect(fieldVerdicts(SIX, { averageLength: 2.24, entropy: 2, efficiency: 0.89 })).toEqual([
      'correct',
      'wrong',
      'carried',
    ]);
  });

  test('the entropy of a ternary code is in ternary digits, and a weight of 0 adds nothing', () => {
    const problem = { kind: 'huffman-code', weights: [1, 1, 1, 0], k: 3, ask: ['entropy'] };
    expect(openProblem(problem).solve().answer.fields).toEqual({ entropy: '1' });
  });
});

describe('the tree as the answer', () => {
  const problem = { ...SIX, ask: ['tree'] };

  test.each([
    '(A ((C B) ((F E) D)))',
    'tree: [[[d, [e, f]], [b, c]], a]',
    'A ((CB)((FE)D))',
    'tree,"(A, ((C, B), ((F, E), D)))"',
    '{"fields": {"tree": ["A", [["C", "B"], [["F", "E"], "D"]]]}}',
  ])('%s is right', async (text) => {
    expect((await gradeText(problem, text)).score).toBe(1);
  });

  test('a tree that is not optimal is wrong, and its cost carries', () => {
    const fields = { tree: '(A ((C E) ((F B) D)))', cost: 228 };
    expect(fieldVerdicts(SIX, fields)).toEqual(['wrong', 'carried']);
  });

  test.each([
    ['((A B) C', /brackets of the tree do not match/],
    ['(A:45 B)', /"A:45" is not one of the symbols/],
  ])('%s is sent back', (tree, reason) => {
    expect(() => grade(problem, { fields: { tree } })).toThrow(reason);
  });
});

describe('a stated tie-break and rule for 0 and 1', () => {
  // A and B make a sum of 2, which ties with C and D.
  const tied = {
    kind: 'huffman-code',
    weights: [1, 1, 2, 2],
    symbols: ['A', 'B', 'C', 'D'],
    ask: ['code'],
  };

  test.each([
    ['oldest-first', 'lighter', '00 01 10 11'],
    ['oldest-first', 'heavier', '11 10 01 00'],
    ['newest-first', 'lighter', '100 101 11 0'],
    ['alphabetical', 'lighter', '100 101 11 0'],
  ])('%s with 0 for the %s branch gives %s', (tieBreak, zeroBranch, words) => {
    const problem = { ...tied, tieBreak, zeroBranch };
    expect(openProblem(problem).reference().solution.answer.rows).toEqual(table(words).rows);
    expect(openProblem(problem).sheet.prompt).toMatch(`label the ${zeroBranch} branch 0`);
    expect(grade(problem, table(words), 0).score).toBe(1);
  });

  test('a code that is right by another tie-break is told so, and loses one row', () => {
    const result = grade({ ...tied, tieBreak: 'newest-first' }, table('00 01 10 11'));
    expect(result.score).toBe(3 / 4);
    expect(messagesOf(result)).toMatch(/would be right if you could break ties as you like/);
  });

  test('each rule leaves the other free', () => {
    expect(grade({ ...tied, tieBreak: 'newest-first' }, table('011 010 00 1')).score).toBe(1);
    expect(grade({ ...tied, zeroBranch: 'lighter' }, table('111 110 0 10')).score).toBe(1);
  });

  test('labels that are all the other way round are one mistake', () => {
    const result = grade(
      { ...SIX, ask: ['code'], zeroBranch: 'heavier' },
      table('0 101 100 111 1101 1100'),
    );
    expect(verdictsOf(result).filter((verdict) => verdict === 'wrong')).toHaveLength(1);
    expect(codesOf(result)).toEqual(['other-labels']);
  });

  test('with both rules, the encoded message can be asked for alone', () => {
    const problem = { ...SIX, message: 'FACE', ask: ['encoded'] };
    expect(() => openProblem(problem)).toThrow(/depends on how ties are broken/);
    const ruled = { ...problem, tieBreak: 'alphabetical', zeroBranch: 'lighter' };
    expect(grade(ruled, { fields: { encoded: '110001001101' } }).score).toBe(1);
    expect(grade(ruled, { fields: { encoded: '001110110010' } }).score).toBe(0);
  });
});

describe('the fraction and the value of each row of a knapsack', () => {
  const problem = {
    kind: 'fractional-knapsack',
    capacity: 50,
    items: [10, 20, 30].map((weight, i) => ({ weight, value: [60, 100, 120][i] })),
    ask: ['item', 'fraction', 'gain', 'value'],
  };
  const ending = (...last) =>
    grade(
      problem,
      {
        rows: [
          ['A', 1, 60, 60],
          ['B', 1, 100, 160],
          ['C', ...last],
        ],
        fields: { value: last[2] },
      },
      0,
    );

  test.each([
    ['2/3', 80, 240],
    [0.67, 80, 240],
    [0.67, 80.4, 240.4],
  ])('%s, worth %s, is right', (...last) => {
    expect(ending(...last).score).toBe(1);
  });

  test.each([
    [[0.5, 60, 220], ['wrong-fraction']],
    [['2/3', 90, 250], ['wrong-gain']],
    [[1, 120, 280], ['over-capacity']],
  ])('%j is the one mistake %j', (last, codes) => {
    expect(codesOf(ending(...last))).toEqual(codes);
  });
});

describe('the state before each step', () => {
  const problem = {
    kind: 'huffman-table',
    weights: [7, 1, 3, 2, 9],
    ask: ['weightsBefore', 'total'],
  };
  const rows = [
    ['1 2 3 7 9', 3],
    ['3 3 7 9', 9],
    ['6 7 9', 22],
    ['9 13', 44],
  ];

  test('stands in place of the state after it, and the first is given', () => {
    const task = openProblem(problem);
    expect(task.sheet.start).toBeUndefined();
    expect(task.sheet.given).toEqual([{ row: 1, cells: { weightsBefore: '7 1 3 2 9' } }]);
    expect(answerFingerprint(readAnswer(task, task.solve().answer))).toBe(
      answerFingerprint(readAnswer(task, { rows })),
    );
    expect(grade(problem, { rows }, 0).score).toBe(1);
  });

  test('is read from a file under the usual heading', async () => {
    const text = ['weights,total', ...rows].join('\n');
    expect((await gradeText(problem, text)).score).toBe(1);
  });

  test('has a mistake marked where it is written, and later rows carry from it', () => {
    const result = grade(problem, { rows: [...rows.slice(0, 2), ['5 7 9', 21], ['9 12', 42]] });
    expect(verdictsOf(result)).toEqual(['correct', 'correct', 'wrong', 'carried']);
    expect(result.rows[2].cells.weightsBefore.verdict).toBe('wrong');
  });

  test('cannot be asked with the state after it, or alone', () => {
    expect(() => openProblem({ ...problem, ask: ['weightsBefore', 'weights'] })).toThrow(
      /only repeat/,
    );
    expect(() => openProblem({ ...problem, ask: ['weightsBefore'] })).toThrow(/its own step/);
  });
});

const DAY = {
  kind: 'activity-selection',
  activities: [
    [9, '10:30'],
    ['9:45', '10:30'],
    ['10:00', '1:15 pm'],
    ['10:30', '14:00'],
  ].map(([start, finish]) => ({ start, finish })),
};

test('the chosen activities are right under any tie-break, and a set that clashes is not', () => {
  for (const chosen of ['A D', 'D, B']) expect(fieldVerdicts(DAY, { chosen })).toEqual(['correct']);
  for (const chosen of ['A', 'A C', 'A A'])
    expect(fieldVerdicts(DAY, { chosen })).toEqual(['wrong']);
});

test('with equal finishes in the order given, only one set is right, and the other is told why', () => {
  const problem = { ...DAY, tieBreak: 'listed', ask: ['chosen'] };
  expect(openProblem(problem).sheet.prompt).toMatch('Equal finishes come in the order given.');
  expect(grade(problem, { fields: { chosen: 'D A' } }).score).toBe(1);
  expect(messagesOf(grade(problem, { fields: { chosen: 'B D' } }))).toMatch(
    /if you could break ties/,
  );
});

test.each(['activity-selection', 'fractional-knapsack', 'huffman-code'])(
  '%s generates problems with a stated tie-break',
  (kind) => {
    const tieBreak = kind === 'huffman-code' ? 'newest-first' : 'listed';
    const problem = generateProblem(kind, 'seed', { tieBreak });
    expect(problem.tieBreak).toBe(tieBreak);
    expect(grade(problem, openProblem(problem).reference().solution, 0).score).toBe(1);
  },
);

describe('times of day', () => {
  const rows = (last) => [
    ['A', 'yes', '10:30'],
    ['B', 'no', '10:30'],
    ['C', 'no', '10:30'],
    ['D', 'yes', last],
  ];
  const ending = (last) => grade(DAY, { rows: rows(last), fields: { count: 2 } });

  test('are shown as such on the sheet, in the solution and in pictures', () => {
    const task = openProblem(DAY);
    expect(task.sheet.figures[0].rows[0]).toEqual(['A', '9:00', '10:30']);
    expect(task.sheet.example.row.freeFrom).toBe('10:00');
    expect(task.solve().steps[2]).toMatch(/C starts at 10:00.* free from 10:30/);
    expect(
      task
        .pictures()[0]
        .ticks.slice(0, 2)
        .map(({ label }) => label),
    ).toEqual(['9:00', '9:30']);
  });

  test.each([
    ['14:00'],
    [14],
    ['2 pm'],
    ['2:00'],
    ['14.00'],
    ['1400'],
    ['14h'],
    ['2:00:00 PM'],
    ['1899-12-30 14:00'],
  ])('%j is read as 14:00', (typed) => expect(ending(typed).score).toBe(1));

  test('a message gives them as such, and what is no time is sent back', () => {
    expect(messagesOf(ending('13:45'))).toBe('You take D, and it does not finish at 13:45.');
    for (const typed of ['14:75', '13.5']) expect(() => ending(typed)).toThrow(/not a time of day/);
  });

  test.each([[','], [' '], ['\t']])('are read from text split by %j', async (separator) => {
    const text = [...rows('14:00').map((row) => row.join(separator)), 'count: 2'].join('\n');
    expect((await gradeText(DAY, text)).score).toBe(1);
  });

  test.each([
    [{ start: '11:00', finish: '1:00' }, /13:00 or 1:00 pm/],
    [{ start: 9.3, finish: '10:00' }, /write 9.3 as one too/],
    [{ start: '9:61', finish: '10:00' }, /"9:61" is not a time of day/],
  ])('%j is refused with the reason', (activity, reason) => {
    expect(() => openProblem({ ...DAY, activities: [activity] })).toThrow(reason);
  });

  test('interval-partitioning generates them too', () => {
    const task = openProblem(generateProblem('interval-partitioning', 'seed', { clock: true }));
    for (const [, start] of task.sheet.figures[0].rows) expect(start).toMatch(/^\d+:\d[05]$/);
  });

  test.each(['activity-selection', 'activity-exchange'])(
    '%s generates them within the hours given',
    (kind) => {
      const problem = generateProblem(kind, 'seed', { clock: true, min: 9, max: 17 });
      const times = problem.activities.flatMap(({ start, finish }) => [start, finish]);
      for (const time of times) expect(time).toMatch(/^(?:(?:9|1[0-6]):[0-5][05]|17:00)$/);
      expect(grade(problem, openProblem(problem).reference().solution).score).toBe(1);
    },
  );
});
