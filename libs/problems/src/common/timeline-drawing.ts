import {
  at,
  compare,
  type Drawing,
  type Exact,
  format,
  integer,
  isTimeOfDay,
  max,
  min,
  ONE,
  timeOfDay,
  ZERO,
} from '#engine';
import type { Activity } from './activities.js';
import { placeOn } from './share.js';
import { tally } from './tally.js';

type Timeline = Drawing<'timeline'>;
export type Standing = Pick<Timeline['activities'][number], 'state' | 'current'>;

const MOST_TICKS = 12;
/** In minutes. */
const CLOCK_STEPS = [5, 15, 30, 60];

interface Options {
  standing?: (activity: Activity) => Standing;
  freeFrom?: Exact;
  /** What the axis must span, if more than is drawn. */
  span?: readonly Activity[];
}

/** One lane for each activity, in the order given. */
export function timelineDrawing(
  title: string,
  activities: readonly Activity[],
  { standing, freeFrom, span = activities }: Options = {},
): Timeline {
  const ticks = ticksOver(
    span.map((activity) => activity.start).reduce(min),
    span.map((activity) => activity.finish).reduce(max),
  );
  const [first, last] = [at(ticks, 0), at(ticks, -1)];
  const moment = (time: Exact): Timeline['ticks'][number] => ({
    label: format(time),
    at: placeOn(time, first, last),
  });
  const lanes = activities.map((activity) => ({
    name: activity.name,
    start: moment(activity.start),
    finish: moment(activity.finish),
    ...(standing?.(activity) ?? { state: 'open' as const }),
  }));
  const taken = lanes.filter(({ state }) => state === 'taken' || state === 'in');
  return {
    type: 'timeline',
    title,
    tallies: standing ? [tally('Taken', taken.length)] : [],
    activities: lanes,
    ticks: ticks.map(moment),
    ...(freeFrom && { freeFrom: moment(freeFrom) }),
  };
}

/** Round times that enclose the span: multiples of 1, 2 or 5 times a power of ten. */
export function ticksOver(from: Exact, to: Exact): Exact[] {
  const length = to.sub(from);
  if (isTimeOfDay(to)) {
    const minutes = CLOCK_STEPS.find((step) => 60 * length.valueOf() <= MOST_TICKS * step) ?? 120;
    return ticksEvery(integer(minutes).div(60), from, to).map(timeOfDay);
  }
  if (compare(length, ZERO) === 0) return [from.sub(1), from, from.add(1)];
  let unit = ONE;
  while (compare(unit.mul(2), length) > 0) unit = unit.div(10);
  const fits = (size: Exact): boolean => compare(length.div(size), integer(MOST_TICKS)) <= 0;
  while (!fits(unit.mul(5))) unit = unit.mul(10);
  return ticksEvery([unit, unit.mul(2)].find(fits) ?? unit.mul(5), from, to);
}

function ticksEvery(step: Exact, from: Exact, to: Exact): Exact[] {
  const ticks = [from.div(step).floor().mul(step)];
  while (ticks.length < 2 || compare(at(ticks, -1), to) < 0) ticks.push(at(ticks, -1).add(step));
  return ticks;
}
