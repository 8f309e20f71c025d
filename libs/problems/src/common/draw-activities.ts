import { at, integer, invalidProblem, type Random, times } from '#engine';
import * as z from 'zod';
import type { Interval, Touching } from './activities.js';
import { touchingSchema } from './activity-problem.js';
import { tiesSchema } from './draw-weights.js';
import { MAX_SIZE, toJson } from './numbers.js';

const timeSchema = z.int().min(-1_000_000_000).max(1_000_000_000).optional();
/** Up to this size two activities with the same times look like a misprint. */
const NO_TWINS_UP_TO = 16;

/** The options of the scheduling kinds. Pass what they parse to `activityPlan`. */
export const activityOptionsShape = {
  size: z
    .int()
    .min(2, 'With fewer than 2 activities there is nothing to choose.')
    .max(MAX_SIZE, 'A problem has at most 1,000 activities.')
    .default(10)
    .describe('How many activities'),
  min: timeSchema.describe('The earliest start; 0 if left out').meta({ title: 'Minimum' }),
  max: timeSchema
    .describe('The latest finish; grows with size if left out')
    .meta({ title: 'Maximum' }),
  ties: tiesSchema.describe('none: no two finishes are equal. some: a tie offers a choice'),
  touching: touchingSchema,
};

export interface ActivityPlan extends Roles {
  size: number;
  min: number;
  max: number;
  ties: z.infer<typeof tiesSchema>;
  touching: Touching;
}

interface Roles {
  /** The size of an optimal schedule. */
  taken: number;
  /** The places at which a second optimal schedule is not greedy. */
  rivals: number;
}

/** Fills in the defaults, and refuses what plainly cannot be met. */
export function activityPlan(
  options: z.infer<z.ZodObject<typeof activityOptionsShape>>,
  roles: Roles,
): ActivityPlan {
  const { size, ties, touching } = options;
  const span = Math.max(12, Math.ceil(2.4 * size));
  const { min = options.max !== undefined && options.max <= 0 ? options.max - span : 0 } = options;
  const { max = min + span } = options;
  if (max <= min) throw invalidProblem('options.max', `It is ${max}, not after min, ${min}.`);
  const plan = { size, min, max, ties, touching, ...roles };
  if (ties === 'some' && size === roles.taken + roles.rivals) {
    throw invalidProblem('options', `${size} activities leave no room for a tie. Use more.`);
  }
  if (max - min < leastSpan(plan)) {
    const reason = `${size} activities need max to be at least ${leastSpan(plan)} above min`;
    const mend = ties === 'none' ? 'Widen the range, or allow ties.' : 'Widen the range.';
    throw invalidProblem('options', `${reason}. ${mend}`);
  }
  return plan;
}

/** How much later than a finish the next start must be. */
const gapFor = (touching: Touching): number => (touching === 'clash' ? 1 : 0);

function leastSpan({ size, taken, rivals, ties, touching }: ActivityPlan): number {
  return (ties === 'none' ? size : taken + rivals) + (taken - 1) * gapFor(touching);
}

export interface DrawnActivities {
  /** In order of finish. */
  intervals: Interval[];
  /** An optimal schedule, with the rivals in place of the greedy choices that they overlap. */
  schedule: Interval[];
}

/** A greedy choice leads each group. A mate finishes with it; the rest overlap it. */
type Role = 'greedy' | 'mate' | 'rival' | 'rejected';

/**
 * One try. The instance is built around its schedules, since by luck alone a long list would not
 * have the planned ones. A string says why the try was no good.
 */
export function drawActivities(plan: ActivityPlan, random: Random): DrawnActivities | string {
  const { size, min, max } = plan;
  const gap = gapFor(plan.touching);
  const reach = Math.ceil((1.5 * (max - min)) / plan.taken);
  const drawn: DrawnActivities = { intervals: [], schedule: [] };
  let greedyFrom = min;
  let scheduleFrom = min;
  for (const group of drawGroups(plan, random)) {
    const leader = at(group, 0).finish;
    const hasRival = group.some(({ role }) => role === 'rival');
    const keeper = hasRival ? 'rival' : 'greedy';
    let kept = leader;
    for (const { role, finish } of group) {
      const earliest =
        role === keeper ? scheduleFrom : role === 'rejected' ? leader - reach : greedyFrom;
      const latest = Math.min(leader - 1 + gap, finish - 1);
      const start = drawStart(Math.max(earliest, min), latest, random);
      const interval = { start: integer(start), finish: integer(finish) };
      drawn.intervals.push(interval);
      if (role !== keeper) continue;
      drawn.schedule.push(interval);
      kept = finish;
    }
    greedyFrom = leader + gap;
    scheduleFrom = kept + gap;
  }
  const keys = drawn.intervals.map(({ start, finish }) => `${start.valueOf()} ${finish.valueOf()}`);
  if (size > NO_TWINS_UP_TO || new Set(keys).size === size) return drawn;
  return 'two activities would have the same times. Widen the range.';
}

/** The ends of the window are favoured: that is where activities touch, or only just overlap. */
function drawStart(earliest: number, latest: number, random: Random): number {
  const roll = random.between(1, 5);
  return roll === 1 ? earliest : roll === 2 ? latest : random.between(earliest, latest);
}

function drawGroups(plan: ActivityPlan, random: Random): { role: Role; finish: number }[][] {
  const { size, min, max, taken, rivals, ties } = plan;
  const followers = times(taken, (): Role[] => []);
  for (const place of random.distinct(rivals, 0, taken - 1)) at(followers, place).push('rival');
  const matePlace = ties === 'some' ? random.between(0, taken - 1) : undefined;
  const rejected = size - taken - rivals - (ties === 'some' ? 1 : 0);
  for (let count = 0; count < rejected; count++) random.pick(followers).push('rejected');

  // Each finish is the least that its role allows, plus a growing share of the spare time.
  const spare = times(size, () => random.between(0, max - min - leastSpan(plan)));
  spare.sort((a, b) => b - a);
  let least = min - gapFor(plan.touching);
  let finish = min;
  return followers.map((others, place) => {
    const lead: Role[] = place === matePlace ? ['greedy', 'mate'] : ['greedy'];
    return [...lead, ...random.shuffled(others)].map((role) => {
      if (role === 'greedy') least += 1 + gapFor(plan.touching);
      else if (role === 'rival' || ties === 'none') least += 1;
      if (role !== 'mate') finish = least + (spare.pop() ?? 0);
      return { role, finish };
    });
  });
}

/** The `activities` and `touching` of a generated problem. */
export function activitiesJson(
  intervals: readonly Interval[],
  touching: Touching,
): Record<string, unknown> {
  return {
    activities: intervals.map(({ start, finish }) => ({
      start: toJson(start),
      finish: toJson(finish),
    })),
    ...(touching !== 'allowed' && { touching }),
  };
}
