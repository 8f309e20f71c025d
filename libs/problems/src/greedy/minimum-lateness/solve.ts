import {
  add,
  type Check,
  compare,
  equal,
  max,
  say,
  solveTrace,
  subtract,
  type Worked,
  ZERO,
} from '#engine';
import { checkLeastLateness } from '../scheduling/lateness.js';
import type { Fields, Problem, Row } from './problem.js';
import { latenessTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields } = solveTrace(latenessTrace(problem), ({ state, move, row }) => {
    const result =
      problem.signed || compare(row.finish, move.deadline) > 0
        ? say`Its lateness is ${row.finish} − ${move.deadline} = ${row.lateness}.`
        : 'That is on time, so its lateness is 0.';
    const which = state.queue.due().length > 1 ? 'an' : 'the';
    return say`${move.name} has ${which} earliest deadline left, ${move.deadline}. It runs from ${state.time} to ${row.finish}. ${result}`;
  });
  const optimum = fields.maxLateness ?? ZERO;
  return {
    optimum,
    steps,
    fields,
    notes: [
      say`The maximum lateness is ${optimum}.`,
      'No order does better. Any other order can be turned into this one by swapping neighbours so that the later deadline goes second, and no such swap raises the maximum lateness.',
    ],
    figures: [],
  };
}

export function verify({ jobs, signed }: Problem, worked: Worked<Row, Fields>): Check[] {
  const { steps, fields, optimum = ZERO } = worked;
  const left = new Map(jobs.map((job) => [job.name, job]));
  let time = ZERO;
  const isSound = steps.every(({ cells: { job: name = '', finish, lateness } }) => {
    const job = left.get(name);
    if (!job || !finish || !lateness) return false;
    left.delete(name);
    time = add(time, job.length);
    const late = subtract(time, job.deadline);
    return equal(finish, time) && equal(lateness, signed ? late : max(late, ZERO));
  });
  const largest = steps.map(({ cells }) => cells.lateness ?? ZERO).reduce(max);
  return [
    {
      name: 'schedule',
      claim: say`Each job runs once, with no gap, and the largest lateness is ${optimum}.`,
      holds:
        isSound &&
        left.size === 0 &&
        [optimum, fields.maxLateness].every((value) => value && equal(value, largest)),
    },
    checkLeastLateness(jobs, optimum, signed),
  ];
}
