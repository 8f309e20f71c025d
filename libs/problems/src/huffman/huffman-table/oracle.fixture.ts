import { times } from '#engine';
import { leastMergeCost, subsets, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { alwaysLastSum, workTable } from './student.fixture.js';

const kind = 'huffman-table';
const five = { kind, weights: [2, 5, 4, 7, 9] };
const ternary = { kind, weights: [3, 6, 1, 9], k: 3 };
const listed = (...rows: [string, number][]) => ({
  rows: rows.map(([weights, total]) => ({ weights, total })),
});

/** Follows every choice of k weights that leaves no lighter one behind, in the order it finds them. */
function legalTables(list: number[], k: number, before: number) {
  if (list.length === 1) return [[]];
  const tables = subsets([...list.keys()], k).flatMap((places) => {
    const picked = places.map((place) => list[place]);
    const rest = list.filter((_, place) => !places.includes(place));
    if (Math.max(...picked) > Math.min(...rest)) return [];
    const sum = total(picked);
    const row = { picked, sum, weights: [...rest, sum], total: before + sum };
    return legalTables(row.weights, k, row.total).map((rows) => [row, ...rows]);
  });
  return [...new Map(tables.map((rows) => [JSON.stringify(rows), rows])).values()];
}

const picking = (problem, pick) =>
  workTable(problem, { pick: (list) => pick(list, problem.k ?? 2) });

/** Merges from the front of the list as given, with any dummies before it. */
function inOrderGiven(problem, putBack: 'push' | 'unshift') {
  const queue = [...Array(workTable(problem).fields.dummies ?? 0).fill(0), ...problem.weights];
  return picking(problem, (list, k) => {
    const picked = queue.splice(0, k).sort((a, b) => a - b);
    queue[putBack](total(picked));
    return picked.map((weight, i) => list.indexOf(weight) + i - picked.indexOf(weight));
  });
}

export const oracle: Oracle = {
  varieties: [
    { layout: 'merge', ties: 'some' },
    { layout: 'pairs', ties: 'none', story: 'sorted-runs' },
    { k: 3, story: 'messages', min: 100, max: 9000 },
    { k: 4, layout: 'merge', reveal: 'last-row' },
    { numbers: 'probabilities', size: 6 },
    { story: 'document', size: 12 },
  ],
  small: (random) => ({
    kind,
    weights: times(random.between(2, 6), () => random.between(0, 4)),
    k: random.pick([2, 2, 3, 4]),
    layout: random.pick(['list', 'merge', 'pairs']),
  }),
  optimum: ({ weights, k }) => leastMergeCost(weights, k),
  legalAnswers: (problem) => {
    const { rows, fields } = workTable(problem);
    const dummies = fields.dummies ?? 0;
    const asAsked = (row) => Object.fromEntries(Object.keys(rows[0]).map((key) => [key, row[key]]));
    return legalTables([...Array(dummies).fill(0), ...problem.weights], problem.k, 0)
      .flatMap(([first, ...rest]) => {
        const real = first.picked.toSorted((a, b) => a - b).slice(dummies);
        return [first, { ...first, picked: real }].map((row) => [row, ...rest]);
      })
      .map((table) => ({ rows: table.map(asAsked), fields }));
  },
  layouts: [
    { layout: 'merge', story: 'document' },
    { layout: 'pairs' },
    { story: 'sorted-runs', k: 3 },
  ],
  guessers: {
    'random picks': (problem, random) =>
      picking(problem, (list, k) => random.distinct(k, 0, list.length - 1)),
    'the smallest and any other': (problem, random) =>
      picking(problem, (list, k) => [0, ...random.distinct(k - 1, 1, list.length - 1)]),
    'the first two, with the sum at the end': (problem) => inOrderGiven(problem, 'push'),
    'the first two, with the sum in front': (problem) => inOrderGiven(problem, 'unshift'),
  },
  wrongRules: {
    'the largest': (problem) => picking(problem, (list, k) => times(k, (i) => list.length - 1 - i)),
    'the smallest with the largest': (problem) =>
      picking(problem, (list, k) => [...times(k - 1, (i) => i), list.length - 1]),
    'the two nearest in weight': (problem) =>
      picking(problem, (list, k) => {
        const gaps = list.slice(k - 1).map((weight, i) => weight - list[i]);
        return times(k, (i) => gaps.indexOf(Math.min(...gaps)) + i);
      }),
    'the total is the weight of all that is left': (problem) =>
      workTable(problem, { total: () => total(problem.weights) }),
  },
  pattern: (problem) => {
    const { rows } = workTable({ ...problem, layout: 'merge' });
    const sums = rows.map((row) => row.sum);
    return rows.map((row) => row.picked.map((weight) => sums.indexOf(weight)).sort()).join(' ');
  },
  cases: [
    {
      code: 'not-smallest',
      problem: five,
      answer: listed(['4 7 7 9', 7], ['7 9 11', 18], ['11 16', 34], ['27', 61]),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'always-merges-last-sum',
      problem: five,
      answer: workTable(five, alwaysLastSum),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'wrong-merge-size',
      problem: { ...five, weights: [2, 5, 4, 7, 9, 1, 8], k: 3 },
      answer: {
        ...listed(['3 4 5 7 8 9', 3], ['7 8 9 12', 15], ['12 24', 39], ['36', 75]),
        fields: { dummies: 0 },
      },
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'wrong-sum',
      problem: five,
      answer: listed(['5 6 7 9', 6], ['7 9 12', 18], ['12 16', 34], ['28', 62]),
      score: 7 / 8,
    },
    {
      code: 'lost-weight',
      problem: five,
      answer: listed(['5 6 7', 6], ['7 11', 17], ['18', 35]),
      score: 5 / 6,
      byCells: 7 / 8,
    },
    {
      code: 'miscopied-weight',
      problem: five,
      answer: listed(['5 6 7 8', 6], ['7 8 11', 17], ['11 15', 32], ['26', 58]),
      score: 7 / 8,
    },
    {
      code: 'extra-weight',
      problem: five,
      answer: listed(['4 5 6 7 9', 6], ['6 7 9 9', 15], ['9 9 13', 28], ['13 18', 46], ['31', 77]),
      score: 7 / 8,
    },
    {
      code: 'wrong-total',
      problem: { kind, weights: [7, 1, 3, 1] },
      answer: listed(['7 3 2', 2], ['7 5', 8], ['12', 20]),
      score: 5 / 6,
    },
    {
      code: 'total-not-accumulated',
      problem: five,
      answer: listed(['5 6 7 9', 6], ['7 9 11', 11], ['11 16', 16], ['27', 27]),
      score: 1 / 2,
      byCells: 5 / 8,
    },
    {
      code: 'no-padding',
      problem: ternary,
      answer: { ...listed(['9 10', 10], ['19', 29]), fields: { dummies: 0 } },
      score: 1 / 2,
      byCells: 2 / 3,
    },
    {
      code: 'no-padding',
      problem: ternary,
      answer: { ...listed(['9 10', 10], ['19', 29]), fields: { dummies: 1 } },
      score: 1 / 2,
      byCells: 5 / 6,
    },
    {
      code: 'wrong-dummies',
      problem: ternary,
      answer: { ...listed(['4 6 9', 4], ['19', 23]), fields: { dummies: 2 } },
      score: 2 / 3,
    },
  ],
};
