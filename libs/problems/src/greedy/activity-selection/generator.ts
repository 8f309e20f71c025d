import type { Generator } from '#engine';
import {
  activitiesJson,
  activityOptions,
  type ActivityPlan,
  drawActivities,
  hasRoom,
} from '../../common/draw-activities.js';

/** With fewer, a memorised run of yes and no is too often nearly right. */
const USUAL_SIZE = 12;
/** From this size one more may be taken, so that the count and the run of yes and no vary more. */
const VARYING_SIZE = 8;

export const optionsSchema = activityOptions(
  USUAL_SIZE,
  (size) => ({
    taken: Math.ceil(0.4 * size),
    rivals: 0,
  }),
  { hasTieBreak: true },
);

export const generator: Generator<ActivityPlan> = {
  size: ({ size }) => size,
  draw: (plan, random) => {
    const larger = { ...plan, taken: plan.taken + 1 };
    const mayVary = plan.size >= VARYING_SIZE && hasRoom(larger);
    const drawn = drawActivities(mayVary ? random.pick([plan, larger]) : plan, random);
    if (typeof drawn === 'string') return drawn;
    return {
      problem: {
        ...activitiesJson(random.shuffled(drawn.intervals), plan.touching, plan.clock),
        ...(plan.tieBreak === 'listed' && { tieBreak: plan.tieBreak }),
      },
      shape: plan.size,
      effort: new Set(drawn.intervals.map(({ finish }) => finish)).size,
    };
  },
};
