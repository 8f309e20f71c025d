import {
  crowdedIntervals,
  intervals,
  largestSchedules,
  overlap,
  withNames,
} from '../../common/activities.fixture.js';
import { permutations } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOfRuns } from '../heuristic-run/runs.fixture.js';
import { byFinish, byLength, byStart, workTable } from './student.fixture.js';

const kind = 'activity-selection';
/** The right table is B yes 3, D no 3, A yes 6, E no 6, C yes 12. */
const five = { kind, activities: intervals([3, 6], [1, 3], [8, 12], [2, 4], [0, 9]) };
const longFirst = { kind, activities: intervals([2, 3], [1, 10], [11, 12], [4, 5]) };
const shortLast = { kind, activities: intervals([0, 3], [3, 7], [8, 9], [2, 12]) };

const table = (rows: string, count: number) => ({
  rows: rows.split(', ').map((row) => row.split(' ')),
  fields: { count },
});
/** One cell of the table is wrong. A wrong decision costs its row, unless cells are counted. */
const mistaken =
  (score: number) =>
  (code: string, rows: string, count: number, problem = five) => ({
    code,
    problem,
    answer: table(rows, count),
    score,
    byCells: 17 / 18,
  });
const [slip, decision] = [mistaken(17 / 18), mistaken(5 / 6)];

const inPattern = (run: string) => (problem) =>
  workTable(problem, { take: (_fits, row) => run[row % run.length] === 'y' });

export const oracle: Oracle = {
  varieties: [
    { ties: 'some', size: 8 },
    { ties: 'none', touching: 'clash' },
    { size: 14, min: -20, max: 20, ties: 'some', touching: 'clash' },
    { size: 3 },
  ],
  small: (random) => ({
    kind,
    activities: crowdedIntervals(random.between(1, 5), 3, random),
    touching: random.pick(['allowed', 'allowed', 'clash']),
  }),
  optimum: ({ activities, touching }) => largestSchedules(activities, touching)[0].length,
  legalAnswers: (problem) =>
    permutations(withNames(problem))
      .filter((order) => order.every((a, i) => i === 0 || order[i - 1].finish <= a.finish))
      .map((order) => {
        const taken = [];
        const rows = order.map((activity) => {
          const take = !taken.some((other) => overlap(activity, other, problem.touching));
          if (take) taken.push(activity);
          return { activity: activity.name, take, freeFrom: taken.at(-1).finish };
        });
        return { rows, fields: { count: taken.length } };
      }),
  layouts: [{ touching: 'clash', ties: 'some' }],
  guessers: {
    'coin flips after sorting': (problem, random) =>
      workTable(problem, { take: (_fits, row) => row === 0 || random.pick([true, false]) }),
    'yes, no, no': inPattern('ynn'),
    'yes and no by turns': inPattern('yn'),
    'yes, yes, no': inPattern('yyn'),
    'one memorised run': inPattern('ynynnynnynyn'),
    'yes throughout': inPattern('y'),
    'a yes and then noes': inPattern('y'.padEnd(12, 'n')),
    'yes throughout, with a time that lets everything in': (problem) =>
      workTable(problem, { freeFrom: (_time, row) => -row }),
    'any order, with right decisions': (problem, random) =>
      workTable(problem, { order: (sorted) => random.shuffled(sorted), checksAllTaken: true }),
    'only the names, sorted': (problem) => ({
      rows: workTable(problem).rows.map(({ activity }) => ({ activity })),
      fields: { count: 5 },
    }),
    'three rows, and their count': (problem) =>
      workTable(problem, { order: (sorted) => sorted.slice(0, 3) }),
  },
  wrongRules: {
    'latest start first': (problem) =>
      workTable(problem, {
        order: (sorted) => sorted.toSorted(byStart).toReversed(),
        checksAllTaken: true,
      }),
    'no overlap with the row above': (problem) => {
      const sorted = withNames(problem).toSorted(byFinish);
      const take = (_fits, row) => !row || !overlap(sorted[row], sorted[row - 1], problem.touching);
      return workTable(problem, { take });
    },
    'the time moves on to every finish': (problem) =>
      workTable(problem, { freeFrom: (_time, _row, { finish }) => finish }),
    'the start as the free time': (problem) =>
      workTable(problem, {
        freeFrom: (time, _row, { start }, isTaken) => (isTaken ? start : time),
      }),
  },
  pattern: (problem) => String(workTable(problem).rows.map(({ take }) => take)),
  cases: [
    {
      code: 'other-tie-break',
      problem: {
        kind,
        activities: [1, 0, 3].map((start) => ({ start, finish: start < 3 ? 2 : 4 })),
        tieBreak: 'listed',
      },
      answer: {
        rows: [
          ['B', 'yes', 2],
          ['A', 'no', 2],
          ['C', 'yes', 4],
        ],
        fields: { count: 2 },
      },
      score: 3 / 4,
      byCells: 11 / 12,
    },
    {
      code: 'wrong-chosen',
      problem: { ...longFirst, ask: ['chosen'] },
      answer: { rows: [], fields: { chosen: 'none' } },
      score: 0,
    },
    ...casesOfRuns('activity-selection'),
    { ...decision('out-of-order', 'D y 4, B n 4, A n 4, E n 4, C y 12', 2), byCells: 5 / 6 },
    {
      code: 'earliest-start-first',
      problem: longFirst,
      answer: workTable(longFirst, { order: (sorted) => sorted.toSorted(byStart) }),
      score: 4 / 5,
    },
    {
      code: 'shortest-first',
      problem: shortLast,
      answer: workTable(shortLast, {
        order: (sorted) => sorted.toSorted(byLength),
        checksAllTaken: true,
      }),
      score: 4 / 5,
    },
    {
      code: 'listed-order',
      problem: five,
      answer: table('A y 6, B n 6, C y 12, D n 12, E n 12', 2),
      score: 2 / 5,
      byCells: 2 / 3,
    },
    slip('wrong-activity', 'B y 3, A n 3, A y 6, E n 6, C y 12', 3),
    decision('touching-as-clash', 'B y 3, D n 3, A n 3, E n 3, C y 12', 2),
    decision('touching-as-allowed', 'B y 3, D n 3, A y 6, E n 6, C y 12', 3, {
      ...five,
      touching: 'clash',
    }),
    decision('took-clashing', 'B y 3, D y 4, A n 4, E n 4, C y 12', 3),
    decision('skipped-compatible', 'B y 3, D n 3, A y 6, E n 6, C n 6', 2),
    {
      code: 'zero-length-first',
      problem: { kind, activities: intervals([4, 4], [1, 4], [5, 6]) },
      answer: table('A y 4, B n 4, C y 6', 2),
      score: 3 / 4,
      byCells: 11 / 12,
    },
    slip('moved-by-rejected', 'B y 3, D n 4, A n 4, E n 4, C y 12', 2),
    slip('free-from-start', 'B y 3, D n 3, A y 6, E n 6, C y 8', 3),
    slip('wrong-free-from', 'B y 3, D n 3, A y 7, E n 7, C y 12', 3),
    {
      code: 'only-taken-listed',
      problem: five,
      answer: table('B y 3, A y 6, C y 12', 3),
      score: 1 / 2,
      byCells: 4 / 6,
    },
    {
      code: 'same-answer-throughout',
      problem: five,
      answer: table('B y 3, D y 4, A y 6, E y 9, C y 12', 5),
      score: 2 / 5,
      byCells: 8 / 9,
    },
    {
      code: 'wrong-count',
      problem: five,
      answer: table('B y 3, D n 3, A y 6, E n 6, C y 12', 5),
      score: 5 / 6,
    },
  ],
};
