import { integer } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { intervals } from '../../common/activities.fixture.js';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { eight, table } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { workExchanges } from './student.fixture.js';

const kind = 'activity-exchange';

describe('equal finishes', () => {
  /** A ties with B, and C with D. Only E has to go. */
  const tied = {
    kind,
    activities: intervals([0, 2], [1, 2], [2, 5], [3, 5], [4, 7]),
    schedule: ['B', 'E'],
  };

  test.each(['E C BC', 'E D DB', 'B A AE, E C AC', 'B B BE, E D BD'])('%s is right', (rows) => {
    expect(grade(tied, table(rows, 2), 0).score).toBe(1);
  });

  test('an exchange between equals earns nothing', () => {
    expect(grade(tied, table('B A AE', 2)).score).toBe(0.5);
  });

  test('going back to a place that has had its turn is an extra row', () => {
    expect(verdictsOf(grade(tied, table('E C BC, C D BD', 2)))).toEqual(['correct', 'extra']);
  });

  test('the schedule must show the one that was brought in', () => {
    expect(codesOf(grade(tied, table('E C BD', 2)))).toEqual(['schedule-mismatch']);
  });
});

describe("the student's own exchanges", () => {
  test('putting a wrong choice right in the next row costs nothing more', () => {
    const result = grade(eight, table('B C CEG, C A AEG, E D ADG'));
    expect(verdictsOf(result)).toEqual(['wrong', 'carried', 'carried']);
    expect(result.score).toBeCloseTo(2 / 3, 3);
  });

  test('nothing carries from a row that has nothing to do with the schedule', () => {
    const result = grade(eight, table('H F CFH, F D CDH'));
    expect(JSON.stringify(result)).not.toContain('"carried"');
    expect(codesOf(result)).toContain('unrelated');
  });

  test('the given schedule above and the result below are not steps', () => {
    const answer = table('- - BEG, B A AEG, E D ADG, - - ADG');
    expect(grade(eight, answer, 0).score).toBe(1);
  });

  test('a name twice is a changed size', () => {
    expect(codesOf(grade(eight, table('B A AEGG, E D ADG')))).toEqual(['changed-size']);
  });
});

describe('wrong rules', () => {
  test('bringing in the earliest start gets at most half, though it shows in one row of two', () => {
    const activities = intervals([4, 15], [8, 9], [1, 4], [0, 1], [1, 3], [1, 7], [7, 12]);
    const result = grade(
      { kind, activities, schedule: ['D', 'F', 'G'] },
      table('F E GDE, G A EAD'),
    );
    expect(result.wrongRule).toBe('earliest-start-first');
    expect(result.score).toBeLessThanOrEqual(0.5);
  });

  test('bringing in the shortest never gives the right table of a generated problem', () => {
    const length = ({ start, finish }) => finish - start;
    for (let seed = 0; seed < 40; seed++) {
      const problem = generateProblem(kind, `${seed}`, {});
      const pick = (all, _step, { out }) =>
        all.filter((a) => a.finish < out.finish).reduce((a, b) => (length(b) < length(a) ? b : a));
      expect(grade(problem, workExchanges(problem, { pick })).score).toBeLessThan(1);
    }
  });
});

test('takes given names, fractions and an activity of zero length', () => {
  const activities = [
    { name: 'Late talk', start: '-1/3', finish: '1/2' },
    { name: 'Talk', start: -1, finish: '1/3' },
    { name: 'Bell', start: 0.5, finish: 0.5 },
  ];
  const rows = [['late talk', 'talk', '{Bell, Talk}']];
  const problem = { kind, activities, schedule: ['Bell', 'Late talk'] };
  expect(grade(problem, { rows, fields: { count: 2 } }, 0).score).toBe(1);
});

test.each([
  [{ schedule: ['B', 'Z', 'G'] }, /no activity "Z"/],
  [{ schedule: ['B', 'E', 'E'] }, /"E" is used twice/],
  [{ schedule: ['F', 'D', 'G'] }, /F \(1 to 5\) clashes with D \(4 to 6\)/],
  [{ schedule: ['B', 'D', 'G'], touching: 'clash' }, /clashes/],
  [{ schedule: ['B', 'E'] }, /not optimal: it has 2 activities, and 3 are possible/],
  [{ schedule: ['G', 'D', 'A'] }, /already greedy/],
  [{ activities: intervals([0, 2], [1, 2]), schedule: ['B'] }, /already greedy/],
  [{ activities: intervals([3, 2]), schedule: ['A'] }, /before its start/],
])('refuses %j', (change, reason) => {
  expect(() => openProblem({ ...eight, ...change })).toThrow(reason);
});

describe('generating', () => {
  test.each([
    [{ size: 2, ties: 'some' }, /no room for a tie/],
    [{ max: 6 }, /at least 7 above min/],
  ])('refuses %j', (options, reason) => {
    expect(() => generateProblem(kind, 'seed', options)).toThrow(reason);
  });

  test.each([3, 7, 8, 9, 10])('meets a tie and the stricter rule at size %i', (size) => {
    const { activities } = generateProblem(kind, 'seed', { size, ties: 'some', touching: 'clash' });
    expect(new Set(activities.map(({ finish }) => finish)).size).toBeLessThan(size);
  });

  test.each([
    [2, 1],
    [3, 1],
    [5, 1],
    [7, 2],
    [8, 2],
    [10, 3],
    [20, 5],
    [120, 30],
  ])('%i activities always need %i exchanges', (size, exchanges) => {
    for (const touching of ['allowed', 'clash']) {
      const problem = generateProblem(kind, 'seed', { size, touching, ties: 'none' });
      expect(new Set(problem.activities.map(({ finish }) => finish)).size).toBe(size);
      expect(workExchanges(problem).rows).toHaveLength(exchanges);
    }
  });
});

describe('the check of a solution', () => {
  const problem = problemSchema.parse({ activities: eight.activities, schedule: eight.schedule });
  const worked = solve(problem);
  const endingIn = (cells) => ({ ...worked, steps: worked.steps.with(1, { cells }) });

  test.each([
    ['exchanges', endingIn({ out: 'E', in: 'H', schedule: ['A', 'D', 'G'] })],
    ['greedy', endingIn({ out: 'E', in: 'H', schedule: ['A', 'H', 'G'] })],
    ['compatible', endingIn({ out: 'E', in: 'F', schedule: ['A', 'F', 'G'] })],
    ['largest', endingIn({ out: 'E', in: 'D', schedule: ['A', 'D'] })],
    ['count', { ...worked, fields: { count: integer(2) } }],
  ])('fails %s when it is spoiled', (name, solution) => {
    expect(verify(problem, solution).find((check) => check.name === name).holds).toBe(false);
  });
});
