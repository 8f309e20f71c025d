import { gradeAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { expect, test } from '@jest/globals';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { five, RIGHT, table, workPasses } from './oracle.fixture.js';

const graphOf = (text: string, more = {}) => ({
  kind: 'bellman-ford',
  directed: true,
  edges: text.split(', ').map((edge) => edge.split(' ')),
  ...more,
});
const rowsOf = (problem) =>
  openProblem(problem)
    .reference()
    .solution.answer.rows.map(({ distances }) => distances);

test("the distances of Sedgewick and Wayne's tinyEWDn", () => {
  const problem = graphOf(
    '4 5 0.35, 5 4 0.35, 4 7 0.37, 5 7 0.28, 7 5 0.28, 5 1 0.32, 0 4 0.38, 0 2 0.26, 7 3 0.39, ' +
      '1 3 0.29, 2 7 0.34, 6 2 -1.2, 3 6 0.52, 6 0 -1.4, 6 4 -1.25',
  );
  expect(rowsOf(problem).at(-1)).toBe('0 0.93 0.26 0.99 0.26 0.61 1.51 0.6');
});

test('the passes of Cormen, Leiserson, Rivest and Stein, exercise 24.1-1', () => {
  const edges = 't x 5, t y 8, t z -4, x t -2, y x -3, y z 9, z x 7, z s 2, s t 6, s y 7';
  expect(rowsOf(graphOf(edges, { source: 'z' }))).toEqual([
    '2 8 7 9 0',
    '2 5 6 9 0',
    '2 4 6 9 0',
    '2 4 6 9 0',
  ]);
});

test.each([
  ['in-place', 'previous-row', 'used-previous-row'],
  ['previous-row', 'in-place', 'updated-in-place'],
])('under %s, a table that is right by %s is told so', (update, other, wrongRule) => {
  const problem = graphOf('A B 1, B C 2, C D 3, D E 4, A F 1, F G 1');
  const { rows } = workPasses({
    ...problem,
    edges: problem.edges.map(([a, b, w]) => [a, b, +w]),
    update: other,
  });
  const result = grade({ ...problem, update }, { rows: rows.slice(0, 5) });
  expect(result).toMatchObject({ wrongRule });
  expect(result.notes[0]).toMatch(/right in some books/);
});

test('a wrong distance spreads within its own pass at no further cost', () => {
  const result = grade(five, table(RIGHT[0], '0 -1 2 11 8', RIGHT[2], RIGHT[3]));
  const verdicts = result.rows[1].cells.distances.entries.map(({ verdict }) => verdict);
  expect(verdicts).toEqual(['correct', 'correct', 'correct', 'wrong', 'carried']);
});

test('two wrong distances on a cycle of weight 0 do not excuse each other', () => {
  const problem = graphOf('A B 5, B C 0, C B 0');
  expect(codesOf(grade(problem, table('0 4 4', '0 4 4')))).toEqual(['wrong-distance']);
});

test('the table may stop when nothing changes, or go on to the pass that checks', () => {
  for (const lines of [RIGHT.slice(0, 3), [...RIGHT, RIGHT[3]]]) {
    expect(grade(five, table(...lines), 0).score).toBe(1);
    expect(grade(five, { rows: lines.map((distances) => ({ distances })) }, 0).score).toBe(1);
  }
  expect(verdictsOf(grade(five, table(...RIGHT, '0 -1 2 3 -5'))).at(-1)).toBe('extra');
});

test('a negative cycle is asked about, and the solution names it', () => {
  const problem = graphOf('A B 1, B C -3, C B 1, C D 2');
  const { solution } = openProblem(problem).reference();
  expect(solution.answer.fields).toEqual({ negativeCycle: 'yes' });
  expect(solution.notes[0]).toMatch(/(B→C and C→B|C→B and B→C) make such a cycle, of weight -2/);
  expect(
    openProblem({ ...problem, source: 'C', edges: [...problem.edges.slice(3), ['A', 'A', -1]] })
      .sheet.fields,
  ).toEqual([]);
});

test('in a file without a header, a row that is mostly "inf" is no title', async () => {
  const task = openProblem(graphOf('D E 1, C D 1, B C 1, A B 5'));
  const answer = await readAnswerFile(
    task,
    Buffer.from('0,5,inf,inf,inf\n0,5,6,inf,inf\n0,5,6,7,inf\n0,5,6,7,8'),
  );
  expect(gradeAnswer(task, answer).score).toBe(1);
});
