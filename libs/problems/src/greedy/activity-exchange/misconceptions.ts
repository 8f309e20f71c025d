import type { Misconception } from '#engine';
import { byLength, byStart, fitsAfter, otherTouching } from '../../common/activities.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import { type Order, SortedQueue } from '../../common/sorted-queue.js';
import type { Row } from './problem.js';
import type { Exchange, State } from './state.js';
import type { Ranked, Timeline } from './timeline.js';

type Rule = Misconception<State, Exchange, Row>;
/** An activity of the schedule, between its neighbours. */
type Place = Record<'before' | 'after', Ranked | undefined> & { out: Ranked };

const GREEDY_CHOICE =
  'A greedy choice is the first to finish of those that fit after the one before.';
const byTier: Order<Ranked> = (a, b) => a.tier - b.tier;

export function misconceptions(timeline: Timeline): Rule[] {
  const touching = otherTouching(timeline.touching);
  const keepsClear = (activity: Ranked, { before, out, after }: Place): boolean =>
    timeline.isBeaten(out, before) &&
    timeline.fits(activity, before) &&
    (!after || timeline.fits(after, activity));
  return [
    {
      code: `touching-as-${touching}`,
      description: `treat touching as ${touching === 'clash' ? 'a clash' : 'allowed'}`,
      hint: TOUCHING_RULE[timeline.touching],
      choose: bringingIn(
        byTier,
        (activity, { before, out }) =>
          activity.tier < out.tier && fitsAfter(activity, before?.finish, touching),
      ),
    },
    {
      code: 'earliest-start-first',
      description: 'bring in the earliest start that fits',
      hint: GREEDY_CHOICE,
      choose: bringingIn(byStart, keepsClear),
    },
    {
      code: 'shortest-first',
      description: 'bring in the shortest activity that fits',
      hint: GREEDY_CHOICE,
      choose: bringingIn(byLength, keepsClear),
    },
    {
      code: 'ignores-clashes',
      description: 'bring in the next finish, whether or not it fits',
      hint: GREEDY_CHOICE,
      choose: bringingIn(
        byTier,
        (activity, { before, out }) =>
          timeline.isBeaten(out, before) && (!before || before.tier < activity.tier),
      ),
    },
  ];
}

/** Goes once through the schedule, and brings in the first in `order` of those that it `allows`. */
function bringingIn(
  order: Order<Ranked>,
  allows: (activity: Ranked, place: Place) => boolean,
): Rule['choose'] {
  return ({ timeline, schedule, turn }) => {
    const scheduled = new Set(schedule);
    for (const [index, out] of schedule.entries()) {
      if (out.rank <= turn) continue;
      const place = { before: schedule[index - 1], out, after: schedule[index + 1] };
      const allowed = timeline.activities.filter((a) => !scheduled.has(a) && allows(a, place));
      const choices = SortedQueue.of(allowed, order).due();
      if (choices.length > 0) return choices.map((choice) => ({ out, in: choice }));
    }
    return [];
  };
}
