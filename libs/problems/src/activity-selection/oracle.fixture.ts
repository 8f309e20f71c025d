import {
  crowdedIntervals,
  intervals,
  largestSchedules,
  overlap,
  withNames,
} from '../common/activities.fixture.js';
import { permutations } from '../common/brute-force.fixture.js';
import type { Oracle } from '../contract/oracle.fixture.js';
import { byLength, byStart, workTable } from './student.fixture.js';

const kind = 'activity-selection';
/** The right table is B yes 3, D no 3, A yes 6, E no 6, C yes 12. */
const five = { kind, activities: intervals([3, 6], [1, 3], [8, 12], [2, 4], [0, 9]) };
const longFirst = { kind, activities: intervals([2, 3], [1, 10], [11, 12], [4, 5]) };
const shortLast = { kind, activities: intervals([0, 3], [3, 7], [8, 9], [2, 12]) };

const table = (rows: string, count: number) => ({
  rows: rows.split(', ').map((row) => row.split(' ')),
  fields: { count },
});
const slip = (code: string, rows: string, count: number, score: number, problem = five) => ({
  code,
  problem,
  score,
  answer: table(rows, count),
});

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
  cases: [
    slip('out-of-order', 'D y 4, B n 4, A n 4, E n 4, C y 12', 2, 5 / 6),
    {
      code: 'earliest-start-first',
      problem: longFirst,
      answer: workTable(longFirst, { order: (sorted) => sorted.toSorted(byStart) }),
      score: 8 / 15,
    },
    {
      code: 'shortest-first',
      problem: shortLast,
      answer: workTable(shortLast, {
        order: (sorted) => sorted.toSorted(byLength),
        checksAllTaken: true,
      }),
      score: 11 / 15,
    },
    slip('listed-order', 'A y 6, B n 6, C y 12, D n 12, E n 12', 2, 8 / 18),
    slip('wrong-activity', 'B y 3, A n 3, A y 6, E n 6, C y 12', 3, 17 / 18),
    slip('touching-as-clash', 'B y 3, D n 3, A n 3, E n 3, C y 12', 2, 17 / 18),
    slip('touching-as-allowed', 'B y 3, D n 3, A y 6, E n 6, C y 12', 3, 17 / 18, {
      ...five,
      touching: 'clash',
    }),
    slip('took-clashing', 'B y 3, D y 4, A n 4, E n 4, C y 12', 3, 17 / 18),
    slip('skipped-compatible', 'B y 3, D n 3, A y 6, E n 6, C n 6', 2, 17 / 18),
    slip('zero-length-first', 'A y 4, B n 4, C y 6', 2, 11 / 12, {
      kind,
      activities: intervals([4, 4], [1, 4], [5, 6]),
    }),
    slip('moved-by-rejected', 'B y 3, D n 4, A n 4, E n 4, C y 12', 2, 17 / 18),
    slip('free-from-start', 'B y 3, D n 3, A y 6, E n 6, C y 8', 3, 17 / 18),
    slip('wrong-free-from', 'B y 3, D n 3, A y 7, E n 7, C y 12', 3, 17 / 18),
    slip('only-taken-listed', 'B y 3, A y 6, C y 12', 3, 4 / 6),
    slip('same-answer-throughout', 'B y 3, D y 4, A y 6, E y 9, C y 12', 5, 5 / 18),
    slip('wrong-count', 'B y 3, D n 3, A y 6, E n 6, C y 12', 5, 5 / 6),
  ],
};
