import { times } from '#engine';
import { permutations } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { lettered, overruns, pairs, sortedBy, table } from '../scheduling/students.fixture.js';

const kind = 'lateness-exchange';
/** B and C share a deadline, and there are five inversions. */
const four = { kind, jobs: pairs('3:9 2:5 1:5 4:4', 'length', 'deadline') };
const RIGHT = ['AB BACD 6', 'AC BCAD 6', 'AD BCDA 3', 'CD BDCA 2', 'BD DBCA 2'];

const startOf = ({ jobs, order }) =>
  order.map((name) => lettered(jobs).find((job) => job.name === name));
const worst = (order) => Math.max(0, ...overruns(order));
const swapped = (order, a, b) => order.with(a, order[b]).with(b, order[a]);
const rowFor = (order, a, b, lateOf = worst) => ({
  swap: `${order[b].name} ${order[a].name}`,
  order: swapped(order, a, b).map(({ name }) => name),
  maxLateness: lateOf(swapped(order, a, b), a),
});
const descents = (order, key = (job) => job.deadline) =>
  times(order.length - 1, (place) => place).filter(
    (place) => key(order[place]) > key(order[place + 1]),
  );

function routes(order) {
  if (descents(order).length === 0) return [[]];
  return descents(order).flatMap((place) =>
    routes(swapped(order, place, place + 1)).map((rest) => [
      rowFor(order, place, place + 1),
      ...rest,
    ]),
  );
}

/** `pick` gives the two places to swap, or the first of two neighbours. Undefined ends the table. */
function work(problem, pick, lateOf = worst) {
  let order = startOf(problem);
  const rows = [];
  while (rows.length < 20) {
    const [a, b = a + 1] = [pick(order, rows.length)].flat();
    if (a === undefined) break;
    rows.push(rowFor(order, a, b, lateOf));
    order = swapped(order, a, b);
  }
  return { rows };
}
const firstDescent = (order) => descents(order)[0];
const sortingBy = (key) => (problem) => work(problem, (order) => descents(order, key)[0]);
const sevenRows = (pick) => (problem, random) =>
  work(problem, (order, row) => (row < 7 ? pick(order.length, row, random) : undefined));

export const oracle: Oracle = {
  varieties: [{ size: 4 }, { size: 9, ties: 'none' }],
  small: (random) => {
    const jobs = times(random.between(2, 4), (place) => ({
      length: random.between(0, 3),
      deadline: place < 2 ? 2 * place + 1 : random.between(0, 3),
    }));
    const names = random.shuffled(lettered(jobs).map(({ name }) => name));
    // B is due after A, so with B first there is something to swap.
    return { kind, jobs, order: names.indexOf('B') < names.indexOf('A') ? names : names.reverse() };
  },
  optimum: ({ jobs }) => Math.min(...permutations(jobs).map(worst)),
  legalAnswers: (problem) => routes(startOf(problem)).map((rows) => ({ rows })),
  guessers: {
    'any neighbours': sevenRows((size, _row, random) => random.between(0, size - 2)),
    'each pair of neighbours from the left': sevenRows((size, row) => row % (size - 1)),
    'each pair of neighbours from the right': sevenRows(
      (size, row) => size - 2 - (row % (size - 1)),
    ),
    'any neighbours, until the order is right': (problem, random) =>
      work(problem, (order) =>
        descents(order).length > 0 ? random.between(0, order.length - 2) : undefined,
      ),
    'the sorted order in one row': (problem) => ({
      rows: work(problem, firstDescent).rows.slice(-1),
    }),
    'into the order of the alphabet': sortingBy((job) => job.name),
  },
  wrongRules: {
    'shortest first': sortingBy((job) => job.length),
    'latest deadline first': sortingBy((job) => -job.deadline),
    'the latest deadline goes straight to the end': (problem) =>
      work(problem, (order) => {
        const sorted = sortedBy(order, (job) => job.deadline);
        const place = order.findLastIndex((job, index) => job !== sorted[index]);
        return place < 0 ? undefined : [order.indexOf(sorted[place]), place];
      }),
    'the lateness of the last job': (problem) =>
      work(problem, firstDescent, (order) => Math.max(0, overruns(order).at(-1))),
    'the maximum never changes': (problem) =>
      work(problem, firstDescent, () => worst(startOf(problem))),
  },
  pattern: (problem) => {
    const order = startOf(problem);
    return sortedBy(order, (job) => job.deadline)
      .map((job) => order.indexOf(job))
      .join();
  },
  cases: [
    {
      code: 'not-adjacent',
      answer: table(...RIGHT.slice(0, 3), 'BD DCBA 2'),
      score: 4 / 5,
      byCells: 11 / 12,
    },
    {
      code: 'not-an-inversion',
      answer: table(RIGHT[0], 'AB ABCD 6', ...RIGHT),
      score: 6 / 7,
      byCells: 20 / 21,
    },
    {
      code: 'equal-deadlines',
      answer: table(...RIGHT.slice(0, 3), 'BC CBDA 3', 'BD CDBA 2', 'CD DCBA 2'),
      score: 5 / 6,
      byCells: 17 / 18,
    },
    { code: 'stopped-early', answer: table(...RIGHT.slice(0, 4)), score: 4 / 5 },
    { code: 'wrong-pair', answer: table(...RIGHT.with(1, 'AD BCAD 6')), score: 14 / 15 },
    { code: 'wrong-order', answer: table(...RIGHT.with(1, 'AC BCA 6')), score: 14 / 15 },
    { code: 'sum-for-maximum', answer: table(...RIGHT.with(2, 'AD BCDA 4')), score: 14 / 15 },
    {
      code: 'wrong-maximum',
      answer: table('AB BACD 5', 'AC BCAD 5', ...RIGHT.slice(2)),
      score: 14 / 15,
    },
  ].map((one) => ({ problem: four, ...one })),
};
