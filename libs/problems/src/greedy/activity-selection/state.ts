import { at, compare, equal, type Exact } from '#engine';
import {
  type Activity,
  byFinish,
  clashes,
  findClash,
  fitsAfter,
  type Touching,
} from '../../common/activities.js';
import { asListed } from '../../common/listed-ties.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import type { Row } from './problem.js';

export interface State {
  queue: SortedQueue<Activity>;
  taken: readonly Activity[];
  /** As last written. */
  freeFrom?: Exact | undefined;
  /** The latest finish among those taken. It differs from `freeFrom` only after a mistake. */
  latest?: Exact | undefined;
  touching: Touching;
  byName: ReadonlyMap<string | undefined, Activity>;
}

export interface Decision {
  activity: Activity;
  take: boolean;
}

/** Of a longer tie, only so many are tried for a row that names none of them. */
const LONGEST_TIE = 8;
/** An activity that comes after its turn is compared with only so many of the last ones taken. */
const TAKEN_IN_VIEW = 12;

export function inFinishOrder(activities: readonly Activity[]): SortedQueue<Activity> {
  return SortedQueue.of(activities, (a, b) => compare(a.finish, b.finish));
}

/** One of zero length still comes last among equal finishes, or it could lose an activity. */
export function inListedOrder(activities: readonly Activity[]): SortedQueue<Activity> {
  const listed = asListed(activities);
  const isPoint = ({ start, finish }: Activity): number => Number(equal(start, finish));
  return SortedQueue.of(
    activities,
    (a, b) => compare(a.finish, b.finish) || isPoint(a) - isPoint(b) || listed(a, b),
  );
}

/** The activity that a row names, if it is yet to be considered. */
export function waitingFor({ queue, byName }: State, row?: Row): Activity | undefined {
  const activity = byName.get(row?.activity);
  return activity && queue.has(activity) ? activity : undefined;
}

export function dueFor(state: State, row?: Row): Activity[] {
  return state.queue.due(waitingFor(state, row)).slice(0, LONGEST_TIE);
}

export function clashWith(
  state: State,
  activity: Activity,
  touching = state.touching,
): Activity | undefined {
  const { taken, latest } = state;
  if (!latest || fitsAfter(activity, latest, touching)) return undefined;
  const inView = compare(activity.finish, latest) < 0 ? taken.slice(-TAKEN_IN_VIEW) : taken;
  return inView.findLast((other) => clashes(activity, other, touching));
}

/** Whether the last one taken has no length and is at this one's finish, so that this can go before it. */
export function endsAtZeroLength({ taken }: State, { finish }: Activity): boolean {
  const last = taken.at(-1);
  return !!last && equal(last.start, finish) && equal(last.finish, finish);
}

/**
 * Take it if it clashes with none taken. Students test that by the time that they last wrote, which
 * comes to the same unless they have made a mistake. Where the two tests differ, either will do.
 */
export function decide(state: State, activity: Activity): Decision[] {
  const fits = !clashWith(state, activity);
  const isLateEnough = fitsAfter(activity, state.freeFrom, state.touching);
  const takes = fits === isLateEnough || endsAtZeroLength(state, activity) ? [fits] : [!fits, fits];
  return takes.map((take) => ({ activity, take }));
}

export function activitiesNamed({ byName }: State, names: readonly string[]): Activity[] {
  return names.flatMap((name) => byName.get(name) ?? []);
}

/** Whether these are the activities taken, or others that fit together and finish when they do. */
export function isTakenUnderSomeTie(state: State, names: readonly string[]): boolean {
  const named = activitiesNamed(state, [...new Set(names)]).sort(byFinish);
  const taken = state.taken.toSorted(byFinish);
  if (names.length !== taken.length || named.length !== taken.length) return false;
  if (named.every((activity) => taken.includes(activity))) return true;
  const finishAlike = named.every(({ finish }, index) => equal(finish, at(taken, index).finish));
  return finishAlike && !findClash(named, state.touching);
}
