import { integer, mistake, say, type Trace } from '#engine';
import { type Activity, withTimes } from '../../common/activities.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import {
  activityTrace,
  conflictsOf,
  type Fields,
  type Problem,
  type Row,
  type State,
} from './activity-trace.js';

/** The order changes with each pick, so only the activities that are taken have rows. */
function fewestConflictsTrace(problem: Problem): Trace<State, Activity, Row, Fields> {
  const { activities } = problem;
  const { start, cells, fields, codes, misconceptions } = activityTrace(problem);
  const conflicts = conflictsOf(problem);
  const clash = (a: Activity, b: Activity): boolean => conflicts.get(a)?.has(b) ?? false;
  const countIn = (left: readonly Activity[], activity: Activity): number =>
    left.reduce((count, other) => count + Number(clash(activity, other)), 0);
  const fewestIn = (left: readonly Activity[]): Activity[] => {
    const counts = left.map((activity) => countIn(left, activity));
    const fewest = Math.min(...counts);
    return left.filter((_, index) => counts[index] === fewest);
  };
  const apartFrom = (left: readonly Activity[], taken: Activity): Activity[] =>
    left.filter((other) => other !== taken && !clash(taken, other));
  const picksIn = (left: readonly Activity[]): number => {
    const [first] = fewestIn(left);
    return first ? 1 + picksIn(apartFrom(left, first)) : 0;
  };
  const picksLeft = new WeakMap<State, number>();
  const notTaken = ({ taken }: State): Activity[] =>
    activities.filter((one) => !taken.includes(one));

  return {
    start,
    codes,
    choose: ({ queue }) => fewestIn(queue.items),
    moves: notTaken,
    movesShown: (state, row) => notTaken(state).filter(({ name }) => name === row.activity),
    whyNot: ({ taken }, activity) => {
      const blocker = taken.find((other) => clash(activity, other));
      return blocker
        ? mistake(
            'wrong-choice',
            () =>
              `${withTimes(activity)} clashes with ${withTimes(blocker)}, which you have taken.`,
          )
        : mistake(
            'not-next',
            () => `Another activity that is left has fewer clashes than ${activity.name}.`,
          );
    },
    cells: {
      ...cells,
      conflicts: {
        value: ({ state, move }) => integer(countIn(state.queue.items, move)),
        mistake: (written, _count, { move }) =>
          mistake(
            'wrong-total',
            () => say`${move.name} does not clash with ${written} of the activities that are left.`,
          ),
      },
    },
    columns: ['activity', 'conflicts'],
    deciding: ['activity'],
    next: ({ queue, taken }, activity) => ({
      queue: SortedQueue.of(apartFrom(queue.items, activity), () => 0),
      taken: [...taken, activity],
    }),
    stepsLeft: (state) => {
      const picks = picksLeft.get(state) ?? picksIn(state.queue.items);
      picksLeft.set(state, picks);
      return picks;
    },
    isForced: ({ queue }) => fewestIn(queue.items).length === queue.size,
    repeats: ({ taken }, row) => taken.some(({ name }) => name === row.activity),
    fields,
    // The queue keeps another rule's order as it shrinks, so that rule takes the first that is left.
    misconceptions: () =>
      misconceptions().map((other) => ({
        ...other,
        choose: ({ queue }) => queue.items.slice(0, 1),
      })),
  };
}

export function traceOf(problem: Problem): Trace<State, Activity, Row, Fields> {
  return (problem.heuristic === 'fewest-conflicts' ? fewestConflictsTrace : activityTrace)(problem);
}
