import { answerFingerprint, gradeAnswer, readAnswer, seededRandom, sheetSchema } from '#engine';
import { readAnswerFile, writeAnswerCsv } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { generateProblem, kinds, openProblem } from '../registry.js';
import { asksFor, openAsking, scoreOf } from './asks.fixture.js';
import { codesOf, explaining, grade, verdictsOf } from './oracle.fixture.js';
import { problemsOf } from './problems.fixture.js';

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s', (_id, kind) => {
  const problem = problemsOf(kind).oracle.small(seededRandom('ask'));

  test('fits its sheet, solution and marks to each choice that it accepts', async () => {
    for (const ask of asksFor(problem)) {
      const task = openAsking(problem, ask);
      if (!task) continue;
      const { sheet } = task;
      const { answer } = task.solve();
      const csv = writeAnswerCsv(sheet, answer);
      const read = await readAnswerFile(task, Buffer.from(csv)).then(answerFingerprint, String);
      explaining({ problem, ask }, () => {
        expect(sheetSchema.parse(sheet)).toEqual(sheet);
        expect(task.askable.filter(({ asked }) => asked).map(({ key }) => key)).toEqual(ask);
        const keys = [...sheet.columns, ...sheet.fields].map(({ key }) => key);
        const shown = [sheet.example.row, sheet.start ?? {}, ...sheet.given.map((g) => g.cells)];
        expect(keys).toEqual(expect.arrayContaining(shown.flatMap(Object.keys)));
        if (sheet.columns.length === 0) expect(sheet.prompt).not.toMatch(/\brows?\b/);
        expect(read).toBe(answerFingerprint(readAnswer(task, answer)));
        expect(scoreOf(task, answer, 0)).toBe(1);
        expect(scoreOf(task, { rows: [] })).toBe(0);
      });
    }
  });

  test('refuses an unknown key with those that there are', () => {
    const keys = openProblem(problem).askable.map(({ key }) => key);
    expect(() => openProblem({ ...problem, ask: ['nothing'] })).toThrow(keys.join(', '));
  });
});

const HUFFMAN = { kind: 'huffman-table', weights: [2, 5, 20, 7, 3, 2, 24, 2] };
const KNAPSACK = {
  kind: 'fractional-knapsack',
  capacity: 50,
  items: [10, 20, 30].map((weight, i) => ({ weight, value: [60, 100, 120][i] })),
};
// The first three edges close a triangle, so the order of the four equal ones decides the totals.
const KRUSKAL = {
  kind: 'kruskal',
  edges: [...['AB', 'AC', 'BC', 'CD'].map((ends) => [...ends, 1]), ['D', 'E', 5], ['A', 'E', 9]],
};
const totals = (...values) => ({ rows: values.map((total) => ({ total })) });

test('the result alone has no table, and a wrong rule that gives it is named', () => {
  const problem = { ...HUFFMAN, ask: ['optimum'] };
  const { sheet } = openProblem(problem);
  expect(sheet).toMatchObject({ columns: [], rows: 0, example: { row: {} } });
  expect(sheet.prompt).toMatch(/Give the total cost\./);
  expect(grade(problem, { fields: { optimum: 157 } }).score).toBe(1);
  expect(grade(problem, { fields: { optimum: 65 } })).toMatchObject({
    score: 0,
    wrongRule: 'total-not-accumulated',
  });
});

test('the result carries from the end of a finished table, and not of an unfinished one', () => {
  const problem = { ...HUFFMAN, ask: ['total', 'optimum'] };
  const verdictAfter = (table, optimum) =>
    grade(problem, { ...table, fields: { optimum } }).fields.optimum.verdict;
  expect(verdictAfter(totals(4, 9, 18, 30, 51, 92, 158), 158)).toBe('carried');
  expect(verdictAfter(totals(4, 9, 18), 18)).toBe('wrong');
});

test('without the deciding column, each tie-break is right and no message names the move', () => {
  const problem = { ...KRUSKAL, ask: ['total'] };
  expect(grade(problem, totals(1, 2, 2, 3, 8), 0).score).toBe(1);
  expect(grade(problem, totals(1, 2, 3, 3, 8), 0).score).toBe(1);
  const wrong = grade(problem, totals(1, 2, 2, 3, 12));
  expect(verdictsOf(wrong)).toEqual(['correct', 'correct', 'correct', 'correct', 'wrong']);
  expect(codesOf(wrong)).toEqual(['wrong-step']);
  expect(JSON.stringify(wrong)).not.toMatch(/[A-E]-[A-E]/);
});

test('a wrong yes that is not written is one wrong decision, and later rows carry from it', () => {
  const rows = ['AB', 'AC', 'BC', 'CD', 'DE'].map((edge, i) => [edge, [1, 2, 3, 4, 9][i]]);
  const result = grade({ ...KRUSKAL, ask: ['edge', 'total'] }, { rows });
  expect(verdictsOf(result)).toEqual(['correct', 'correct', 'wrong', 'carried', 'carried']);
  expect(result.score).toBe(0.8);
});

test('a first row that looks like the starting row is still read', () => {
  const problem = { kind: 'huffman-table', weights: [0, 0, 5], ask: ['total'] };
  expect(grade(problem, totals(0, 5)).score).toBe(1);
});

test.each([
  [['value'], [], ['value']],
  [['optimum'], [], ['value']],
  [['item', 'value'], ['item', 'value'], ['value']],
  [['item', 'fields.value'], ['item'], ['value']],
  [['rows.value'], ['value'], []],
])('%j of a knapsack has the columns %j and the fields %j', (ask, columns, fields) => {
  const { sheet } = openProblem({ ...KNAPSACK, ask });
  expect(sheet.columns.map(({ key }) => key)).toEqual(columns);
  expect(sheet.fields.map(({ key }) => key)).toEqual(fields);
});

test.each([
  ['kruskal', { ask: ['take'] }, /guessed with a coin/],
  ['kruskal', { ask: ['edge'] }, /only sorts the edges/],
  ['kruskal', { ask: [] }, /at least one/],
  ['kruskal', { ask: 'total' }, /list of the keys/],
  ['tree-cost', { ask: ['symbol'] }, /filled in already/],
  ['activity-exchange', { ask: ['count'] }, /copied from the given schedule/],
  ['knapsack-exchange', { ask: ['gain'] }, /Ask for "Out" and "In" too/],
  ['counterexample', { ask: ['greedy'] }, /cannot be marked/],
  ['huffman-table', { ask: ['total', 'optimum'], reveal: 'last-row' }, /copied from the last row/],
])('%s refuses %j with the reason', (id, options, reason) => {
  expect(() => generateProblem(id, 'seed', options)).toThrow(reason);
});

test('a column that repeats the givens is refused', () => {
  const task = openProblem({ ...KNAPSACK, ask: ['item'] });
  expect(() => task.reference()).toThrow(/"Item" can be copied from the givens/);
});

test('a generated problem keeps its ask, and no wrong rule reaches its result', () => {
  const task = openProblem(generateProblem('huffman-table', 'seed', { ask: ['optimum'] }));
  expect(task.problem.ask).toEqual(['optimum']);
  const scores = task
    .followWrongRules()
    .map(({ answer }) => gradeAnswer(task, readAnswer(task, answer)).score);
  expect(new Set(scores)).toEqual(new Set([0]));
});
