import { counted, equal, type Mistake, mistake, listed, say } from '#engine';
import { clashes, withTimes } from '../common/activities.js';
import { namesOf } from '../common/names.js';
import {
  type Change,
  changeBetween,
  exchanged,
  type Ranked,
  type Schedule,
  sizeOf,
  type Timeline,
} from './timeline.js';

/** A row with its names looked up. A blank cell is undefined. */
export interface Exchange {
  leaving: Ranked | undefined;
  entering: Ranked | undefined;
  schedule: Schedule | undefined;
  /** A name that the schedule lists more than once. */
  twice: string | undefined;
}

/** A row, judged from the schedule that the student had before it. */
export interface Judged {
  before: Schedule;
  /** What their `out` and `in` make of it. */
  applied: Schedule;
  /** How many activities their schedule is away from that. */
  distance: number;
  leaving: Ranked | undefined;
  entering: Ranked | undefined;
  faults: { out: Mistake | undefined; in: Mistake | undefined; schedule: Mistake | undefined };
}

const NO_CHANGE: Change = { removed: [], added: [] };

/** `settled` holds the non-greedy activities that an earlier slip has already paid for. */
export function judgeExchange(
  timeline: Timeline,
  before: Schedule,
  settled: ReadonlySet<Ranked>,
  row: Exchange,
): Judged {
  // A blank name is taken from what the schedule shows.
  const shown = (): Change | undefined => row.schedule && changeBetween(before, row.schedule);
  const { leaving = shown()?.removed[0], entering = shown()?.added[0] } = row;
  const applied = exchanged(before, leaving, entering);
  const mismatch = row.schedule ? changeBetween(applied, row.schedule) : NO_CHANGE;
  const due = timeline.firstNonGreedy(before, settled);

  const target = leaving && before.includes(leaving) ? leaving : due;
  const outFault = row.leaving && judgeOut(timeline, before, due, row.leaving);
  const inFault = row.entering && judgeIn(timeline, before, target, row.entering);
  const scheduleFault = row.schedule && judgeSchedule(before, row.schedule, row.twice, mismatch);
  const faults = { out: outFault, in: inFault, schedule: scheduleFault };
  return { before, applied, distance: sizeOf(mismatch), leaving, entering, faults };
}

function judgeOut(
  timeline: Timeline,
  before: Schedule,
  due: Ranked | undefined,
  leaving: Ranked,
): Mistake | undefined {
  const { name } = leaving;
  if (leaving === due || leaving === timeline.firstNonGreedy(before)) return undefined;
  if (!before.includes(leaving)) {
    return mistake('not-in-schedule', () => `${name} is not in the schedule before this row.`);
  }
  const place = before.indexOf(leaving);
  const isBeaten = timeline.isBeaten(leaving, before[place - 1]);
  return mistake('not-first-non-greedy', () =>
    isBeaten || (due && due.rank < leaving.rank)
      ? `You take out ${name}, but an activity before it in the schedule is not greedy.`
      : `${withTimes(leaving)} need not go: nothing that fits there finishes earlier.`,
  );
}

function judgeIn(
  timeline: Timeline,
  before: Schedule,
  target: Ranked | undefined,
  entering: Ranked,
): Mistake | undefined {
  const { name, start, finish } = entering;
  if (entering !== target && before.includes(entering)) {
    return mistake('changed-size', () => `${name} is in the schedule already, so it would shrink.`);
  }
  const previous = target ? before[before.indexOf(target) - 1] : before.at(-1);
  if (previous && !timeline.fits(entering, previous)) {
    const touch = equal(start, previous.finish) ? ' In this problem touching is a clash.' : '';
    return mistake(
      'clash',
      () => `${withTimes(entering)} cannot follow ${withTimes(previous)}.${touch}`,
    );
  }
  if (!timeline.isBeaten(entering, previous)) return undefined;
  const where = previous ? ` that fits after ${previous.name}` : '';
  return mistake(
    'not-earliest-finish',
    () => say`${name} finishes at ${finish}, but another activity${where} finishes earlier.`,
  );
}

function judgeSchedule(
  before: Schedule,
  written: Schedule,
  twice: string | undefined,
  { removed, added }: Change,
): Mistake | undefined {
  if (twice !== undefined) return mistake('changed-size', () => `This lists ${twice} twice.`);
  const differences = (): string =>
    [
      ...(added.length > 0 ? [`has ${listed(namesOf(added))}`] : []),
      ...(removed.length > 0 ? [`lacks ${listed(namesOf(removed))}`] : []),
    ].join(' and ');
  if (written.length !== before.length) {
    const size = counted(written.length, 'activity', 'activities');
    return mistake(
      'changed-size',
      () => `This has ${size}, and the schedule before it had ${before.length}.`,
    );
  }
  if (removed.length + added.length === 0) return undefined;
  return mistake(
    'schedule-mismatch',
    () => `This is not what your exchange makes of the schedule before it: it ${differences()}.`,
  );
}

/** The clash that the exchange brings into the schedule, if any. */
export function newClash(timeline: Timeline, { applied, entering }: Judged): Mistake | undefined {
  if (!entering) return undefined;
  const place = applied.indexOf(entering);
  const neighbours = [applied[place - 1], applied[place + 1]];
  const other = neighbours.find((a) => a && clashes(a, entering, timeline.touching));
  return (
    other && mistake('clash', () => `${withTimes(entering)} clashes with ${withTimes(other)}.`)
  );
}
