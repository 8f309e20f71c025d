import { integer, times } from '#engine';
import {
  byLength,
  byStart,
  clashes,
  type Interval,
  type Touching,
} from '../../common/activities.js';
import { mostCompatible } from '../../common/activity-checks.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import {
  type ActivityRule,
  checkTimes,
  drawSchedule,
  intervalsOf,
  runActivities,
} from './activity-runs.js';
import type { Heuristic } from './heuristic.js';

interface KnownInstance {
  takes: string;
  insight: string;
  /** Times from 0. No two activities touch, so it loses under either convention. */
  pattern: (copies: number) => [number, number][];
}

const LONG_ONE: Omit<KnownInstance, 'takes'> = {
  insight: 'One long activity starts first and blocks two short ones.',
  pattern: () => [[0, 5], [1, 2], [3, 4]], // prettier-ignore
};

const KNOWN_INSTANCES: Record<ActivityRule, KnownInstance> = {
  'shortest-first': {
    takes: 'is shortest',
    insight: 'A short activity overlaps two longer ones, and blocks both.',
    pattern: () => [[3, 6], [0, 4], [5, 9]], // prettier-ignore
  },
  'earliest-start': { ...LONG_ONE, takes: 'starts first' },
  'least-idle': {
    ...LONG_ONE,
    takes: 'leaves the least idle time after the last one taken (to begin with, starts first)',
  },
  'fewest-conflicts': {
    takes: 'clashes with the fewest others that are left',
    insight:
      'Four activities fit in a row. Copies of other activities give them many clashes. So an activity that overlaps the middle two has the fewest clashes, and is taken first.',
    pattern: (copies) => [
      ...([[5, 8], [0, 2], [3, 6], [7, 10], [11, 13]] as [number, number][]), // prettier-ignore
      ...times<[number, number]>(copies, () => [1, 4]),
      ...times<[number, number]>(copies, () => [9, 12]),
    ],
  },
};

export function activityHeuristic(
  heuristic: ActivityRule,
  touching: Touching,
  mustAlwaysLose: boolean,
): Heuristic {
  const { takes, insight, pattern } = KNOWN_INSTANCES[heuristic];
  const least = pattern(mustAlwaysLose ? 3 : 2);
  const width = Math.max(...least.flat());
  return {
    columns: ['start', 'finish'],
    takes: ['touching'],
    divides: false,
    setting: `To choose as many activities as possible without a clash, a heuristic takes the activity that ${takes}, drops those that clash with it, and repeats.`,
    conventions: [TOUCHING_RULE[touching], 'Several activities may have the same times.'],
    measure: 'the number of activities',
    noun: 'activities',
    insight,
    needs: { rows: least.length, floor: -Infinity, width },
    construct: (size, min, max) => {
      const core = pattern(3).length <= size ? pattern(3) : least;
      const unit = Math.floor((max - min) / width);
      const scaled = (time: number): number => (time === width ? max : min + time * unit);
      // An activity that spans everything is no better a choice than any other, so it can pad.
      return { rows: times(size, (index) => (core[index] ?? [0, width]).map(scaled)) };
    },
    checkRow: checkTimes,
    run: (instance) => runActivities(heuristic, touching, instance),
    recompute: (instance) => ({
      greedy: integer(countPicks(intervalsOf(instance), heuristic, touching)),
      optimal: integer(mostCompatible(intervalsOf(instance), touching)),
    }),
    draw: drawSchedule,
  };
}

function countPicks(left: Interval[], heuristic: ActivityRule, touching: Touching): number {
  const apartFrom = (a: Interval): Interval[] =>
    left.filter((b) => b !== a && !clashes(a, b, touching));
  const byConflicts = (a: Interval, b: Interval): number =>
    apartFrom(b).length - apartFrom(a).length;
  const order =
    heuristic === 'fewest-conflicts'
      ? byConflicts
      : heuristic === 'shortest-first'
        ? byLength
        : byStart;
  const [first] = left.toSorted(order);
  return first ? 1 + countPicks(apartFrom(first), heuristic, touching) : 0;
}
