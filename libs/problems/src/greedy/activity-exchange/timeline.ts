import { at, equal } from '#engine';
import { type Activity, byFinish, fitsAfter, type Touching } from '../../common/activities.js';
import { namesOf } from '../../common/names.js';

export interface Ranked extends Activity {
  /** Its place in order of finish. */
  rank: number;
  /** The same for equal finishes, and less for an earlier one. */
  tier: number;
}

/** Activities in order of finish, none twice. As a student has it, it may hold a clash. */
export type Schedule = readonly Ranked[];

/** The activities of a problem, indexed so that asking what is greedy takes no search. */
export class Timeline {
  readonly activities: Ranked[] = [];
  private readonly byName = new Map<string | undefined, Ranked>();
  /** Marking reads one list of names many times over. */
  private readonly knownSchedules = new WeakMap<readonly string[], Schedule>();
  /** By rank: the first to finish of those that can follow it. */
  private readonly successors: (Ranked | undefined)[];

  constructor(
    given: readonly Activity[],
    readonly touching: Touching,
  ) {
    for (const { name, start, finish } of given.toSorted(byFinish)) {
      const before = this.activities.at(-1);
      const rank = this.activities.length;
      const tier = before && equal(before.finish, finish) ? before.tier : rank;
      this.activities.push({ name, start, finish, rank, tier });
      this.byName.set(name, at(this.activities, rank));
    }
    // What cannot follow an early finish cannot follow a later one, so one pass finds them all.
    let next = 0;
    this.successors = this.activities.map((activity) => {
      next = Math.max(next, activity.rank + 1);
      while (next < given.length && !this.fits(at(this.activities, next), activity)) next++;
      return this.activities[next];
    });
  }

  find(name: string | undefined): Ranked | undefined {
    return this.byName.get(name);
  }

  /** For a name from an answer, which was read against the list of activities. */
  named(name: string): Ranked {
    return at(this.activities, this.find(name)?.rank ?? Infinity);
  }

  namesIn(schedule: Schedule): readonly string[] {
    const names = namesOf(schedule);
    this.knownSchedules.set(names, schedule);
    return names;
  }

  /** Leaves out unknown and repeated names. */
  scheduleOf(names: readonly string[]): Schedule {
    const known = this.knownSchedules.get(names);
    if (known) return known;
    const found = new Set(names.flatMap((name) => this.find(name) ?? []));
    const schedule = [...found].sort((a, b) => a.rank - b.rank);
    this.knownSchedules.set(names, schedule);
    return schedule;
  }

  fits(activity: Ranked, before: Ranked | undefined): boolean {
    return fitsAfter(activity, before?.finish, this.touching);
  }

  greedyAfter(before: Ranked | undefined): Ranked | undefined {
    return before ? this.successors[before.rank] : this.activities[0];
  }

  /** Whether something that can follow `before` finishes earlier than the activity does. */
  isBeaten(activity: Ranked, before: Ranked | undefined): boolean {
    return (this.greedyAfter(before) ?? activity).tier < activity.tier;
  }

  /** Equal finishes are ranked by start, so all that tie with the first to fit also fit. */
  greedyChoicesAfter(before: Ranked | undefined): Ranked[] {
    const first = this.greedyAfter(before);
    if (!first) return [];
    let end = first.rank + 1;
    while (this.activities[end]?.tier === first.tier) end++;
    return this.activities.slice(first.rank, end);
  }

  firstNonGreedy(schedule: Schedule, except?: ReadonlySet<Ranked>): Ranked | undefined {
    return schedule.find((a, place) => this.isBeaten(a, schedule[place - 1]) && !except?.has(a));
  }
}

export function exchanged(schedule: Schedule, leaving: Ranked, entering: Ranked): Schedule {
  const result = [...schedule];
  for (const activity of [leaving, entering]) {
    const place = result.indexOf(activity);
    if (place >= 0) result.splice(place, 1);
  }
  result.splice(result.findLastIndex((a) => a.rank < entering.rank) + 1, 0, entering);
  return result;
}

type Change = Record<'removed' | 'added', Ranked[]>;

export function changeBetween(from: Schedule, to: Schedule): Change {
  const change: Change = { removed: [], added: [] };
  let next = 0;
  for (const activity of from) {
    while ((to[next]?.rank ?? Infinity) < activity.rank) change.added.push(at(to, next++));
    if (to[next] === activity) next++;
    else change.removed.push(activity);
  }
  change.added.push(...to.slice(next));
  return change;
}
