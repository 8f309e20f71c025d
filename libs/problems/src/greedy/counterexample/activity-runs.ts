import { at, compare, type Drawing, type Exact, say } from '#engine';
import {
  byLength,
  byStart,
  clashes,
  earliestFinishSchedule,
  type Interval,
  type Touching,
} from '../../common/activities.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import {
  type Comparison,
  type Heuristic,
  type Instance,
  rowName,
  rowsIn,
  type Run,
  takes,
} from './heuristic.js';
import { compareRuns, everyRun, type Progress, ranksOf } from './tie-breaks.js';

export type ActivityRule = 'shortest-first' | 'earliest-start' | 'fewest-conflicts' | 'least-idle';

export function runActivities(
  rule: ActivityRule,
  touching: Touching,
  instance: Instance,
): Comparison {
  const activities = intervalsOf(instance);
  const rows = [...activities.keys()];
  const conflicts = activities.map((a) =>
    rows.filter((row) => activities[row] !== a && clashes(a, at(activities, row), touching)),
  );
  const ranks = ranksOf(activities, rule === 'shortest-first' ? byLength : byStart);
  const ends = everyRun({
    start: { uses: 0, value: 0n, left: rows },
    options: ({ left }) => left,
    rank: (row, { left }) =>
      rule === 'fewest-conflicts'
        ? at(conflicts, row).filter((other) => left.includes(other)).length
        : at(ranks, row),
    take: ({ uses, value, left }, row) => ({
      uses: uses | (1 << row),
      value: value + 1n,
      left: left.filter((other) => other !== row && !at(conflicts, row).includes(other)),
    }),
  });
  const schedule = earliestFinishSchedule(activities, touching);
  const uses = schedule.reduce((mask, activity) => mask | (1 << activities.indexOf(activity)), 0);
  return compareRuns<Progress>(ends, { uses, value: BigInt(schedule.length) }, 1n, (end) => ({
    description: `takes ${rowsIn(end.uses, instance)}`,
  }));
}

export function intervalsOf({ rows }: Instance): Interval[] {
  return rows.map(({ numbers }) => ({ start: at(numbers, 0), finish: at(numbers, 1) }));
}

export function checkTimes(numbers: readonly Exact[]): ReturnType<Heuristic['checkRow']> {
  const [start, finish] = [at(numbers, 0), at(numbers, 1)];
  if (compare(start, finish) <= 0) return undefined;
  return { column: 'finish', reason: say`It finishes at ${finish}, before its start at ${start}.` };
}

export function drawSchedule(
  title: string,
  instance: Instance,
  run: Run,
  done: number,
): Drawing<'timeline'> {
  const span = intervalsOf(instance).map((interval, index) => {
    const value = at(instance.rows, index).numbers[2];
    return { ...interval, name: value ? say`${rowName(index)}, worth ${value}` : rowName(index) };
  });
  return timelineDrawing(title, span.slice(0, done), {
    span,
    standing: (activity) => ({
      state: takes(run, span.indexOf(activity)) ? 'taken' : 'rejected',
      ...(activity === span[done - 1] && { current: true }),
    }),
  });
}
