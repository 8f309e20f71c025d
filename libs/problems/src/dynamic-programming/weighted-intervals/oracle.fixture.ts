import { times } from '#engine';
import { crowdedIntervals, overlap, withNames } from '../../common/activities.fixture.js';
import { permutations, subsets, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOf, withCells, withFields } from '../changed.fixture.js';

const kind = 'weighted-intervals';
export const valued = (...rows) => rows.map(([start, finish, value]) => ({ start, finish, value }));
/** The best is B and D, for 9. */
const problem = { kind, activities: valued([0, 3, 2], [1, 5, 5], [4, 6, 2], [5, 8, 4]) };

const worth = (activities) => total(activities.map(({ value }) => value));
const schedules = (activities, touching) =>
  times(activities.length + 1, (count) => subsets(activities, count))
    .flat()
    .filter((some) => subsets(some, 2).every(([a, b]) => !overlap(a, b, touching)));
const bestOf = (activities, touching) => Math.max(...schedules(activities, touching).map(worth));
const pOf = (order, row, touching) =>
  order.slice(0, row).findLastIndex((other) => !overlap(other, order[row], touching)) + 1;

/** An activity of zero length can follow those that finish with it, so it comes after them. */
const isInOrder = (a, b) =>
  a.finish < b.finish || (a.finish === b.finish && (a.start < a.finish || b.start === b.finish));

/** Fills in the table by two rules, and reads the fields off it as the textbook does. */
export function workTable(
  given,
  { p = (_cell, right) => right, opt = (ways) => Math.max(...ways) } = {},
) {
  const order = withNames(given).sort((a, b) => a.finish - b.finish);
  const [ps, opts] = [[0], [0]];
  order.forEach(({ value }, row) => {
    ps.push(p({ row, order }, pOf(order, row, given.touching)));
    opts.push(opt([opts[row], value + opts[ps[row + 1]]], { value, p: ps[row + 1], opts }));
  });
  const chosen = [];
  for (let j = order.length; j > 0; j = opts[j] === opts[j - 1] ? j - 1 : ps[j]) {
    if (opts[j] !== opts[j - 1]) chosen.push(order[j - 1].name);
  }
  return {
    rows: order.map(({ name }, row) => ({ activity: name, p: ps[row + 1], opt: opts[row + 1] })),
    fields: { value: opts.at(-1), chosen },
  };
}

const following = (rules) => (given) => workTable(given, rules);
const right = workTable(problem);

export const oracle: Oracle = {
  varieties: [{ ties: 'some', touching: 'clash', max: 30 }, { size: 3 }],
  small: (random) => ({
    kind,
    activities: crowdedIntervals(random.between(1, 4), 3, random).map((one) => ({
      ...one,
      value: random.between(0, 3),
    })),
    touching: random.pick(['allowed', 'clash']),
  }),
  optimum: ({ activities, touching }) => bestOf(activities, touching),
  legalAnswers: (given) => {
    const { touching } = given;
    const activities = withNames(given);
    const value = bestOf(activities, touching);
    const best = schedules(activities, touching).filter((some) => worth(some) === value);
    return permutations(activities)
      .filter((order) => order.every((one, row) => row === 0 || isInOrder(order[row - 1], one)))
      .map((order) =>
        order.map(({ name }, row) => ({
          activity: name,
          p: pOf(order, row, touching),
          opt: bestOf(order.slice(0, row + 1), touching),
        })),
      )
      .flatMap((rows) =>
        best.map((some) => ({ rows, fields: { value, chosen: some.map(({ name }) => name) } })),
      );
  },
  cases: casesOf(problem, [
    ['wrong-p', withCells(right, 2, { p: 0 }), 5 / 6, 5.5 / 6],
    ['wrong-opt', withCells(right, 2, { opt: 6 }), 5 / 6, 5.5 / 6],
    ['wrong-value', withFields(right, { value: 8 }), 5 / 6],
    ['chosen-clash', withFields(right, { chosen: 'A B C' }), 5 / 6],
    ['chosen-not-optimal', withFields(right, { chosen: 'A D' }), 5 / 6],
  ]),
  guessers: {
    'the right p, and a coin for each OPT': (given, random) =>
      workTable(given, { opt: random.pick }),
    'any p, and right arithmetic': (given, random) =>
      workTable(given, { p: ({ row }) => random.between(0, row) }),
    'p(j) = j − 2': following({ p: ({ row }) => Math.max(row - 1, 0) }),
    'p(j) = j − 3': following({ p: ({ row }) => Math.max(row - 2, 0) }),
    'p(j) = 0': following({ p: () => 0 }),
    'only the column for p': (given) => ({
      rows: workTable(given).rows.map(({ activity, p }) => ({ activity, p })),
    }),
  },
  wrongRules: {
    'the first activity that fits': following({ p: (_cell, p) => Math.min(p, 1) }),
    'takes the smaller': following({ opt: (ways) => Math.min(...ways) }),
    'adds p itself': following({ opt: ([leaving], { value, p }) => Math.max(leaving, value + p) }),
    'the largest value so far': following({
      opt: ([leaving], { value }) => Math.max(leaving, value),
    }),
    'adds up every value': following({ opt: ([leaving], { value }) => leaving + value }),
  },
  pattern: (given) => String(workTable(given).fields.chosen),
};
