import { add, type Misconception } from '#engine';
import { oneTieBreak, resorted, type Turns } from '../scheduling/turns.js';
import type { Job, Row } from './problem.js';
import { latestFree, NO_SLOT, type Placing, slotNumber, type State } from './state.js';

type Rule = Misconception<State, Placing, Row>;

function earliestFree({ slots }: State, { deadline }: Job): number {
  const slot = slots.indexOf(undefined, 1);
  return slot < 0 || slot > deadline ? NO_SLOT : slot;
}

export function misconceptions(start: State, turns: Turns<Job>): Rule[] {
  const placing =
    (slotOf: (state: State, job: Job) => number): Rule['choose'] =>
    (state, _earlier, row) =>
      turns.due(state, row?.job).map((job) => ({ job, slot: slotOf(state, job) }));
  return [
    {
      code: 'sorted-by-deadline',
      description: 'go through the jobs by deadline',
      hint: 'The job with the most profit chooses its slot first.',
      replaces: ['out-of-order'],
      start: resorted(start, (a: Job, b: Job) => a.deadline - b.deadline),
      // The order alone shows the rule, whichever slots the student then gives.
      choose: oneTieBreak((state, row) =>
        turns.due(state, row?.job).map((job) => ({
          job,
          slot: row?.slot === undefined ? latestFree(state, job) : slotNumber(row.slot),
        })),
      ),
    },
    {
      code: 'earliest-free-slot',
      description: 'give each job the earliest free slot',
      hint: 'The early slots must stay free for jobs with early deadlines.',
      replaces: ['not-latest-slot'],
      choose: placing(earliestFree),
    },
    {
      code: 'own-slot-only',
      description: 'leave a job out whenever the slot of its deadline is taken',
      hint: 'A job may also run in any slot before its deadline.',
      replaces: ['refused-with-free-slot'],
      choose: placing(({ slots }, { deadline }) => (slots[deadline] ? NO_SLOT : deadline)),
    },
    {
      code: 'added-refused-job',
      description: 'add the profit of every job, with a slot or not',
      hint: 'Only a job that has a slot earns its profit.',
      choose: oneTieBreak((state, row) =>
        turns.due(state, row?.job).map((job) => ({ job, slot: latestFree(state, job) })),
      ),
      cells: { profit: ({ state, move }) => add(state.profit, move.job.profit) },
    },
  ];
}
