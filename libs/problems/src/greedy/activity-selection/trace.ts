import { BLANK, compare, type End, equal, integer, isZero, max, type Trace, ZERO } from '#engine';
import { type Activity, byFinish } from '../../common/activities.js';
import { namesOf } from '../../common/names.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import {
  outOfOrder,
  wrongChosen,
  wrongCount,
  wrongName,
  wrongTake,
  wrongTime,
} from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import {
  decide,
  type Decision,
  dueFor,
  inFinishOrder,
  inListedOrder,
  isTakenUnderSomeTie,
  type State,
  waitingFor,
} from './state.js';

const BLANK_AFTER_NO = {
  ...BLANK,
  message: 'Fill this in after a no too: it is the finish of the last activity taken.',
};

export function selectionTrace(problem: Problem): Trace<State, Decision, Row, Fields> {
  const { activities, touching, tieBreak } = problem;
  const byName = new Map(activities.map((activity) => [activity.name, activity]));
  const isListed = tieBreak === 'listed';
  const queue = isListed ? inListedOrder(activities) : inFinishOrder(activities.toSorted(byFinish));
  const start: State = { queue, taken: [], touching, byName };
  return {
    start,
    choose: (state, row) => {
      const moves: Decision[] = [];
      for (const activity of dueFor(state, row)) moves.push(...decide(state, activity));
      return moves;
    },
    moves: ({ queue }) =>
      queue.items.flatMap((activity) => [true, false].map((take) => ({ activity, take }))),
    whyNot: (state, move) =>
      state.queue.isDue(move.activity) ? wrongTake(state, move) : outOfOrder(state, move),
    cells: {
      activity: { value: ({ move }) => move.activity.name, mistake: wrongName },
      take: {
        value: ({ move }) => move.take,
        mistake: (take, _right, { state, move }) => wrongTake(state, { ...move, take }),
      },
      freeFrom: {
        value: ({ state, move, left }) =>
          left.take ? move.activity.finish : (state.freeFrom ?? ZERO),
        accepts: (written, time, { state: { latest }, move, left }) => {
          if (equal(written, time)) return true;
          // Out of order, the last one taken need not be the one that finishes last.
          if (left.take) return !!latest && equal(written, max(latest, time));
          // With nothing taken there is no last finish, and any opening time will do.
          return !latest && (isZero(written) || compare(written, move.activity.start) <= 0);
        },
        mistake: wrongTime,
      },
    },
    deciding: ['activity', 'take'],
    next,
    stepsLeft: ({ queue }) => queue.size,
    fields: {
      count: {
        value: ({ state }) => integer(state.taken.length),
        accepts: (written, count, end) =>
          equal(written, count) || (yeses(end) > 0 && equal(written, integer(yeses(end)))),
        mistake: (written, _count, end) => wrongCount(written, yeses(end)),
      },
      chosen: {
        value: ({ state }) => namesOf(state.taken),
        accepts: (names, taken, { state }) =>
          isListed ? String(names) === String(taken.toSorted()) : isTakenUnderSomeTie(state, names),
        mistake: (names, _names, { state }) => wrongChosen(state, names),
      },
    },
    codes,
    misconceptions: () => misconceptions(activities, start),

    movesShown: (state, row) => {
      const activity = waitingFor(state, row);
      if (!activity) return [];
      const { take } = row;
      const isTakeOf = (other: Activity): boolean => decide(state, other)[0]?.take === take;
      // A decision that suits only the activity whose turn it is suggests a miswritten name.
      const mayBeMisnamed = !state.queue.isDue(activity) && dueFor(state).some(isTakeOf);
      return take === undefined || mayBeMisnamed ? decide(state, activity) : [{ activity, take }];
    },
    alsoNext: (state, move, row) => {
      const activity = waitingFor(state, row);
      if (!activity || state.queue.isDue(activity)) return [];
      const after = next(state, { ...move, activity }, row);
      const queue = state.queue.passingOver(activity);
      if (!queue) return [after];
      // Two right rows may have been copied out in the wrong order, so that this one is yet to count.
      const beforeSwap = { ...state, queue: after.queue };
      return [{ ...after, queue }, beforeSwap, after];
    },
    overlook: (state) => ({ ...state, queue: state.queue.withoutFirst() }),
    repeats: (state, row) => row.activity !== undefined && !waitingFor(state, row),
    blank: (column, { take }) =>
      column === 'freeFrom' && take === false ? BLANK_AFTER_NO : undefined,
  };
}

function next(state: State, { activity }: Decision, { take, freeFrom }: Required<Row>): State {
  const { taken, latest, touching, byName } = state;
  return {
    touching,
    byName,
    queue: state.queue.without(activity),
    taken: take ? [...taken, activity] : taken,
    freeFrom: take || latest ? freeFrom : undefined,
    latest: take ? max(activity.finish, latest ?? activity.finish) : latest,
  };
}

function yeses({ rows = [] }: End<State, Fields>): number {
  return rows.filter(({ cells }) => cells.take).length;
}
