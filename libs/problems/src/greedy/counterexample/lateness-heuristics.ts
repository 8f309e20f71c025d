import {
  at,
  compare,
  type Exact,
  isNegative,
  listed,
  max,
  say,
  subtract,
  times,
  ZERO,
} from '#engine';
import type { Order } from '../../common/sorted-queue.js';
import { tally } from '../../common/tally.js';
import {
  byDeadline,
  byLength,
  bySlack,
  type Job,
  latenesses,
  maxLatenessOf,
  totalLength,
} from '../scheduling/lateness.js';
import { scheduleDrawing } from '../scheduling/lateness-drawing.js';
import { type Comparison, type Heuristic, type Instance, rowName, type Run } from './heuristic.js';
import { ranksOf, scaled, scaleFor } from './tie-breaks.js';

interface LatenessRule {
  words: string;
  order: Order<Job>;
  insight: string;
  /** The job that the rule makes wait, and the one that goes before it, of which there may be many. */
  make: (low: number, high: number) => [urgent: number[], bait: number[]];
}

// prettier-ignore
const RULES = {
  'shortest-job': {
    words: 'shortest first',
    order: byLength,
    insight: 'A short job that has plenty of time goes first, and holds up an urgent one.',
    make: (low, high) => [[low + 1, low + 1], [low, high]],
  },
  'least-slack': {
    words: 'in order of slack (deadline minus length), least first',
    order: bySlack,
    insight: 'A long job with no slack goes first, and makes a short one with an early deadline very late.',
    make: (low, high) => [[low, low + 1], [high, high]],
  },
} satisfies Record<string, LatenessRule>;

export function latenessHeuristic(name: keyof typeof RULES): Heuristic {
  const { words, order, insight, make }: LatenessRule = RULES[name];
  return {
    columns: ['length', 'deadline'],
    divides: false,
    setting: `To run jobs on one machine with the least maximum lateness, a heuristic runs them ${words}.`,
    conventions: [
      'The jobs run one after another from time 0, with no gaps. No number may be negative.',
      'The lateness of a job is its finish minus its deadline, or 0 if it is on time.',
    ],
    measure: 'the maximum lateness',
    noun: 'jobs',
    insight,
    needs: { rows: 2, floor: 1, width: 2 },
    losesOften: true,
    construct: (size, low, high) => ({
      rows: times(size, (index) => at(make(low, high), Math.min(index, 1))),
    }),
    checkRow: (numbers) => {
      const column = isNegative(at(numbers, 0)) ? 'length' : 'deadline';
      return numbers.some(isNegative)
        ? { column, reason: `A ${column} cannot be negative.` }
        : undefined;
    },
    run: (instance) => run(order, instance),
    recompute: (instance) => {
      const jobs = jobsOf(instance);
      // The jobs that are due by some time cannot all end before their total length.
      const bounds = jobs.map((job) =>
        subtract(totalLength(jobs.filter((other) => byDeadline(other, job) <= 0)), job.deadline),
      );
      return { greedy: maxLatenessOf(jobs.toSorted(order)), optimal: bounds.reduce(max, ZERO) };
    },
    explainRow: (index, { worst, optimal }, instance) => {
      const latenessIn = ({ order: rows = [] }: Run): Exact =>
        at(latenesses(rows.map((row) => at(jobsOf(instance), row))), rows.indexOf(index));
      return say`Its lateness is ${latenessIn(worst)} under the heuristic, and ${latenessIn(optimal)} in the optimal order.`;
    },
    draw: (title, instance, { order: rows = [], result }, done) => {
      const jobs = jobsOf(instance);
      const current = jobs.filter((_, index) => index === done - 1);
      const drawing = scheduleDrawing(
        title,
        rows.map((row) => at(jobs, row)),
        { current },
      );
      return { ...drawing, tallies: [tally('Maximum lateness', result)] };
    },
  };
}

function jobsOf({ rows }: Instance): Job[] {
  return rows.map(({ numbers }, index) => ({
    name: rowName(index),
    length: at(numbers, 0),
    deadline: at(numbers, 1),
  }));
}

function run(rule: Order<Job>, instance: Instance): Comparison {
  const jobs = jobsOf(instance);
  const runBy = (by: Order<Job>): Run => {
    const sorted = jobs.toSorted(by);
    const order = sorted.map((job) => jobs.indexOf(job));
    const places = order.map((row) => `${at(instance.rows, row).place}`);
    const description = `runs ${places.length > 1 ? 'rows' : 'row'} ${listed(places)}${places.length > 1 ? ' in that order' : ''}`;
    return { result: maxLatenessOf(sorted), description, uses: (1 << jobs.length) - 1, order };
  };
  // Among jobs that tie, earliest deadline first is the best order, and earliest deadline last the worst.
  const best = runBy((a, b) => rule(a, b) || byDeadline(a, b));
  const worst = runBy((a, b) => rule(a, b) || byDeadline(b, a));
  return {
    optimal: runBy(byDeadline),
    best,
    worst,
    nearest: (claim) => {
      if (compare(claim, best.result) <= 0) return best.result;
      return compare(claim, worst.result) < 0 && someTieBreakGives(claim, jobs, rule)
        ? claim
        : worst.result;
    },
  };
}

/** Whether the rule can keep every lateness within a positive `claim`, and reach it with some job. */
function someTieBreakGives(claim: Exact, jobs: readonly Job[], rule: Order<Job>): boolean {
  const scale = scaleFor([claim, ...jobs.flatMap(({ length, deadline }) => [length, deadline])]);
  const ranks = ranksOf(jobs, rule);
  const queue = jobs
    .map(({ length, deadline }, row) => ({
      bit: 1 << row,
      rank: at(ranks, row),
      length: scaled(length, scale),
      latestStart: scaled(deadline.add(claim).sub(length), scale),
    }))
    .sort((a, b) => a.rank - b.rank);
  const seen = new Set<number>();
  const visit = (done: number, time: bigint, isReached: boolean): boolean => {
    const rank = queue.find(({ bit }) => !(done & bit))?.rank;
    if (rank === undefined) return isReached;
    return queue.some((job) => {
      if (done & job.bit || job.rank !== rank || time > job.latestStart) return false;
      const reaches = isReached || time === job.latestStart;
      const key = 2 * (done | job.bit) + Number(reaches);
      return !seen.has(key) && seen.add(key) && visit(done | job.bit, time + job.length, reaches);
    });
  };
  return visit(0, 0n, false);
}
