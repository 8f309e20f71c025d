import {
  counted,
  equal,
  type Exact,
  listed,
  type Mistake,
  mistake,
  say,
  type Step,
  UNRELATED,
} from '#engine';
import { clashes, withTimes } from '../../common/activities.js';
import { namesOf } from '../../common/names.js';
import type { Row } from './problem.js';
import type { Exchange, State } from './state.js';
import { changeBetween, type Ranked } from './timeline.js';

export function wrongOut(state: State, out: Ranked, entering?: Ranked): Mistake {
  const { schedule, due, timeline } = state;
  if (!schedule.includes(out)) {
    const code = out === entering ? 'out-and-in-swapped' : 'not-in-schedule';
    return mistake(code, () => `${out.name} is not in the schedule before this row.`);
  }
  return mistake('not-first-non-greedy', () =>
    timeline.isBeaten(out, state.before(out)) || (due && due.rank < out.rank)
      ? `You take out ${out.name}, but an activity before it in the schedule is not greedy.`
      : `${withTimes(out)} can stay: no activity that fits there finishes earlier.`,
  );
}

/** `isInUnderOut` says that the activity that should come in was written under Out. */
export function wrongIn(state: State, move: Exchange, isInUnderOut = false): Mistake {
  const { out, in: entering } = move;
  const { name, start, finish } = entering;
  const { schedule, timeline } = state;
  if (isInUnderOut && entering === out) {
    return mistake('out-and-in-swapped', () => 'Out and In are the wrong way round.');
  }
  if (entering !== out && schedule.includes(entering)) {
    return mistake(
      'changed-size',
      () => `${name} is already in the schedule, so the schedule would get smaller.`,
    );
  }
  const before = state.before(out);
  if (before && !timeline.fits(entering, before)) {
    const touch = equal(start, before.finish) ? ' In this problem touching is a clash.' : '';
    return mistake(
      'clash',
      () => `${withTimes(entering)} cannot follow ${withTimes(before)}.${touch}`,
    );
  }
  if (!timeline.isBeaten(entering, before)) {
    return mistake(
      'schedule-mismatch',
      () => `${name} is not the activity that is new in your schedule.`,
    );
  }
  const after = schedule[schedule.indexOf(out) + 1];
  if (after && clashes(entering, after, timeline.touching)) {
    return mistake('clash', () => `${withTimes(entering)} clashes with ${withTimes(after)}.`);
  }
  const where = before ? ` that fits after ${before.name}` : '';
  return mistake(
    'not-earliest-finish',
    () => say`${name} finishes at ${finish}, but another activity${where} finishes earlier.`,
  );
}

export function wrongSchedule(
  written: readonly string[],
  names: readonly string[],
  { state: { timeline, schedule }, left }: Step<State, Exchange, Row>,
): Mistake {
  const { removed, added } = changeBetween(
    timeline.scheduleOf(names),
    timeline.scheduleOf(written),
  );
  if (removed.length > 1 || added.length > 1) return { ...UNRELATED, message: differences };
  const twice = written.find((name, index) => name === written[index - 1]);
  if (twice !== undefined) return mistake('changed-size', () => `This lists ${twice} twice.`);
  if (written.length === schedule.length) return mistake('schedule-mismatch', differences);
  const size = counted(written.length, 'activity', 'activities');
  return mistake(
    'changed-size',
    () => `This has ${size}, and the schedule before it had ${schedule.length}.`,
  );

  function differences(): string {
    if (removed.length + added.length === 0) return `This row replaces nothing: ${left.out} stays.`;
    const has = added.length > 0 ? [`has ${listed(namesOf(added))}`] : [];
    const lacks = removed.length > 0 ? [`lacks ${listed(namesOf(removed))}`] : [];
    return `This is not the schedule after your exchange: it ${[...has, ...lacks].join(' and ')}.`;
  }
}

export function wrongCount(count: Exact): Mistake {
  return mistake(
    'wrong-count',
    () => say`The exchanges do not end in a schedule of size ${count}. Count activities, not rows.`,
  );
}
