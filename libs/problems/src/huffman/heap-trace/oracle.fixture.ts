import { times } from '#engine';
import { leastMergeCost } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  built,
  counts,
  goesLeft,
  goesToLarger,
  leavesSum,
  legalRows,
  sortsIt,
  workTrace,
} from './student.fixture.js';

const kind = 'heap-trace';
/** Its first row is 2 and 3, then 5 7 6 8 10 9. */
const seven = { kind, weights: [2, 6, 3, 8, 7, 10, 9] };

const inRowOne = (habit, problem = seven) => ({
  problem,
  answer: workTrace(problem, (step) => (step === 0 ? habit : {})),
});
const SLIP = { score: 15 / 16 };
const DECISION = { score: 7 / 8, byCells: 15 / 16 };
const firstArray = (...heap: number[]) => inRowOne({ array: () => heap });

const always = (way) => (problem, random) => workTrace(problem, () => way, random);

/** Merges the two smallest weights, and lets `arrange` order the others and their sum. */
const arranging = (arrange) => (problem, random) => {
  const rows = [];
  for (let heap = problem.weights; heap.length > 1; heap = rows.at(-1).heap) {
    const removed = sortsIt.array(heap).slice(0, 2);
    const rest = removed.reduce((left, weight) => left.toSpliced(left.indexOf(weight), 1), heap);
    rows.push({ removed, heap: arrange(rest, removed[0] + removed[1], random) });
  }
  return { rows, fields: counts(rows.length, problem.method) };
};
const sortedTable = arranging((rest, sum) => sortsIt.array([...rest, sum]));
/** A sorted list, with every array that is longer than `longest` left blank. */
const onlyShortArrays = (longest: number) => (problem) => {
  const { rows, fields } = sortedTable(problem);
  const written = rows.map((row) => (row.heap.length > longest ? { removed: row.removed } : row));
  return { rows: written, fields };
};

function legalTables(heap: number[], method: string) {
  if (heap.length === 1) return [[]];
  return legalRows(heap, method).flatMap((row) =>
    legalTables(row.heap, method).map((rows) => [row, ...rows]),
  );
}

export const oracle: Oracle = {
  varieties: [
    { method: 'replace' },
    { ties: 'some', size: 9 },
    { ties: 'none', method: 'replace', min: 100, max: 9000 },
    { numbers: 'probabilities', size: 6 },
  ],
  small: (random) => ({
    kind,
    weights: times(random.between(2, 7), () => random.between(0, 3)),
    method: random.pick(['insert', 'replace']),
  }),
  optimum: ({ weights }) => leastMergeCost(weights),
  legalAnswers: ({ weights, method }) =>
    legalTables(built(weights), method).map((rows) => ({
      rows,
      fields: counts(rows.length, method),
    })),
  layouts: [{ method: 'replace' }],
  guessers: {
    'a sorted list': sortedTable,
    'a sorted list with the last two exchanged': arranging((rest, sum) => {
      const list = sortsIt.array([...rest, sum]);
      return list.length < 3 ? list : [...list.slice(0, -2), list.at(-1), list.at(-2)];
    }),
    'the smallest first, and the others at random': arranging((rest, sum, random) => {
      const [least, ...others] = sortsIt.array([...rest, sum]);
      return [least, ...random.shuffled(others)];
    }),
    'the old order, with the sum at the end': arranging((rest, sum) => [...rest, sum]),
    'no arrays': onlyShortArrays(0),
    'only the arrays of up to three': onlyShortArrays(3),
  },
  wrongRules: {
    'the left child': always(goesLeft),
    'the right child': always({ child: (_array, children) => children.at(-1) }),
    'the larger child': always(goesToLarger),
    'the sum is never sifted': always(leavesSum),
    'a sift down goes one level': always({
      child: (array, children) =>
        children[0] === 1 ? children.toSorted((a, b) => array[a] - array[b])[0] : undefined,
    }),
    'nothing sifts down': always({ child: () => undefined }),
    'the gaps are closed and the heap is built again': arranging((rest, sum) =>
      built([...rest, sum]),
    ),
  },
  pattern: (problem) =>
    workTrace(problem)
      .rows.map(({ heap }) => heap.map((weight) => sortsIt.array(heap).indexOf(weight)))
      .join(' '),
  cases: [
    {
      code: 'not-minima',
      problem: { kind, weights: [2, 6, 3] },
      answer: {
        rows: [
          { removed: '2 6', heap: '3 8' },
          { removed: '3 8', heap: '11' },
        ],
        fields: counts(2),
      },
      score: 3 / 4,
      byCells: 7 / 8,
    },
    { code: 'heap-order', ...firstArray(5, 8, 9, 6, 7, 10), ...DECISION },
    { code: 'sum-not-sifted', ...inRowOne(leavesSum), ...DECISION },
    { code: 'sift-stopped-early', ...firstArray(5, 6, 10, 8, 7, 9), ...DECISION },
    { code: 'larger-child', ...inRowOne(goesLeft), score: 7 / 8 },
    { code: 'sorted-list', ...firstArray(5, 6, 7, 8, 9, 10), ...DECISION },
    { code: 'unreachable-heap', ...firstArray(5, 6, 9, 7, 8, 10), ...DECISION },
    { code: 'wrong-sum', ...inRowOne({ sum: () => 4 }), ...SLIP },
    { code: 'lost-weight', ...firstArray(5, 7, 6, 8, 10), score: 13 / 14, byCells: 15 / 16 },
    { code: 'miscopied-weight', ...firstArray(5, 7, 6, 8, 10, 19), ...SLIP },
    { code: 'extra-weight', ...firstArray(3, 7, 5, 8, 10, 9, 6), ...SLIP },
    {
      code: 'wrong-count',
      problem: seven,
      answer: { ...workTrace(seven), fields: { removals: 14, inserts: 6 } },
      score: 7 / 8,
    },
  ],
};
