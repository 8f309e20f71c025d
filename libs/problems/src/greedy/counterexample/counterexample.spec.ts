import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { codesOf, explaining, grade } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { anyInstance, intervals, workedOut } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import {
  bruteForce,
  givenField,
  HEURISTICS,
  losingResults,
  randomInstance,
} from './reference.fixture.js';
import { solve, verify } from './solve.js';

const kind = 'counterexample';

describe.each(HEURISTICS)('%j', (settings) => {
  const isOfActivities = /first|start|conflicts|idle|weighted/.test(settings.heuristic);

  test('agrees with brute force on which claims are right', () => {
    const random = seededRandom('claims');
    for (let round = 0; round < 250; round++) {
      const problem = { kind, ...settings, loses: random.pick(['some', 'all']) };
      if (isOfActivities) problem.touching = random.pick(['allowed', 'clash']);
      const { rows, given } = randomInstance(
        problem,
        random,
        random.between(1, isOfActivities || settings.heuristic === 'lru' ? 8 : 5),
      );
      const outcome = bruteForce(problem, rows, given);
      const losing = losingResults(problem, outcome);
      for (const greedy of [...outcome.results, outcome.results[0] + random.pick([-1, -0.5, 1])]) {
        const fields = {
          ...givenField(problem, given),
          greedy,
          optimal: outcome.optimal,
        };
        explaining({ problem, rows, fields }, () => {
          const { score } = grade(problem, { rows, fields });
          expect(score === 1).toBe(losing.includes(greedy));
          expect(score === 0).toBe(losing.length === 0);
        });
      }
    }
  });

  test('has a solution at every size and range that it accepts', () => {
    let accepted = 0;
    for (const loses of ['some', 'all']) {
      for (let size = 1; size <= 16; size++) {
        for (const [min, max] of [
          [1, 2],
          [1, 3],
          [1, 6],
          [7, 16],
          [2, 15],
          [40, 66],
          [-9, 9],
          [-2, 2],
        ]) {
          const problem = { kind, ...settings, loses, size, min, max, useEnds: true };
          let task;
          try {
            task = openProblem(problem);
          } catch (error) {
            expect(error.message).toMatch(/^(size|max|min): /);
            continue;
          }
          accepted++;
          explaining(problem, () =>
            expect(grade(problem, task.reference().solution).score).toBe(1),
          );
        }
      }
    }
    expect(accepted).toBeGreaterThan(30);
  });

  test("gives a classmate's answer 0", () => {
    const taken = new Set();
    const tasks = times(12, (seed) => {
      const task = openProblem(
        generateProblem(kind, `${seed}`, settings, (print) => taken.has(print)),
      );
      taken.add(task.fingerprint);
      return task;
    });
    for (const own of tasks) {
      const scores = tasks.map((other) => grade(own.problem, other.solve()).score);
      expect(scores).toEqual(tasks.map((other) => (other === own ? 1 : 0)));
    }
  });

  test('gives a random instance less than 0.3 on average', () => {
    const random = seededRandom('guesses');
    const scores = times(100, (seed) => {
      const problem = generateProblem(kind, `${seed}`, settings);
      const guess = anyInstance(problem, random);
      // Many instances defeat these, so to work out their optimum is to know the algorithm.
      const answer = problemSchema.parse(settings).rule.losesOften
        ? guess
        : workedOut(problem, guess);
      return grade(problem, answer).score;
    });
    expect(scores.reduce((sum, score) => sum + score) / 100).toBeLessThan(0.3);
  });

  test('fails its check when the solution claims too much', () => {
    const problem = problemSchema.parse(settings);
    const worked = solve(problem);
    const fields = { ...worked.fields, optimal: worked.fields.optimal.add(1) };
    expect(verify(problem, { ...worked, fields }).map((check) => check.holds)).toEqual([
      true,
      false,
    ]);
  });
});

// The first three are from the solutions to CLRS exercise 16.1-3 at github.com/walkccc/CLRS.
test.each([
  ['shortest-first', 1, 2, [[1, 9], [8, 11], [10, 20]]],
  ['earliest-start', 1, 2, [[1, 10], [2, 3], [4, 5]]],
  ['fewest-conflicts', 3, 4, [[-1, 1], [2, 5], [0, 3], [0, 3], [0, 3], [4, 7], [6, 9], [8, 11], [8, 11], [8, 11], [10, 12]]],
  ['fewest-conflicts', 3, 4, [[4, 6], [0, 1], [1, 5], [5, 9], [9, 10], [0, 4], [6, 10], [0, 3], [7, 10], [0, 2], [8, 10], [0, 1], [9, 10]]],
])('a known counterexample to %s loses under every tie-break', (heuristic, greedy, optimal, times) => {
  const answer = { rows: intervals(...times), fields: { greedy, optimal } };
  expect(grade({ kind, heuristic, loses: 'all' }, answer).score).toBe(1);
}); // prettier-ignore

test('the textbook knapsack beats best-ratio, 220 to 160', () => {
  const rows = [10, 20, 30].map((weight, index) => ({ weight, value: [60, 100, 120][index] }));
  const result = grade(
    { kind, heuristic: 'best-ratio' },
    { rows, fields: { capacity: 50, greedy: 160, optimal: 220 } },
  );
  expect(result.score).toBe(1);
  expect(result.notes).toEqual([
    'The heuristic takes rows 1 and 2 and gets 160. An optimal solution takes rows 2 and 3 and gets 220.',
  ]);
});

test('3, 6, 1 and 9 cost 29 without a dummy, and 23 with one', () => {
  const answer = { rows: [[3], [6], [1], [9]], fields: { greedy: 29, optimal: 23 } };
  expect(grade({ kind, heuristic: 'unpadded-merge' }, answer).score).toBe(1);
});

test.each([
  ['largest-coin', [[1], [3], [4]], { amount: 6, greedy: 3, optimal: 2 }, 'pays with 1 coin of 4 and 2 coins of 1'],
  ['largest-coin', [[25], [10]], { amount: 30, greedy: 6, optimal: 3 }, 'pays with 3 coins of 10'],
  ['weighted-earliest-finish', [[0, 2, 1], [1, 3, 9]], { greedy: 1, optimal: 9 }, 'takes row 1'],
  ['weighted-highest-value', [[0, 4, 3], [0, 2, 2], [2, 4, 2]], { greedy: 3, optimal: 4 }, 'takes rows 2 and 3'],
  ['shortest-job', [[1, 100], [10, 10]], { greedy: 1, optimal: 0 }, 'runs rows 1 and 2 in that order'],
  ['least-slack', [[1, 2], [10, 10]], { greedy: 9, optimal: 1 }, 'runs rows 2 and 1 in that order'],
  ['lru', [[1], [2], [3], [1], [2]], { cacheSize: 2, greedy: 5, optimal: 4 }, 'misses at rows 1, 2, 3 and 5'],
  ['dijkstra-negative', [['S', 'T', 2], ['S', 'A', 3], ['A', 'T', -2]], { greedy: 2, optimal: 1 }, 'goes S → A → T'],
])('the usual counterexample to %s is right, and its run is described', (heuristic, rows, fields, words) => {
  const { score, notes } = grade({ kind, heuristic, loses: 'all' }, { rows, fields });
  expect([score, notes[0]]).toEqual([1, expect.stringContaining(words)]);
}); // prettier-ignore

test.each([
  ['largest-coin', [[3], [4]], {}, /Without an amount/],
  ['largest-coin', [[3], [4]], { amount: 100_001 }, /1 to 100,000/],
  ['largest-coin', [[0.5], [3], [4]], { amount: 6 }, /A coin is a whole number/],
  ['lru', [[1], [2]], { cacheSize: 0 }, /cache size is a whole number/],
  ['dijkstra-negative', [['S', 'A', -1]], {}, /No path/],
  ['dijkstra-negative', [['S', 'T', 1], ['T', 'S', -2]], {}, /negative total weight/],
])('an instance for %s that makes no sense is told why (%#)', (heuristic, rows, fields, reason) => {
  const { cells } = grade({ kind, heuristic }, { rows, fields }).rows[0];
  expect(Object.values(cells)[0]).toMatchObject({ code: 'invalid-instance', message: expect.stringMatching(reason) });
}); // prettier-ignore

test('an instance that does not lose is shown its run', () => {
  const answer = { rows: intervals([1, 2], [3, 9]), fields: { greedy: 1, optimal: 2 } };
  expect(grade({ kind, heuristic: 'shortest-first' }, answer).rows[0].cells.start.message).toBe(
    'The heuristic takes rows 1 and 2 and gets 2, which is optimal. So your input is not a counterexample.',
  );
});

test('a wrong result is not given away', () => {
  const answer = { rows: intervals([1, 10], [2, 3], [4, 5]), fields: { greedy: 1, optimal: 3 } };
  const result = grade({ kind, heuristic: 'earliest-start' }, answer);
  expect(codesOf(result)).toEqual(['wrong-optimal']);
  expect(result.notes).toBeUndefined();
});

describe('an instance that loses, as any four weights do without dummies', () => {
  const problem = { kind, heuristic: 'unpadded-merge' };
  const rows = [[3], [6], [1], [9]];

  test.each([{}, { greedy: 19 }, { greedy: 30, optimal: 19 }])(
    'earns half marks with neither result: %j',
    (fields) => {
      const result = grade(problem, { rows, fields });
      expect([result.score, result.wrongRule]).toEqual([0.5, 'loss-not-shown']);
    },
  );

  test.each([
    [{}, 0],
    [{ greedy: 29, optimal: 19 }, 0.5],
    [{ greedy: 30, optimal: 23 }, 0.8333],
    [{ greedy: 23, optimal: 29 }, 0.6667],
  ])('of a given size earns its rows only with their optimum: %j', (fields, score) => {
    expect(grade({ ...problem, size: 4 }, { rows, fields }).score).toBe(score);
  });

  test("loses only the two fields when they are in each other's places", () => {
    const result = grade(problem, { rows, fields: { greedy: 23, optimal: 29 } });
    expect([result.score, result.wrongRule]).toEqual([0.6667, undefined]);
  });
});

test('right results on an instance that does not lose earn nothing', () => {
  const answer = { rows: intervals([1, 2], [3, 9]), fields: { greedy: 2, optimal: 2 } };
  const result = grade({ kind, heuristic: 'shortest-first' }, answer);
  expect([result.score, result.wrongRule]).toEqual([0, undefined]);
});

test('fewer than 1 in 100 random instances defeat the default heuristic', () => {
  const random = seededRandom('luck');
  const problems = times(200, (seed) => generateProblem(kind, `${seed}`, {}));
  const lucky = times(20_000, () => random.pick(problems)).filter((problem) => {
    const { rows } = anyInstance(problem, random);
    return losingResults(problem, bruteForce(problem, rows, undefined)).length > 0;
  });
  expect(lucky.length).toBeGreaterThan(0);
  expect(lucky.length).toBeLessThan(200);
});

test('a 17th row is refused, not marked', () => {
  const rows = intervals(...times(17, (start) => [start, start + 2]));
  expect(() => grade({ kind, heuristic: 'shortest-first' }, { rows })).toThrow(/at most 16 rows/);
});

test.each([
  [{ heuristic: 'best-ratio', fractional: true }, /never loses/],
  [{ heuristic: 'unpadded-merge', k: 2 }, /cannot lose/],
  [{ heuristic: 'unpadded-merge', size: 5 }, /need no dummies/],
  [{ heuristic: 'fewest-conflicts', size: 4 }, /needs 9 activities/],
  [{ heuristic: 'lightest', touching: 'clash' }, /does not apply/],
  [{ heuristic: 'dijkstra-negative', min: 0, max: 50 }, /needs the numbers -2 to 2/],
  [{ heuristic: 'largest-coin', max: 60_000 }, /at most 50000/],
  [{ heuristic: 'shortest-first', min: 1, max: 4 }, /too narrow/],
])('%j is refused with the reason', (settings, reason) => {
  expect(() => openProblem({ kind, ...settings })).toThrow(reason);
  expect(() => generateProblem(kind, 'seed', settings)).toThrow(reason);
});
