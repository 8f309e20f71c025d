import type { Generator } from '#engine';
import {
  activitiesJson,
  activityOptions,
  type ActivityPlan,
  drawActivities,
} from '../../common/draw-activities.js';
import { defaultName } from '../../common/names.js';

/** With fewer there are too few exchanges, or too few to choose from, to show up a guess. */
const USUAL_SIZE = 20;

export const optionsSchema = activityOptions(USUAL_SIZE, (size) => {
  const taken = Math.max(1, Math.min(Math.round(0.4 * size), 4), Math.round(0.3 * size));
  // Some activities stay, so that finding the first non-greedy one is part of the work.
  return { taken, rivals: Math.max(1, Math.floor((5 * taken) / 6)) };
});

export const generator: Generator<ActivityPlan> = {
  size: ({ size }) => size,
  draw: (plan, random) => {
    const drawn = drawActivities(plan, random);
    if (typeof drawn === 'string') return drawn;
    const listed = random.shuffled(drawn.intervals);
    const schedule = drawn.schedule.map((interval) => defaultName(listed.indexOf(interval)));
    return {
      problem: { ...activitiesJson(listed, plan.touching, plan.clock), schedule },
      shape: plan.rivals,
      effort: plan.taken,
    };
  },
};
