import { times } from '#engine';
import { subsets, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { lettered, ordersBy, pairs, sortedBy, table } from '../scheduling/students.fixture.js';

const kind = 'job-sequencing';
/** A gets slot 2, B is pushed to slot 1, C is left out, and D and E get slots 5 and 4. */
const five = { kind, jobs: pairs('2:50 2:40 1:30 5:20 5:10', 'deadline', 'profit') };
const RIGHT = ['A 2 50', 'B 1 90', 'C - 90', 'D 5 110', 'E 4 120'];

const byProfit = (problem) => sortedBy(lettered(problem.jobs), (job) => -job.profit);

/** `pick` gets the free slots that are on time, earliest first. */
function work(order, pick: (free, job, place) => number = (free) => free.at(-1)) {
  const taken = new Set();
  let profit = 0;
  const rows = order.map((job, place) => {
    const free = times(job.deadline, (index) => index + 1).filter((slot) => !taken.has(slot));
    const slot = pick(free, job, place);
    if (slot) profit += job.profit;
    taken.add(slot);
    return { job: job.name, slot: slot || '-', profit };
  });
  return { rows };
}
const lastSlot = ({ jobs }) => Math.max(...jobs.map((job) => job.deadline));
const sorted = (pick) => (problem, random) =>
  work(byProfit(problem), (free, job, place) => pick({ free, job, place, problem, random }));

export const oracle: Oracle = {
  varieties: [{ size: 5 }, { size: 8, ties: 'none' }, { size: 20 }],
  small: (random) => ({
    kind,
    jobs: times(random.between(1, 5), () => ({
      deadline: random.between(1, 4),
      profit: random.between(0, 2),
    })),
  }),
  optimum: ({ jobs }) => {
    const fits = (some) =>
      sortedBy(some, (job) => job.deadline).every((job, i) => job.deadline > i);
    const all = times(jobs.length + 1, (count) => subsets(jobs, count)).flat();
    return Math.max(...all.filter(fits).map((some) => total(some.map((job) => job.profit))));
  },
  legalAnswers: ({ jobs }) =>
    ordersBy(lettered(jobs), (job) => -job.profit).map((order) => work(order)),
  guessers: {
    'the jobs as listed': ({ jobs }) => work(lettered(jobs)),
    'a random order': ({ jobs }, random) => work(random.shuffled(lettered(jobs))),
    'sorted, then any slot on time': sorted(({ job, random }) => random.between(1, job.deadline)),
    'sorted, then any free slot on time': sorted(({ free, random }) =>
      free.length > 0 ? random.pick(free) : undefined,
    ),
    'sorted, then the deadline or none by a coin': sorted(({ job, random }) =>
      random.pick([job.deadline, 0]),
    ),
    'sorted, the deadline until the slots run out': sorted(({ job, place, problem }) =>
      place < lastSlot(problem) ? job.deadline : undefined,
    ),
    'sorted, slots 1, 2, 3 until they run out': sorted(({ place, problem }) =>
      place < lastSlot(problem) ? place + 1 : undefined,
    ),
    'only the sorted names': (problem) => ({
      rows: byProfit(problem).map(({ name }) => ({ job: name })),
    }),
  },
  wrongRules: {
    'by deadline, into the earliest slot': ({ jobs }) =>
      work(
        sortedBy(lettered(jobs), (job) => job.deadline),
        (free) => free[0],
      ),
    'by profit per deadline': ({ jobs }) =>
      work(sortedBy(lettered(jobs), (job) => -job.profit / job.deadline)),
    'lowest profit first': (problem) => work(byProfit(problem).reverse()),
    'always the slot of the deadline': sorted(({ job }) => job.deadline),
    'a slot strictly before the deadline': sorted(({ free, job }) =>
      free.findLast((slot) => slot < job.deadline),
    ),
    'the profit of the job alone': (problem) => ({
      rows: work(byProfit(problem)).rows.map((row, i) => ({
        ...row,
        profit: byProfit(problem)[i].profit,
      })),
    }),
  },
  pattern: (problem) =>
    work(byProfit(problem))
      .rows.map(({ slot }) => slot === '-')
      .join(),
  cases: [
    ...[
      ['out-of-order', 'A 2 50', 'B 1 90', 'D 5 110', 'C - 110', 'E 4 120'],
      ['not-latest-slot', ...RIGHT.with(4, 'E 3 120')],
      ['slot-taken', ...RIGHT.with(4, 'E 5 120')],
      ['past-deadline', 'A 2 50', 'B 1 90', 'C 3 120', 'D 5 140', 'E 4 150'],
      ['refused-with-free-slot', 'A 2 50', 'B 1 90', 'C - 90', 'D - 90', 'E 5 100'],
    ].map(([code, ...lines]) => ({
      code,
      answer: table(...lines),
      score: 4 / 5,
      byCells: 14 / 15,
    })),
    ...[
      ['wrong-job', ...RIGHT.with(3, 'B 5 110')],
      ['wrong-profit', 'A 2 50', 'B 1 80', 'C - 80', 'D 5 100', 'E 4 110'],
      ['added-refused-job', 'A 2 50', 'B 1 90', 'C - 120', 'D 5 140', 'E 4 150'],
    ].map(([code, ...lines]) => ({ code, answer: table(...lines), score: 14 / 15 })),
  ].map((one) => ({ problem: five, ...one })),
};
