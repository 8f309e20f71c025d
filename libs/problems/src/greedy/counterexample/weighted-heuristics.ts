import { add, at, compare, type Exact, isNegative, max, sum, times, ZERO } from '#engine';
import {
  byFinish,
  clashes,
  fitsAfter,
  type Interval,
  scheduleInOrder,
  type Touching,
} from '../../common/activities.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import type { Order } from '../../common/sorted-queue.js';
import { tally } from '../../common/tally.js';
import { checkTimes, drawSchedule } from './activity-runs.js';
import { type Comparison, type Heuristic, type Instance, rowsIn, takes } from './heuristic.js';
import {
  compareRuns,
  everyRun,
  leastBy,
  type Progress,
  ranksOf,
  scaled,
  scaleFor,
} from './tie-breaks.js';

interface Valued extends Interval {
  value: Exact;
}

interface WeightedRule {
  picks: string;
  order: Order<Valued>;
  insight: string;
  /** No two activities touch, so it loses under either convention. */
  make: (low: number, high: number) => number[][];
}

// prettier-ignore
const RULES = {
  'weighted-earliest-finish': {
    picks: 'finishes first',
    order: (a, b) => compare(a.finish, b.finish),
    insight: 'An activity of little value finishes first, and blocks a valuable one.',
    make: (low, high) => [[low, high - 1, low], [low + 1, high, high]],
  },
  'weighted-highest-value': {
    picks: 'is worth most',
    order: (a, b) => compare(b.value, a.value),
    insight: 'The most valuable activity blocks two that are worth more together.',
    make: (low, high) => {
      const middle = Math.floor((low + high) / 2);
      return [[low, high, high], [low, middle, high - 1], [middle + 1, high, high - 1]];
    },
  },
} satisfies Record<string, WeightedRule>;

export function weightedHeuristic(name: keyof typeof RULES, touching: Touching): Heuristic {
  const { picks, order, insight, make }: WeightedRule = RULES[name];
  return {
    columns: ['start', 'finish', 'value'],
    takes: ['touching'],
    divides: false,
    setting: `To choose activities of the most total value without a clash, a heuristic takes the activity that ${picks}, drops those that clash with it, and repeats.`,
    conventions: [TOUCHING_RULE[touching], 'No value may be negative.'],
    measure: 'the total value',
    noun: 'activities',
    insight,
    needs: { rows: make(1, 4).length, floor: 1, width: 3 },
    losesOften: name === 'weighted-earliest-finish',
    construct: (size, low, high) => ({
      rows: times(size, (index) => make(low, high)[index] ?? [low, high, low]),
    }),
    checkRow: (numbers) =>
      checkTimes(numbers) ??
      (isNegative(at(numbers, 2))
        ? { column: 'value', reason: 'A value cannot be negative.' }
        : undefined),
    run: (instance) => run(order, touching, instance),
    recompute: (instance) => ({
      greedy: valueOf(scheduleInOrder(activitiesOf(instance).sort(order), touching)),
      optimal: bestValue(activitiesOf(instance), touching),
    }),
    draw: (title, instance, shown, done) => {
      const taken = activitiesOf(instance).filter(
        (_, index) => index < done && takes(shown, index),
      );
      return {
        ...drawSchedule(title, instance, shown, done),
        tallies: [tally('Value', valueOf(taken))],
      };
    },
  };
}

function activitiesOf({ rows }: Instance): Valued[] {
  return rows.map(({ numbers }) => ({
    start: at(numbers, 0),
    finish: at(numbers, 1),
    value: at(numbers, 2),
  }));
}

function valueOf(activities: readonly Valued[]): Exact {
  return sum(activities.map(({ value }) => value));
}

function run(order: Order<Valued>, touching: Touching, instance: Instance): Comparison {
  const activities = activitiesOf(instance);
  const scale = scaleFor(activities.map(({ value }) => value));
  const values = activities.map(({ value }) => scaled(value, scale));
  const fits = activities.map((a) => activities.map((b) => a !== b && !clashes(a, b, touching)));
  const schedulesBy = (ranks: number[]): Progress[] =>
    everyRun({
      start: { uses: 0, value: 0n, left: [...activities.keys()] },
      options: ({ left }) => left,
      rank: (row) => at(ranks, row),
      take: ({ uses, value, left }, row) => ({
        uses: uses | (1 << row),
        value: value + at(values, row),
        left: left.filter((other) => at(fits, row)[other]),
      }),
    });
  // With all ranks equal, the runs are all the schedules to which nothing can be added.
  const optimal = leastBy(schedulesBy(activities.map(() => 0)), ({ value }) => -value);
  return compareRuns(schedulesBy(ranksOf(activities, order)), optimal, scale, ({ uses }) => ({
    description: `takes ${rowsIn(uses, instance)}`,
  }));
}

/** By dynamic programming over the schedules that end with each activity. */
function bestValue(activities: readonly Valued[], touching: Touching): Exact {
  const ends: { finish: Exact; total: Exact }[] = [];
  for (const activity of activities.toSorted(byFinish)) {
    const before = ends.filter(({ finish }) => fitsAfter(activity, finish, touching));
    const total = add(before.map((end) => end.total).reduce(max, ZERO), activity.value);
    ends.push({ finish: activity.finish, total });
  }
  return ends.map(({ total }) => total).reduce(max);
}
