import { integer, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { intervals, withNames } from '../../common/activities.fixture.js';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { byFinish, workTable } from './student.fixture.js';

const kind = 'activity-selection';
/** Start and finish by turns. */
const problemOf = (...ends) => ({
  kind,
  activities: intervals(...times(ends.length / 2, (i) => ends.slice(2 * i, 2 * i + 2))),
});

describe('published cases', () => {
  test.each([
    ['walkccc/CLRS 16.1-3, shortest first', problemOf(1, 9, 8, 11, 10, 20), 2],
    ['walkccc/CLRS 16.1-3, earliest start', problemOf(1, 10, 2, 3, 4, 5), 2],
    [
      'walkccc/CLRS 16.1-3, fewest conflicts',
      problemOf(-1, 1, 2, 5, 0, 3, 0, 3, 0, 3, 4, 7, 6, 9, 8, 11, 8, 11, 8, 11, 10, 12),
      4,
    ],
    ['TheAlgorithms/Python', problemOf(1, 2, 3, 4, 0, 6, 5, 7, 8, 9, 5, 9), 4],
    [
      'thirteen activities that defeat fewest conflicts',
      problemOf(4, 6, 0, 1, 1, 5, 5, 9, 9, 10, 0, 4, 6, 10, 0, 3, 7, 10, 0, 2, 8, 10, 0, 1, 9, 10),
      4,
    ],
  ])('%s', (_source, problem, optimum) => {
    expect(openProblem(problem).reference().solution.optimum).toBe(`${optimum}`);
    expect(grade(problem, workTable(problem), 0).score).toBe(1);
  });
});

describe('another order', () => {
  const asListed = (problem) =>
    grade(problem, workTable(problem, { order: (_, listed) => listed }));
  const blocked = [0, 20, 1, 3, 3, 5, 5, 7, 7, 9, 9, 11];

  test('is one mistake if it only puts one long activity first', () => {
    const { score, wrongRule } = asListed(problemOf(...blocked));
    expect(wrongRule).toBeUndefined();
    expect(score).toBeCloseTo(6 / 7, 3);
  });

  test('is not seen in two swapped neighbours, which cost one row', () => {
    const result = asListed(problemOf(0, 4, 1, 3, 3, 5, 5, 7));
    expect(result.wrongRule).toBeUndefined();
    expect(result.score).toBe(4 / 5);
  });
});

describe('guessed decisions', () => {
  const apart = problemOf(...times(16, (i) => i));
  const deciding = (takes) =>
    grade(apart, workTable(apart, { take: (_fits, row) => takes[row] === 'y' }));

  test('are named if they go by turns', () => {
    expect(deciding('ynynynyn').wrongRule).toBe('same-answer-throughout');
  });

  test('earn little if half are wrong, and lose one row if one is', () => {
    expect(deciding('ynnyynny').score).toBeLessThan(0.15);
    expect(deciding('ynyyyyyy').score).toBeCloseTo(8 / 9, 3);
  });

  test('earn at most half for yes, no, no down a short table', () => {
    const problem = problemOf(2, 3, 6, 12, 3, 7, 6, 8, 0, 10);
    const answer = workTable(problem, { take: (_fits, row) => row % 3 === 0 });
    expect(grade(problem, answer).score).toBeLessThanOrEqual(0.5);
  });
});

describe('odd problems', () => {
  test('takes negative, decimal and fractional times, and given names', () => {
    const activities = [
      { name: 'Choir practice', start: '1/3', finish: '2/3' },
      { start: -1.5, finish: '-0.2' },
      { name: 'Yoga', start: '-1/5', finish: '0.34' },
    ];
    const rows = [
      ['b', '✓', '−0,2'],
      ['yoga', 'Y', '.34'],
      ['Choir practice', 'no', '17/50'],
    ];
    expect(grade({ kind, activities }, { rows, fields: { count: 2 } }, 0).score).toBe(1);
  });

  test.each([
    ['allowed', '3'],
    ['clash', '1'],
  ])('counts activities of zero length where touching is %s', (touching, optimum) => {
    const task = openProblem({ ...problemOf(4, 4, 1, 4, 4, 4), touching });
    expect(task.reference().solution.optimum).toBe(optimum);
    expect(task.sheet.conventions.join(' ')).toContain('zero length');
  });

  test('charges once for the activities lost by putting one of zero length first', () => {
    const problem = problemOf(4, 4, 1, 4, 2, 4, 5, 6);
    const result = grade(problem, workTable(problem, { order: (_sorted, listed) => listed }));
    expect(codesOf(result)).toEqual(['zero-length-first']);
    expect(verdictsOf(result)).toEqual(['correct', 'wrong', 'correct', 'correct']);
  });

  test('does not take one misreading of touching for a sheet without work', () => {
    const problem = { ...problemOf(1, 2, 2, 3, 3, 4, 4, 5), touching: 'clash' };
    const result = grade(problem, workTable(problem, { touching: 'allowed' }));
    expect(codesOf(result)).toEqual(['touching-as-allowed']);
  });

  test.each([
    ['its own finish', ({ finish }) => finish],
    ['its start', ({ start }) => start],
  ])('sees no work in a yes for each, even where %s seems to explain the next', (_name, time) => {
    const problem = problemOf(8, 20, 1, 6, 12, 15, 3, 4, 12, 19, 0, 1, 8, 22, 13, 17, 0, 8, 4, 13);
    const rows = withNames(problem).map((activity) => [activity.name, 'yes', time(activity)]);
    expect(grade(problem, { rows, fields: { count: 10 } }).score).toBeLessThanOrEqual(0.25);
  });

  test('says that the time is wanted after a no as well', () => {
    const rows = [
      ['A', 'yes', 3],
      ['B', 'no', '-'],
    ];
    const [, { cells }] = grade(problemOf(1, 3, 2, 4), { rows }).rows;
    expect(cells.freeFrom).toMatchObject({
      code: 'blank',
      message: expect.stringContaining('after a no'),
    });
  });

  test('gives nothing for a count of 0 under an empty table', () => {
    expect(grade(problemOf(1, 2), { rows: [], fields: { count: 0 } }).score).toBe(0);
  });
});

test.each([
  [problemOf(1, 2, 5, 3), /B finishes at 3, before its start at 5/],
  [problemOf(), /no activities/],
  [problemOf(...times(2002, (i) => i)), /at most 1,000 activities/],
  [{ kind, activities: [{ name: 'B', start: 1, finish: 2 }, ...intervals([2, 3])] }, /used twice/],
  [{ ...problemOf(1, 2), touching: 'maybe' }, /touching/],
])('refuses problem %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

describe('generating', () => {
  test.each([
    [{ min: 5, max: 5 }, /not after min/],
    [{ max: 9, ties: 'none' }, /at least 10 above min/],
    [{ max: 3 }, /at least 4 above min/],
    [{ size: 1 }, /fewer than 2/],
  ])('refuses %j', (options, reason) => {
    expect(() => generateProblem(kind, 'seed', options)).toThrow(reason);
  });

  test('has 12 activities, or 10 in a narrow range', () => {
    const sizeWith = (options) => generateProblem(kind, 'seed', options).activities.length;
    expect([{}, { max: -5 }, { max: 10, ties: 'none' }].map(sizeWith)).toEqual([12, 12, 10]);
  });

  test.each([2, 3, 4, 5, 6, 7, 8, 9, 25, 120])('keeps to the options at size %i', (size) => {
    const [min, max] = [-7, 3 * size + 3];
    for (const ties of ['none', 'some']) {
      const problem = generateProblem(kind, 'seed', { size, min, max, ties });
      const activities = problem.activities.toSorted(byFinish);
      expect(activities).toHaveLength(size);
      expect(activities.every((a) => min <= a.start && a.start < a.finish && a.finish <= max)).toBe(
        true,
      );
      const more = workTable(problem).fields.count - Math.ceil(0.4 * size);
      expect(size < 8 ? [0] : [0, 1]).toContain(more);
      const takenNames = (order) =>
        String(workTable(problem, { order }).rows.flatMap((row) => (row.take ? row.activity : [])));
      const otherWay = (sorted) => sorted.toReversed().toSorted((a, b) => a.finish - b.finish);
      if (ties === 'some') expect(takenNames(otherWay)).not.toBe(takenNames(undefined));
      else expect(new Set(activities.map((a) => a.finish)).size).toBe(size);
    }
  });
});

describe('the check of a solution', () => {
  const problem = problemSchema.parse({ activities: intervals([1, 3], [2, 4], [3, 6]) });
  const worked = solve(problem);
  const spoiled = (row, cells) => ({
    ...worked,
    steps: worked.steps.with(row, { cells: { ...worked.steps[row].cells, ...cells } }),
  });

  test.each([
    ['compatible', spoiled(1, { take: true })],
    ['largest', spoiled(2, { take: false })],
    ['table', spoiled(1, { freeFrom: integer(4) })],
    ['table', spoiled(1, { activity: 'A' })],
    ['count', { ...worked, optimum: integer(3) }],
  ])('fails %s when it is spoiled', (name, solution) => {
    expect(verify(problem, solution).find((check) => check.name === name).holds).toBe(false);
  });
});

test('taking only what starts just at the free time earns less than half on average', () => {
  const scores = times(10, (seed) => {
    const problem = generateProblem(kind, `${seed}`);
    let free;
    const rows = withNames(problem)
      .toSorted(byFinish)
      .map(({ name, start, finish }) => {
        const take = free === undefined || start === free;
        if (take) free = finish;
        return [name, take, free];
      });
    return grade(problem, { rows, fields: { count: rows.filter((row) => row[1]).length } }).score;
  });
  expect(scores.reduce((a, b) => a + b) / scores.length).toBeLessThan(0.5);
});
