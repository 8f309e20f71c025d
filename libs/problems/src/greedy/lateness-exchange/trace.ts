import { type CellMark, equal, type Exact, type Step, type Trace } from '#engine';
import { namesOf } from '../../common/names.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongMaximum, wrongOrder, wrongPair, wrongSwap } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { Schedule, scheduleAfter, type State, type Swap } from './state.js';

const STOPPED: CellMark = {
  verdict: 'missing',
  code: 'stopped-early',
  message: 'You stop while a job still comes just before one with an earlier deadline.',
};

/** Swap any two neighbours of which the first has the later deadline, until there are none. */
export function exchangeTrace({ order }: Problem): Trace<State, Swap, Row, Fields> {
  const start: State = { schedule: new Schedule(order) };
  return {
    start,
    choose: ({ schedule }) => schedule.adjacentInversions(),
    *moves() {
      for (let second = 1; second < order.length; second++) {
        for (let first = 0; first < second; first++) yield [first, second];
      }
    },
    whyNot: ({ schedule }, swap) => wrongSwap(schedule, swap),
    cells: {
      swap: {
        value: ({ state, move }) => namesOf(state.schedule.pair(move)).sort(),
        mistake: wrongPair,
      },
      order: { value: ({ state, move }) => state.schedule.after(move).names, mistake: wrongOrder },
      maxLateness: {
        value: (step) => scheduleAfter(step).maxLateness,
        accepts: (written, value, { state }) =>
          equal(written, value) || repeatsWrongMaximum(state, written, value),
        mistake: wrongMaximum,
      },
    },
    deciding: ['swap'],
    next: (state, move, left) => next({ state, move, left }),
    stepsLeft: ({ schedule }) => schedule.inversions,
    fields: {},
    codes,
    misconceptions,

    isOpenLength: true,
    movesShown: ({ schedule }, row) => {
      // A blank pair is taken from the jobs that have changed places.
      const moved = row.order?.filter((name, place) => name !== schedule.names[place]);
      const swap = schedule.swapOf(row.swap ?? moved);
      return swap ? [swap] : [];
    },
    stoppedEarly: (state) => (state === start ? undefined : STOPPED),
    // The result may be set down once more, in a last row with no swap.
    stepRows: (rows) => {
      const [last, before] = [rows.at(-1)?.cells, rows.at(-2)?.cells];
      const isResult =
        before && !last?.swap?.length && String(last?.order) === String(before.order);
      return isResult ? rows.slice(0, -1) : rows;
    },
  };
}

/** A swap often leaves the latest job where it was, and then a wrong maximum is copied down. */
function repeatsWrongMaximum(
  { schedule, wrongMaximum }: State,
  written: Exact,
  value: Exact,
): boolean {
  return !!wrongMaximum && equal(written, wrongMaximum) && equal(value, schedule.maxLateness);
}

function next(step: Step<State, Swap, Row>): State {
  const { state, left } = step;
  const schedule = scheduleAfter(step);
  const { hasHadWrongMaximum } = state;
  if (equal(left.maxLateness, schedule.maxLateness)) return { schedule, hasHadWrongMaximum };
  // Only the first carries, or any number written all the way down would earn most of its column.
  const carries =
    !hasHadWrongMaximum || repeatsWrongMaximum(state, left.maxLateness, schedule.maxLateness);
  return {
    schedule,
    wrongMaximum: carries ? left.maxLateness : undefined,
    hasHadWrongMaximum: true,
  };
}
