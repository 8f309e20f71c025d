import {
  at,
  type Check,
  compare,
  counted,
  equal,
  say,
  solveTrace,
  type Worked,
  ZERO,
} from '#engine';
import { checkLeastLateness, maxLatenessOf } from '../scheduling/lateness.js';
import type { Fields, Problem, Row } from './problem.js';
import { exchangeTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, end } = solveTrace(exchangeTrace(problem), ({ state, move, row }) => {
    const [first, second] = state.schedule.pair(move);
    const before = state.schedule.maxLateness;
    const change = equal(before, row.maxLateness) ? 'stays at' : say`falls from ${before} to`;
    return say`${first.name} (deadline ${first.deadline}) runs just before ${second.name} (deadline ${second.deadline}), so swap them. The maximum lateness ${change} ${row.maxLateness}.`;
  });
  const optimum = end.schedule.maxLateness;
  return {
    optimum,
    steps,
    fields: {},
    notes: [
      say`After ${counted(steps.length, 'swap')} no inversion is left, and the maximum lateness is ${optimum}.`,
      'No swap raised it. The job that moves back finishes when the other one did, and its deadline is later, so it is less late than that one was. This works from any starting order, so earliest deadline first is optimal.',
    ],
    figures: [],
  };
}

export function verify(
  { order }: Problem,
  { steps, optimum = ZERO }: Worked<Row, Fields>,
): Check[] {
  let jobs = order;
  let lateness = maxLatenessOf(jobs);
  const isSound = steps.every(({ cells: { swap = [], order: names, maxLateness } }) => {
    const place = jobs.findIndex(({ name }) => swap.includes(name));
    const [first, second] = [at(jobs, place), jobs[place + 1]];
    if (!second || !swap.includes(second.name) || !maxLateness) return false;
    const before = lateness;
    jobs = jobs.toSpliced(place, 2, second, first);
    lateness = maxLatenessOf(jobs);
    return (
      compare(first.deadline, second.deadline) > 0 &&
      jobs.every(({ name }, index) => name === names?.[index]) &&
      equal(maxLateness, lateness) &&
      compare(lateness, before) <= 0
    );
  });
  const isSorted = jobs
    .slice(1)
    .every((job, i) => compare(at(jobs, i).deadline, job.deadline) <= 0);
  return [
    {
      name: 'swaps',
      claim:
        'Each row swaps an adjacent inversion without raising the maximum lateness, and none is left.',
      holds: isSound && isSorted && equal(lateness, optimum),
    },
    checkLeastLateness(order, optimum),
  ];
}
