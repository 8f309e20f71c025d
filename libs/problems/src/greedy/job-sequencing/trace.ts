import { add, times, type Trace, ZERO, NO_NAME } from '#engine';
import { SortedQueue } from '../../common/sorted-queue.js';
import { Turns } from '../scheduling/turns.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { outOfOrder, wrongProfit, wrongSlot } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import {
  byProfit,
  latestFree,
  NO_SLOT,
  type Placing,
  slotName,
  slotNumber,
  type State,
} from './state.js';

/** Go through the jobs by falling profit, and give each the latest free slot by its deadline. */
export function sequencingTrace(problem: Problem): Trace<State, Placing, Row, Fields> {
  const { jobs, lastSlot, slotCount } = problem;
  const turns = new Turns(jobs);
  const slots = times(slotCount + 1, () => undefined);
  const start: State = { queue: SortedQueue.of(jobs, byProfit), slots, profit: ZERO };
  return {
    start,
    choose: (state, row) =>
      turns.due(state, row?.job).map((job) => ({ job, slot: latestFree(state, job) })),
    *moves({ queue }) {
      for (const job of queue.items) yield* times(lastSlot + 1, (slot) => ({ job, slot }));
    },
    whyNot: (state, move) =>
      state.queue.isDue(move.job) ? wrongSlot(state, move) : outOfOrder(move.job),
    cells: {
      job: {
        value: ({ move }) => move.job.name,
        mistake: (name, _due, { state }) => turns.misnamed(state, name, 'wrong-job'),
      },
      slot: {
        value: ({ move }) => slotName(move.slot),
        mistake: (slot, _right, { state, move }) =>
          wrongSlot(state, { job: move.job, slot: slotNumber(slot) }),
      },
      profit: {
        value: ({ state, move, left }) =>
          left.slot === NO_NAME ? state.profit : add(state.profit, move.job.profit),
        mistake: wrongProfit,
      },
    },
    deciding: ['job', 'slot'],
    next,
    stepsLeft: ({ queue }) => queue.size,
    fields: {},
    codes,
    misconceptions: () => misconceptions(start, turns),
    movesShown: (state, row) => {
      const job = turns.waiting(state, row.job);
      if (!job) return [];
      return [
        { job, slot: row.slot === undefined ? latestFree(state, job) : slotNumber(row.slot) },
      ];
    },
    ...turns.recovery((row: Row) => row.job, next),
    afterRepeat: (state, row) => ({ ...state, profit: row.profit ?? state.profit }),
  };
}

function next({ queue, slots }: State, { job }: Placing, row: Required<Row>): State {
  const slot = slotNumber(row.slot);
  return {
    queue: queue.without(job),
    slots: slot === NO_SLOT ? slots : slots.with(slot, job.name),
    profit: row.profit,
  };
}
