import { at, format, integer, invalidProblem, type Random, timeOfDay, times } from '#engine';
import * as z from 'zod';
import type { Touching } from './activities.js';
import { touchingSchema } from './activity-problem.js';
import { tiesSchema } from './draw-weights.js';
import { type ListedTies, listedTiesSchema } from './listed-ties.js';
import { MAX_SIZE } from './numbers.js';

const timeSchema = z.int().min(-1_000_000_000).max(1_000_000_000).optional();
/** Up to this size two activities with the same times look like a misprint. */
const NO_TWINS_UP_TO = 20;

/** The size in a range that is too narrow for a kind's usual one. */
const SMALL_SIZE = 10;

const sizeSchema = z
  .int()
  .min(2, 'With fewer than 2 activities there is nothing to choose.')
  .max(MAX_SIZE, 'A problem has at most 1,000 activities.');

/** The options of a scheduling kind. It fills in the defaults, and refuses what plainly cannot be met. */
export function activityOptions(
  usualSize: number,
  rolesFor: (size: number) => Roles,
  { hasTieBreak = false } = {},
): z.ZodType<ActivityPlan> {
  const shared = z.strictObject({
    size: sizeSchema
      .optional()
      .describe(
        `How many activities; ${usualSize} if left out, or ${SMALL_SIZE} in a narrow range`,
      ),
    min: timeSchema.describe('The earliest start; 0 if left out').meta({ title: 'Minimum' }),
    max: timeSchema
      .describe('The latest finish; grows with size if left out')
      .meta({ title: 'Maximum' }),
    ties: tiesSchema.describe('none: no two finishes are equal. some: a tie offers a choice'),
    touching: touchingSchema,
    clock: z
      .boolean()
      .default(false)
      .describe('Times such as 9:30. The minimum and maximum are then hours; 8 to 23 if left out')
      .meta({ title: 'Times of day' }),
  });
  const options: z.ZodType<z.output<typeof shared> & { tieBreak?: ListedTies }> = hasTieBreak
    ? shared.extend({ tieBreak: listedTiesSchema })
    : shared;
  return options.transform(({ ties, touching, clock, tieBreak, ...given }) => {
    const span = Math.max(12, Math.ceil(2.4 * (given.size ?? usualSize)));
    if (clock) {
      const { size = usualSize } = given;
      return checked({
        size,
        ties,
        touching,
        tieBreak,
        ...clockPlan(given, span),
        ...rolesFor(size),
      });
    }
    const { min = given.max !== undefined && given.max <= 0 ? given.max - span : 0 } = given;
    const { max = min + span } = given;
    const { size = max - min < 2 * usualSize ? SMALL_SIZE : usualSize } = given;
    return checked({ size, min, max, ties, touching, tieBreak, ...rolesFor(size) });
  });
}

export interface ActivityPlan extends Roles {
  size: number;
  min: number;
  max: number;
  ties: z.infer<typeof tiesSchema>;
  touching: Touching;
  tieBreak?: ListedTies | undefined;
  /** Where time 0 is on the clock, and how long a unit of time is, both in minutes. */
  clock?: { start: number; unit: number };
}

/** The longest of the usual lengths of time that leaves about `span` of them in the hours given. */
export function clockPlan(
  { min = 8, max = 23 }: { min?: number | undefined; max?: number | undefined },
  span: number,
): Pick<ActivityPlan, 'min' | 'max' | 'clock'> {
  if (min < 0 || max > 24 || max <= min) {
    throw invalidProblem(
      'options',
      'With times of day, min and max are hours from 0 to 24, and min comes first.',
    );
  }
  const minutes = 60 * (max - min);
  const unit = [60, 30, 15, 10, 5].find((length) => minutes >= span * length) ?? 1;
  return { min: 0, max: minutes / unit, clock: { start: 60 * min, unit } };
}

interface Roles {
  /** The size of an optimal schedule. */
  taken: number;
  /** The places at which a second optimal schedule is not greedy. */
  rivals: number;
}

function checked(plan: ActivityPlan): ActivityPlan {
  const { size, min, max, ties, taken, rivals } = plan;
  if (max <= min) throw invalidProblem('options.max', `It is ${max}, not after min, ${min}.`);
  if (ties === 'some' && size === taken + rivals) {
    throw invalidProblem('options', `${size} activities leave no room for a tie. Use more.`);
  }
  if (!hasRoom(plan)) {
    if (plan.clock)
      throw invalidProblem('options', `${size} activities need more hours than that.`);
    const reason = `${size} activities need max to be at least ${leastSpan(plan)} above min`;
    const mend = ties === 'none' ? 'Widen the range, or allow ties.' : 'Widen the range.';
    throw invalidProblem('options', `${reason}. ${mend}`);
  }
  return plan;
}

export function hasRoom(plan: ActivityPlan): boolean {
  return plan.max - plan.min >= leastSpan(plan);
}

/** How much later than a finish the next start must be. */
const gapFor = (touching: Touching): number => (touching === 'clash' ? 1 : 0);

function leastSpan({ size, taken, rivals, ties, touching }: ActivityPlan): number {
  return (ties === 'none' ? size : taken + rivals) + (taken - 1) * gapFor(touching);
}

interface Times {
  start: number;
  finish: number;
}

export interface DrawnActivities {
  /** In order of finish. */
  intervals: Times[];
  /** An optimal schedule, with the rivals in place of the greedy choices that they overlap. */
  schedule: Times[];
}

/**
 * A greedy choice leads each group, and the others overlap it. A mate finishes with it. A decoy lies
 * between it and the rival, and is what a wrong rule would bring in.
 */
type Role = 'greedy' | 'mate' | 'decoy' | 'rival' | 'rejected';

interface Group {
  members: { role: Role; finish: number }[];
  /** What the group is to catch out: a misread rule for touching, or going by start or by length. */
  trap: 'touching' | 'start' | 'length';
}

const TRIES_AGAINST_TWINS = 4;

/**
 * One try. The instance is built around its schedules, since by luck alone a long list would not
 * have the planned ones, and few wrong rules would go wrong twice. A string says why the try was no good.
 */
export function drawActivities(plan: ActivityPlan, random: Random): DrawnActivities | string {
  const { size, min, max } = plan;
  const gap = gapFor(plan.touching);
  // Without a wait, a selection could be made by taking whatever starts just at the free time.
  const leastWait = plan.rivals === 0 ? 1 - gap : 0;
  const reach = Math.ceil((max - min) / plan.taken);
  const drawn: DrawnActivities = { intervals: [], schedule: [] };
  const seen = new Set<string>();
  let greedyFrom = min;
  let scheduleFrom = min;
  let rejected = random.between(0, 1);
  for (const { members, trap } of drawGroups(plan, random)) {
    const leader = at(members, 0);
    const kept = members.find(({ role }) => role === 'rival') ?? leader;
    let leaderStart = min;
    // The leader or the decoy fits after the rival before, so one wrong exchange spares no others.
    const startRange = (role: Role, latest: number): [earliest: number, latest: number] => {
      if (role === 'mate') return [greedyFrom, latest];
      if (role === 'rival') return [scheduleFrom, latest];
      if (role === 'decoy')
        return trap === 'start' ? [scheduleFrom, leaderStart - 1] : [latest, latest];
      if (role === 'greedy') {
        if (kept === leader && trap !== 'start') return [scheduleFrom, scheduleFrom];
        if (kept === leader) return [scheduleFrom + leastWait, scheduleFrom + 1];
        if (trap === 'start') return [scheduleFrom + 1, scheduleFrom + 2];
        return trap === 'length' ? [scheduleFrom, scheduleFrom] : [greedyFrom, greedyFrom];
      }
      if (kept !== leader) return [latest - 1, latest];
      // Every other one is long, so that the order of starts is not the order of finishes.
      return rejected++ % 2 === 0 ? [greedyFrom - reach, greedyFrom - 1] : [latest, latest];
    };
    for (const member of members) {
      const { role, finish } = member;
      const latest = Math.min(leader.finish - 1 + gap, finish - 1);
      const within = (time: number): number => Math.max(min, Math.min(time, latest));
      let start = min;
      for (let tries = 0; tries < TRIES_AGAINST_TWINS; tries++) {
        const [from, to] = startRange(role, latest);
        start = random.between(within(from), Math.max(within(from), within(to)));
        if (!seen.has(`${start} ${finish}`)) break;
      }
      seen.add(`${start} ${finish}`);
      drawn.intervals.push({ start, finish });
      if (member === leader) leaderStart = start;
      if (member === kept) drawn.schedule.push(at(drawn.intervals, -1));
    }
    greedyFrom = leader.finish + gap;
    scheduleFrom = kept.finish + gap;
  }
  if (size > NO_TWINS_UP_TO || max - min < 2 * size || seen.size === size) return drawn;
  return 'two activities would have the same times. Widen the range.';
}

function drawGroups(plan: ActivityPlan, random: Random): Group[] {
  const { size, min, max, taken, rivals, ties } = plan;
  const others = size - taken - rivals - (ties === 'some' ? 1 : 0);
  const decoys = Math.min(rivals, others);
  const followers = times(taken, (): Role[] => []);
  random.distinct(rivals, 0, taken - 1).forEach((place, count) => {
    followers[place] = count < decoys ? ['decoy', 'rival'] : ['rival'];
  });
  // The place opposite one that stays is of the sort, odd or even, that can spare an exchange.
  const staying = followers.findIndex((roles) => roles.length === 0);
  const lengthPlace = rivals > 4 ? (staying + 3) % taken : undefined;
  // Any number of rejected ones may follow a leader as well as any other, so no run of yes and no pays.
  const slots = followers.flatMap((roles) => times(roles.length + 1, () => roles));
  const spots = random.distinct(others - decoys, 0, slots.length + others - decoys - 2);
  for (const [before, spot] of spots.sort((a, b) => a - b).entries()) {
    const roles = at(slots, spot - before);
    roles.splice(random.between(0, roles.length), 0, 'rejected');
  }
  const matePlace = ties === 'some' ? random.between(0, taken - 1) : undefined;
  // At every other place, since a student who misreads the rule is off course at the next one.
  const touchParity = taken % 2 === 0 ? 1 : random.between(0, 1);

  // Each finish is the least that its role allows, plus a growing share of the spare time.
  const slack = max - min - leastSpan(plan);
  // Where ties are allowed they are still kept few, if there is room, since a guess may win by one.
  const spacing = ties !== 'none' && slack >= 2 * others ? others : 0;
  const shares = size + taken + (lengthPlace === undefined ? 0 : 3);
  const spare = times(shares, () => random.between(0, slack - spacing));
  spare.sort((a, b) => b - a);
  let least = min - gapFor(plan.touching);
  let finish = min;
  return followers.map((roles, place) => {
    const lead: Role[] = place === matePlace ? ['greedy', 'mate'] : ['greedy'];
    // A leader has further shares, which leave room for different starts and can make it long.
    spare.length -= place === lengthPlace ? 4 : 1;
    const members = [...lead, ...roles].map((role) => {
      if (role === 'greedy') least += 1 + gapFor(plan.touching);
      else if (role === 'rival' || ties === 'none') least += 1;
      else if (spacing > 0 && role !== 'mate')
        least += role === 'decoy' ? 1 : random.pick([0, 1, 1, 1]);
      if (role !== 'mate') finish = least + (spare.pop() ?? 0);
      return { role, finish };
    });
    if (place === lengthPlace) return { members, trap: 'length' };
    return { members, trap: place > 0 && place % 2 === touchParity ? 'touching' : 'start' };
  });
}

/** The `activities` and `touching` of a generated problem. */
export function activitiesJson(
  drawn: readonly Times[],
  touching: Touching,
  clock?: ActivityPlan['clock'],
): Record<string, unknown> {
  const written = (time: number): number | string =>
    clock ? format(timeOfDay(integer(clock.start + time * clock.unit).div(60))) : time;
  const activities = drawn.map((one) => ({
    ...one,
    start: written(one.start),
    finish: written(one.finish),
  }));
  return touching === 'allowed' ? { activities } : { activities, touching };
}
