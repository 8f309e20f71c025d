import {
  type Check,
  compare,
  equal,
  listed,
  say,
  solveTrace,
  sum,
  type Worked,
  ZERO,
  NO_NAME,
} from '#engine';
import type { Fields, Job, Problem, Row } from './problem.js';
import { NO_SLOT, slotNumber } from './state.js';
import { sequencingTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, end } = solveTrace(sequencingTrace(problem), ({ state, move, row }) => {
    const { name, deadline, profit } = move.job;
    const which = state.queue.due().length > 1 ? 'a' : 'the';
    const opening = say`${name} has ${which} highest profit left, ${profit}, and its deadline is ${deadline}.`;
    if (move.slot === NO_SLOT)
      return `${opening} No slot up to ${deadline} is free, so it is left out.`;
    const choice =
      move.slot === deadline
        ? `Slot ${deadline} is free, so it goes there.`
        : `Slot ${deadline} is taken, and the latest free slot before it is ${move.slot}.`;
    return say`${opening} ${choice} The profit becomes ${row.profit}.`;
  });
  const schedule = end.slots.filter((name) => name !== undefined);
  return {
    optimum: end.profit,
    steps,
    fields: {},
    notes: [
      say`The schedule runs ${listed(schedule)}, for a profit of ${end.profit}.`,
      'No schedule earns more. A job that is left out could only get in by pushing out one that earns at least as much.',
    ],
    figures: [],
  };
}

export function verify({ jobs }: Problem, { steps, optimum = ZERO }: Worked<Row, Fields>): Check[] {
  const slots = new Map(steps.map(({ cells }) => [cells.job, slotNumber(cells.slot ?? NO_NAME)]));
  const slotOf = ({ name }: Job): number => slots.get(name) ?? NO_SLOT;
  const chosen = jobs.filter((job) => slotOf(job) !== NO_SLOT);
  const dueBy = (time: number): Job[] => chosen.filter(({ deadline }) => deadline <= time);
  // By these times, the chosen jobs that are due fill every slot.
  const fullTimes = [...new Set(chosen.map(({ deadline }) => deadline))]
    .filter((time) => dueBy(time).length >= time)
    .sort((a, b) => a - b);
  const gainsNothing = (job: Job): boolean => {
    const time = fullTimes.find((full) => full >= job.deadline);
    return time !== undefined && dueBy(time).every((kept) => compare(kept.profit, job.profit) >= 0);
  };
  return [
    {
      name: 'schedule',
      claim: say`Each chosen job has a slot of its own by its deadline, and together they earn ${optimum}.`,
      holds:
        new Set(chosen.map(slotOf)).size === chosen.length &&
        chosen.every((job) => slotOf(job) <= job.deadline) &&
        equal(sum(chosen.map(({ profit }) => profit)), optimum),
    },
    {
      name: 'no-better-exchange',
      claim: 'No job that is left out can be added, or take the place of one that earns less.',
      holds: jobs.every((job) => slotOf(job) !== NO_SLOT || gainsNothing(job)),
    },
  ];
}
