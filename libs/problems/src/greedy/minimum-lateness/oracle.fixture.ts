import { times } from '#engine';
import { permutations } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  lettered,
  ordersBy,
  overruns,
  pairs,
  sortedBy,
  table,
} from '../scheduling/students.fixture.js';

const kind = 'minimum-lateness';
/** B, A, D and C finish at 2, 6, 7 and 10, and are 0, 2, 1 and 1 late. */
const four = { kind, jobs: pairs('4:4 2:3 3:9 1:6', 'length', 'deadline') };
const RIGHT = ['B 2 0', 'A 6 2', 'D 7 1', 'C 10 1'];
const answer = (lines: string[], maxLateness: number) => ({
  ...table(...lines),
  fields: { maxLateness },
});

const byDeadline = (problem) => sortedBy(lettered(problem.jobs), (job) => job.deadline);

function work({ signed }, order, { finishOf = (_job, time) => time, lateOf = undefined } = {}) {
  let time = 0;
  const rows = order.map((job) => {
    const finish = finishOf(job, (time += job.length));
    const late = lateOf?.(job, finish) ?? finish - job.deadline;
    return { job: job.name, finish, lateness: signed ? late : Math.max(late, 0) };
  });
  return { rows, fields: { maxLateness: Math.max(...rows.map((row) => row.lateness)) } };
}
const inOrderOf = (key) => (problem) => work(problem, sortedBy(lettered(problem.jobs), key));

export const oracle: Oracle = {
  varieties: [{ signed: true }, { size: 4, ties: 'none' }, { size: 20 }],
  small: (random) => ({
    kind,
    jobs: times(random.between(1, 5), () => ({
      length: random.between(0, 3),
      deadline: random.pick([0, 2, 2, 5, 9]),
    })),
    signed: random.pick([false, true]),
  }),
  optimum: ({ jobs, signed }) =>
    Math.min(
      ...permutations(jobs).map((order) => Math.max(signed ? -Infinity : 0, ...overruns(order))),
    ),
  legalAnswers: (problem) =>
    ordersBy(lettered(problem.jobs), (job) => job.deadline).map((order) => work(problem, order)),
  layouts: [{ signed: true }],
  guessers: {
    'the jobs as listed': (problem) => work(problem, lettered(problem.jobs)),
    'a random order': (problem, random) => work(problem, random.shuffled(lettered(problem.jobs))),
    'the first job right, then at random': (problem, random) => {
      const [first, ...rest] = byDeadline(problem);
      return work(problem, [first, ...random.shuffled(rest)]);
    },
    'sorted, and nobody is late': (problem) =>
      work(problem, byDeadline(problem), { lateOf: () => 0 }),
    'only the sorted names': (problem) => ({
      rows: byDeadline(problem).map(({ name }) => ({ job: name })),
    }),
  },
  wrongRules: {
    'shortest first': inOrderOf((job) => job.length),
    'longest first': inOrderOf((job) => -job.length),
    'latest deadline first': inOrderOf((job) => -job.deadline),
    'least slack first': inOrderOf((job) => job.deadline - job.length),
    'least deadline per length': inOrderOf((job) => job.deadline / job.length),
    'every job starts at 0': (problem) =>
      work(problem, byDeadline(problem), { finishOf: (job) => job.length }),
    'every job finishes at its deadline': (problem) =>
      work(problem, byDeadline(problem), { finishOf: (job) => job.deadline }),
    'lateness is counted from the start': (problem) =>
      work(problem, byDeadline(problem), { lateOf: (job, end) => end - job.length - job.deadline }),
  },
  pattern: (problem) => overruns(byDeadline(problem)).map(Math.sign).join(),
  cases: [
    {
      code: 'out-of-order',
      answer: answer(['B 2 0', 'A 6 2', 'C 9 0', 'D 10 4'], 4),
      score: 4 / 5,
      byCells: 14 / 15,
    },
    { code: 'wrong-job', answer: answer(RIGHT.with(2, 'A 7 1'), 2), score: 14 / 15 },
    {
      code: 'wrong-finish',
      answer: answer(['B 2 0', 'A 7 3', 'D 8 2', 'C 11 2'], 3),
      score: 14 / 15,
    },
    { code: 'wrong-lateness', answer: answer(RIGHT.with(2, 'D 7 3'), 3), score: 14 / 15 },
    { code: 'negative-lateness', answer: answer(RIGHT.with(0, 'B 2 -1'), 2), score: 14 / 15 },
    { code: 'lateness-reversed', answer: answer(RIGHT.with(0, 'B 2 1'), 2), score: 14 / 15 },
    {
      code: 'lateness-cut-at-zero',
      problem: { ...four, signed: true },
      answer: answer(RIGHT, 2),
      score: 14 / 15,
    },
    { code: 'sum-for-maximum', answer: answer(RIGHT, 4), score: 4 / 5 },
    { code: 'wrong-maximum', answer: answer(RIGHT, 1), score: 4 / 5 },
  ].map((one) => ({ problem: four, ...one })),
};
