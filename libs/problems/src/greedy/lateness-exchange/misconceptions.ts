import { at, type Misconception, sum } from '#engine';
import { byDeadline, byLength, latenesses } from '../scheduling/lateness.js';
import { oneTieBreak } from '../scheduling/turns.js';
import type { Row } from './problem.js';
import { type Schedule, scheduleAfter, type State, type Swap } from './state.js';

/** Selection sort: the first job that is out of place changes with the earliest deadline after it. */
function straightIntoPlace({ jobs }: Schedule): Swap[] {
  const sorted = jobs.toSorted(byDeadline);
  const first = jobs.findIndex((job, place) => byDeadline(job, at(sorted, place)) !== 0);
  if (first < 0) return [];
  return jobs.flatMap((job, place): Swap[] =>
    place > first && byDeadline(job, at(sorted, first)) === 0 ? [[first, place]] : [],
  );
}

export function misconceptions(): Misconception<State, Swap, Row>[] {
  return [
    {
      code: 'not-adjacent',
      description: 'swap each job straight into its final place',
      hint: 'Swap only neighbours. Then no other job finishes at a different time.',
      choose: oneTieBreak(({ schedule }) => straightIntoPlace(schedule)),
    },
    {
      code: 'sorted-by-length',
      description: 'swap neighbours whenever the longer job comes first',
      hint: 'Only the deadlines say whether two jobs are an inversion.',
      replaces: ['not-an-inversion', 'equal-deadlines'],
      choose: oneTieBreak(({ schedule }) => schedule.adjacentInversions(byLength)),
    },
    {
      code: 'sum-for-maximum',
      description: 'add up the latenesses of all the jobs',
      hint: 'The maximum lateness is that of the one job that is most late.',
      choose: oneTieBreak(({ schedule }) => schedule.adjacentInversions()),
      cells: { maxLateness: (step) => sum(latenesses(scheduleAfter(step).jobs)) },
    },
  ];
}
