import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { grade } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { answer, blocked, CUT, network, RIGHT, work } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const scoreOf = (problem, written) => grade(problem, written, 0).score;

test.each([
  [
    'figure 26.1 of Cormen et al., Introduction to Algorithms',
    network('s v1 16, s v2 13, v2 v1 4, v1 v3 12, v3 v2 9, v2 v4 14, v4 v3 7, v3 t 20, v4 t 4', {
      source: 's',
      sink: 't',
    }),
    '23',
  ],
  [
    'a sample of CS 577 at UW-Madison',
    network('1 2 9, 1 3 4, 2 4 1, 2 5 6, 3 4 4, 3 5 5, 4 6 8, 5 6 5, 5 6 3', {
      source: 1,
      sink: 6,
    }),
    '11',
  ],
])('finds the published value of %s', (_source, problem, value) => {
  expect(openProblem(problem).reference().solution.optimum).toBe(value);
});

test('a route with fewer rows than the solution is right', () => {
  expect(scoreOf(blocked, answer(['S A E F T|4', 'S C D B T|5'], 9, CUT))).toBe(1);
});

test.each([
  ['goes on with the right flow', ['S A E F T|3', 'S C D B T|5'], 9, 11 / 12],
  ['takes the edge to be full', ['S A E F T|3', 'S C D B T|5'], 8, 11 / 12],
  ['fills the edge later', ['S A E F T|3', 'S C D B T|5', 'S A E F T|1'], 9, 11 / 12],
])(
  'a bottleneck that is too small costs its cell if the student %s',
  (_how, rows, value, score) => {
    expect(grade(blocked, answer(rows, value, CUT)).score).toBeCloseTo(score, 3);
  },
);

test.each(['S→C→D→B←A→E→F→T', 's-c-d-b-a-e-f-t', 'SC, CD, DB, BA, AE, EF, FT', 'C D B A E F'])(
  'a path may be written %s',
  (path) => expect(scoreOf(blocked, answer(RIGHT.with(3, `${path}|3`), 9, CUT))).toBe(1),
);

test.each([
  '{S, B, C, D}, {A, E, F, T}',
  'S = {S, B, C, D}, T = {A, E, F, T}',
  'S = {S, B, C, D}',
  'SBCD | AEFT',
  'A E F T',
  'B C D',
])('a cut may be written %s', (cut) => expect(scoreOf(blocked, answer(RIGHT, 9, cut))).toBe(1));

test.each([
  ['A-T, B->T', 1],
  ['{(A, T), (B, T)}', 1],
  ['(S, A)', 0],
  ['S→A, S→B', 0],
])('a cut that is written %s is right: %d', (cut, isRight) => {
  const written = answer(['S A T|1', 'S B T|2'], 3, cut);
  expect(Number(scoreOf(network('S A 5, S B 5, A T 1, B T 2'), written) === 1)).toBe(isRight);
});

test.each(['none|0', 'no path|-', '-|0'])('a table may close with the row %s', (row) => {
  expect(scoreOf(blocked, answer([...RIGHT, row], 9, CUT))).toBe(1);
});

test('a closing row does not hide that no back edge was used', () => {
  const written = answer([...RIGHT.slice(0, 3), 'none|0'], 6, 'S C D B');
  expect(grade(blocked, written)).toMatchObject({ score: 0.5, wrongRule: 'no-back-edges' });
});

test.each([
  [['8'], 1],
  [['5', '3'], 1],
  [['3', '5'], 1],
  [['4', '4'], 0],
])('parallel edges of 5 and 3 may take %j: %d', (amounts, isRight) => {
  const written = answer(
    amounts.map((amount) => `S A T|${amount}`),
    8,
    'S A',
  );
  expect(Number(scoreOf(network('S A 9, A T 5, A T 3'), written) === 1)).toBe(isRight);
});

test.each([[['3']], [['1', '2']], [['2', '1']]])(
  'an edge and a back edge side by side may take %j',
  (amounts) => {
    const problem = network('S A 1, A B 1, B T 1, B A 2, S B 5, A T 5', {
      startFlow: ['SA', 'AB', 'BT'].map(([from, to]) => ({ from, to, flow: 1 })),
    });
    expect(
      scoreOf(
        problem,
        answer(
          amounts.map((amount) => `S B A T|${amount}`),
          4,
          'S B',
        ),
      ),
    ).toBe(1);
  },
);

test('any maximum flow and any minimum cut is a right result', () => {
  const problem = network('S A 2, A T 2, A B 2, B T 2, T C 1', { ask: ['cutEdges', 'flows'] });
  for (const flows of ['2 2 0 0 0', '2/2, 1/2, 1/2, 1/2, 0/1', '2 - 2 2 -'])
    expect(scoreOf(problem, { fields: { cutEdges: '{(S, A)}', flows } })).toBe(1);
  expect(scoreOf(problem, { fields: { cutEdges: 'A->T, B->T', flows: '1 1 0 0 0' } })).toBeLessThan(
    0.25,
  );
  expect(() => scoreOf(problem, { fields: { cutEdges: 'A-S' } })).toThrow(/no edge from A to S/);
});

test.each([{}, { start: 'zero', paths: 'shortest' }])(
  'no choice of forward paths ends at the maximum with %j',
  (options) => {
    const random = seededRandom('forward');
    for (const problem of times(5, (seed) => generateProblem('max-flow', `${seed}`, options))) {
      const values = times(
        5,
        () => work(problem, { picks: random.pick, usesBack: false }).fields.value,
      );
      expect(Math.max(...values)).toBeLessThan(Number(openProblem(problem).solve().optimum));
    }
  },
);

test.each([
  [network('S A 1, T A 1'), /No more flow can go from S to T/],
  [network('S T -1'), /cannot be negative/],
  [network('S T 1', { directed: false }), /needs a directed graph/],
  [network('S T 1', { sink: 'S' }), /cannot be the source/],
  [network('S T 1', { startFlow: [{ from: 'T', to: 'S', flow: 1 }] }), /no edge from T to S/],
  [network('S T 1', { startFlow: [{ from: 'S', to: 'T', flow: 2 }] }), /more than the capacity/],
  [network('S A 2, A T 2', { startFlow: [{ from: 'S', to: 'A', flow: 1 }] }), /into A must equal/],
  [network(times(101, () => 'S T 1').join(', ')), /at most 40 vertices and 100 edges/],
])('refuses nonsense with the reason: %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

test('the check fails for a flow that is not the largest', () => {
  const problem = problemSchema.parse({ edges: blocked.edges, source: 'S', sink: 'T' });
  const worked = solve(problem);
  const spoiled = {
    ...worked,
    fields: { ...worked.fields, cut: ['S'], flows: worked.fields.flows.toReversed() },
  };
  expect(verify(problem, spoiled).map(({ holds }) => holds)).toEqual([false, false, true]);
});

describe('the board', () => {
  const task = openProblem(blocked);

  test('builds a path tap by tap, and then waits for its bottleneck', () => {
    let [rows, board] = [[], undefined];
    for (const name of 'ABT') {
      board = task.board({ rows, tapped: [name] });
      rows = [board.edits[0].cells];
    }
    expect(rows).toEqual([{ path: 'S → A → B → T' }]);
    expect(board.waitsFor).toMatchObject({ row: 1, column: 'bottleneck' });
    expect(board.picture.edges.filter(({ state }) => state === 'taken')).toHaveLength(3);
  });

  test('offers every vertex for the next path, and works out no flow', () => {
    const [first, next] = [[], [{ path: 'S A B T', bottleneck: '3' }]].map((rows) =>
      task.board({ rows }),
    );
    expect(next.choice).toEqual({ ...first.choice, row: 2 });
    expect(next.picture).toEqual(first.picture);
  });
});
