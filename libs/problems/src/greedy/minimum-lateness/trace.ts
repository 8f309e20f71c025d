import { add, max, type Trace, ZERO } from '#engine';
import { SortedQueue } from '../../common/sorted-queue.js';
import { byDeadline, type Job, latenessOf } from '../scheduling/lateness.js';
import { Turns } from '../scheduling/turns.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { outOfOrder, wrongFinish, wrongLateness, wrongMaximum } from './mistakes.js';
import type { Fields, Problem, Row, State } from './problem.js';

/** Run the jobs one after another, earliest deadline first. */
export function latenessTrace(problem: Problem): Trace<State, Job, Row, Fields> {
  const { jobs, signed } = problem;
  const turns = new Turns(jobs);
  const queue = SortedQueue.of(jobs, byDeadline);
  const start: State = { queue, time: ZERO, worst: undefined, total: ZERO };
  return {
    start,
    choose: (state, row) => turns.due(state, row?.job),
    moves: (state) => state.queue.items,
    whyNot: (_state, job) => outOfOrder(job),
    cells: {
      job: {
        value: ({ move }) => move.name,
        mistake: (name, _due, { state }) => turns.misnamed(state, name, 'wrong-job'),
      },
      finish: { value: ({ state, move }) => add(state.time, move.length), mistake: wrongFinish },
      lateness: {
        value: ({ move, left }) => latenessOf(move, left.finish, signed),
        mistake: wrongLateness,
      },
    },
    deciding: ['job'],
    next,
    stepsLeft: (state) => state.queue.size,
    fields: { maxLateness: { value: ({ state }) => state.worst ?? ZERO, mistake: wrongMaximum } },
    codes,
    misconceptions: () => misconceptions(problem, start, turns),
    movesShown: (state, row) => {
      const job = turns.waiting(state, row.job);
      return job ? [job] : [];
    },
    ...turns.recovery((row: Row) => row.job, next),
    afterRepeat: (state, row) => ({ ...state, time: row.finish ?? state.time }),
  };
}

function next(state: State, job: Job, { finish, lateness }: Required<Row>): State {
  return {
    queue: state.queue.without(job),
    time: finish,
    worst: max(state.worst ?? lateness, lateness),
    total: add(state.total, lateness),
  };
}
