import { gradeAnswer, writeCells } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { five, RIGHT, table } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const directed = (source: string, edges: string) => ({
  kind: 'dijkstra',
  directed: true,
  source,
  edges: edges.split(', ').map((edge) => edge.split(' ')),
});
const lastRow = (problem) => openProblem(problem).reference().solution.answer.rows.at(-1);
const boxes = ({ rows }) =>
  rows.map(({ cells }) =>
    cells.distances.entries?.map(({ verdict }) => verdict.slice(0, 2)).join(' '),
  );

test.each([
  [
    'tinyEWD.txt of Sedgewick and Wayne, Algorithms',
    directed(
      '0',
      '4 5 .35, 5 4 .35, 4 7 .37, 5 7 .28, 7 5 .28, 5 1 .32, 0 4 .38, 0 2 .26, 7 3 .39, 1 3 .29, 2 7 .34, 6 2 .4, 3 6 .52, 6 0 .58, 6 4 .93',
    ),
    '0 1.05 0.26 0.99 0.38 0.73 1.51 0.6',
  ],
  [
    'exercise 24.3-1 of Cormen et al., Introduction to Algorithms',
    directed('s', 's t 3, s y 5, t x 6, t y 2, y t 1, y x 4, y z 6, x z 2, z s 3, z x 7'),
    '0 3 9 5 11',
  ],
])('finds the published distances of %s', (_source, problem, distances) => {
  expect(lastRow(problem).distances).toBe(distances);
});

describe('an odd graph', () => {
  test('may have loops, parallel edges and vertices that no path leads to', () => {
    const problem = directed('A', 'A A 1, A B 7, A B 2, B C 0, D C 1');
    expect(lastRow(problem)).toEqual({ vertex: 'C', distances: '0 2 2 ∞' });
    expect(openProblem(problem).sheet.rows).toBeNull();
  });

  test.each([
    [directed('A', 'A B 2, B C -1'), /B→C weighs -1.+negative/],
    [directed('Z', 'A B 2'), /"Z" is not a vertex/],
    [directed('B', 'A B 2'), /No edge leads from B/],
    [{ ...directed('A', 'A - 2'), parents: true }, /could not be written as a parent/],
  ])('is refused with the reason', (problem, reason) =>
    expect(() => openProblem(problem)).toThrow(reason),
  );
});

test('a wrong distance is wrong in its box, and follows in the boxes below', () => {
  const result = grade(five, table(...RIGHT.map((line) => line.replace('7', '6'))));
  expect(boxes(result)).toEqual([
    undefined,
    undefined,
    'co co co wr co',
    'co co co ca co',
    'co co co ca co',
  ]);
  expect(result.score).toBe(0.9);
});

test('a vertex that is settled because of a wrong distance is no second mistake', () => {
  const answer = table(RIGHT[0], RIGHT[1], 'B|0 3 2 9 8', 'E|0 3 2 9 8', 'D|0 3 2 9 8');
  expect(verdictsOf(grade(five, answer))).toEqual([
    'correct',
    'correct',
    'wrong',
    'carried',
    'carried',
  ]);
});

test('only the box of a settled vertex may be empty', () => {
  expect(
    grade(five, table(RIGHT[0], 'C|- 3 2 11 8', 'B|- 3 - 7 8', 'D|? ? ? 7 8', 'E|? ? ? ? 8')).score,
  ).toBe(1);
  const result = grade(five, table(...RIGHT.with(1, 'C|0 3 2 ? 8')));
  expect(boxes(result)[1]).toBe('co co co mi co');
  expect(verdictsOf(result)).toEqual(['correct', 'missing', 'correct', 'correct', 'correct']);
});

test('a box may be empty from the row that settles its vertex', () => {
  const early = ['A|? 5 2 ∞ ∞', 'C|? 3 ? 11 8', 'B|? ? ? 7 8', 'D|? ? ? ? 8', RIGHT[4]];
  expect(grade(five, table(...early)).score).toBe(1);
  expect(boxes(grade(five, table(...early.with(1, 'C|? ? ? 11 8'))))[1]).toBe('co mi co co co');
});

test('the result alone is marked box by box, and any shortest-path tree is right', () => {
  const scoreOf = (problem, key, cell) =>
    grade({ ...problem, ask: [key] }, { rows: [], fields: { [key]: cell } }).score;
  expect(
    ['0 3 2 7 8', '0 3 2 7 9', '0 9 9 9 9'].map((cell) => scoreOf(five, 'finalDistances', cell)),
  ).toEqual([1, 0.8, 0]);
  const square = directed('A', 'A B 1, A C 2, B D 2, C D 1');
  expect(
    ['- A A B', '- A A C', '- A A A'].map((cell) => scoreOf(square, 'finalParents', cell)),
  ).toEqual([1, 1, 0.75]);
});

describe('a table with a column for each vertex', () => {
  const read = async (problem, text) => {
    const answer = await readAnswerFile(openProblem(problem), Buffer.from(text));
    return answer.rows.map(({ cells }) => Object.values(writeCells(cells)).sort().join('|'));
  };
  const path = directed('A', 'A B 1, B C 2');

  test.each([
    'vertex,A,B,C\nA,0,1,inf\nB,0,1,3\nC,0,1,3',
    ',A,B,C\n,0,∞,∞\nA,0,1,∞\nB,0,1,3\nC,0,1,3',
    'Step;Settled;d(C);d(B);d(A)\n0;-;inf;inf;0\n1;A;inf;1;0\n2;B;3;1;0\n3;C;3;1;0',
    '| Vertex | A | B | C |\n|---|---|---|---|\n| A | 0 | 1 | $\\infty$ |\n| B | 0 | 1 | 3 |\n| C | 0 | 1 | 3 |',
    'VERTEX,a,b,c\nA,0E+00,1,inf\nB,0,1,3\nC,0,1,3',
    'Vertex A B C\nA 0 1 inf\nB 0 1 3\nC 0 1 3',
    'vertex,distances\nA,"B: 1, A: 0, C: inf"\nB,"A=0 B=1 C=3"\nC,"[0, 1, 3]"',
  ])('is read from %j', async (text) => {
    expect(await read(path, text)).toEqual(['0 1 ∞|A', '0 1 3|B', '0 1 3|C']);
  });

  test('keeps empty cells in their places', async () => {
    expect(await read(path, 'vertex,A,B,C\nB,,1,\nC,,,3')).toEqual(['? 1 ?|B', '? ? 3|C']);
  });

  test.each([
    'vertex,A,B,C,A,B,C\nB,0,1,3,-,A,B',
    'vertex,d(A),p(A),d(B),p(B),d(C),p(C)\nB,0,nil,1,A,3,B',
  ])('has the parents too in %j', async (text) => {
    expect(await read({ ...path, parents: true }, text)).toEqual(['- A B|0 1 3|B']);
  });

  test.each([0, 1])('may have vertices that are numbered from %i', async (a) => {
    const [b, c] = [a + 1, a + 2];
    const task = openProblem(directed(`${a}`, `${a} ${b} 1, ${b} ${c} 1`));
    const rows = `${a},0,1,inf\n${b},0,1,2\n${c},0,1,2`;
    for (const header of [`vertex,${a},${b},${c}\n`, `,${a},${b},${c}\n`, '']) {
      expect(gradeAnswer(task, await readAnswerFile(task, Buffer.from(header + rows))).score).toBe(
        1,
      );
    }
  });
});

test('the checks refuse distances that are too long, too short or in the wrong order', () => {
  const problem = problemSchema.parse({ edges: five.edges });
  const worked = solve(problem);
  const failing = (steps) =>
    verify(problem, { ...worked, steps }).flatMap(({ name, holds }) => (holds ? [] : name));
  const { vertex, distances } = worked.steps[4].cells;
  const ending = (change) =>
    worked.steps.with(4, {
      cells: { vertex, distances: distances.with(4, distances[4].add(change)) },
    });
  expect(failing(worked.steps)).toEqual([]);
  expect(failing(ending(1))).toContain('no-shortcut');
  expect(failing(ending(-1))).toContain('paths');
  expect(failing(worked.steps.with(1, worked.steps[2]).with(2, worked.steps[1]))).toEqual(['rows']);
});

test.each([
  ['parents', 'parents\n- A A\n- C A\n- C A'],
  ['finalParents', '- C A'],
  ['vertex', 'A, C, B'],
  ['vertex', 'A C B'],
])('where only %s is asked for, %j is right', async (key, text) => {
  const task = openProblem({ ...directed('A', 'A B 3, A C 1, C B 1'), parents: true, ask: [key] });
  expect(gradeAnswer(task, await readAnswerFile(task, Buffer.from(text))).score).toBe(1);
});
