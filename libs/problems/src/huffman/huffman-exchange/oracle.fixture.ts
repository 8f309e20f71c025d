import { type Random, times } from '#engine';
import { defaultNames } from '../../common/names.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { textbookSwaps, treeOf, workSwaps } from './student.fixture.js';

const kind = 'huffman-exchange';
const five = {
  kind,
  weights: [1, 2, 5, 7, 9],
  tree: [
    ['A', 'E'],
    ['B', ['C', 'D']],
  ],
};
/** It has two deepest pairs. */
const six = {
  kind,
  weights: [1, 3, 5, 6, 7, 8],
  tree: [
    'A',
    [
      'B',
      [
        ['C', 'D'],
        ['E', 'F'],
      ],
    ],
  ],
};
const oneInPlace = { kind, weights: [1, 2, 5], tree: ['B', ['A', 'C']] };

const DECISION = { score: 2 / 3, byCells: 8 / 9 };

const worked = (problem, swaps: string, slips = {}) => ({
  problem,
  answer: workSwaps(
    problem,
    swaps.split(' ').map((swap) => [...swap]),
    slips,
  ),
});
const inRow = (row: number, slip) => (value, before) =>
  before.row === row ? slip(value, before) : undefined;

function randomTree(nodes: unknown[], random: Random) {
  if (nodes.length === 1) return nodes[0];
  const [left, right, ...rest] = random.shuffled(nodes);
  return randomTree([[left, right], ...rest], random);
}

/** Tries every run of up to two swaps, of any two symbols, against what the sheet asks for. */
function legalRuns(tree, swapsLeft = 2): string[][][] {
  const isDone = tree.deepestPairs.some((pair) =>
    tree.lightestPairs.map(String).includes(String(pair)),
  );
  const runs = isDone ? [[]] : [];
  if (swapsLeft === 0) return runs;
  for (const swap of tree.names.flatMap((a, i) => tree.names.slice(i).map((x) => [a, x]))) {
    const next = tree.swapped(swap);
    const putsInPlace = (name) =>
      next.lightestPairs.flat().includes(name) && next.deepestPairs.flat().includes(name);
    if (next.cost > tree.cost || !swap.some(putsInPlace)) continue;
    runs.push(...legalRuns(next, swapsLeft - 1).map((rest) => [swap, ...rest]));
  }
  return runs;
}

/** Works the swaps that `choose` gives, from the tree and its symbols, lightest first. */
const swapping = (choose) => (problem, random) => {
  const tree = treeOf(problem);
  const byWeight = tree.names.toSorted((a, b) => tree.weight(a) - tree.weight(b));
  return workSwaps(problem, choose(tree, byWeight, random));
};
const paired = (movers, others) => [0, 1].map((i) => [movers[i], others[i]]);
const sortedBy = (names, key) => names.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
const withSlips = (slips) => (problem, random) =>
  workSwaps(problem, random.pick(textbookSwaps(problem)), slips);

export const oracle: Oracle = {
  varieties: [
    { size: 4 },
    { ties: 'some' },
    { ties: 'none', size: 12, min: 100, max: 9000 },
    { numbers: 'probabilities', size: 6, ties: 'some' },
  ],
  small: (random) => {
    const weights = times(random.between(2, 6), () => random.between(0, 4));
    return { kind, weights, tree: randomTree(defaultNames(weights.length), random) };
  },
  optimum: () => undefined,
  legalAnswers: (problem) => legalRuns(treeOf(problem)).map((swaps) => workSwaps(problem, swaps)),
  guessers: {
    'A with B, then C with D': swapping(() => paired('AC', 'BD')),
    'the leaves from the left': swapping(({ names, paths }) => {
      const leaves = sortedBy(names, (name) => paths[name]);
      return paired(leaves, leaves.slice(2));
    }),
    'the deepest leaves among themselves': swapping(({ deepestPairs }) => paired(...deepestPairs)),
    'the highest leaves into a deepest pair': swapping(({ names, depth, deepestPairs }) =>
      paired(sortedBy(names, depth), deepestPairs[0]),
    ),
    'no swaps, and the pair off the starting cost': swapping(() => []),
  },
  wrongRules: {
    'any two symbols may move down': swapping(({ names, deepestPairs }, _byWeight, random) =>
      paired(random.shuffled(names), deepestPairs[0]),
    ),
    'the heaviest move down': swapping(({ deepestPairs }, byWeight) =>
      paired(byWeight.toReversed(), deepestPairs[0]),
    ),
    'the lightest change places with the heaviest': swapping((_tree, byWeight) =>
      paired(byWeight, byWeight.toReversed()),
    ),
    'the lightest become siblings where they are': swapping(({ siblings }, [a, b]) => {
      const beside = siblings.find((pair) => pair.includes(a))?.find((name) => name !== a);
      return [[b, beside ?? a]];
    }),
    'only the lightest moves': swapping(({ deepestPairs }, [a]) => [[a, deepestPairs[0][0]]]),
    'the saving is the gap in weight': withSlips({
      saving: (_saving, { tree, swap: [a, x] }) => tree.weight(x) - tree.weight(a),
    }),
    'the saving is the gap in weight times the full depth': withSlips({
      saving: (_saving, { tree, swap: [a, x] }) =>
        (tree.weight(x) - tree.weight(a)) * tree.depth(x),
    }),
  },
  pattern: (problem) => {
    const { lightestPairs, deepestPairs, paths } = treeOf(problem);
    return String([...lightestPairs[0], ...deepestPairs[0]].map((name) => paths[name]));
  },
  cases: [
    {
      code: 'not-lightest',
      ...worked(five, 'AC ED', { pair: ['A', 'E'] }),
      ...DECISION,
    },
    { code: 'not-deepest', ...worked(five, 'AC BE'), ...DECISION },
    { code: 'not-siblings', ...worked(six, 'AC BE'), ...DECISION },
    { code: 'raises-cost', ...worked(oneInPlace, 'BA AC'), score: 1 / 2, byCells: 5 / 6 },
    {
      code: 'not-a-swap',
      problem: oneInPlace,
      answer: { rows: [{ swap: 'A B C', saving: 3, cost: 11 }], fields: { contractedCost: 8 } },
      score: 5 / 6,
    },
    {
      code: 'wrong-sign',
      ...worked(five, 'AC BD', { saving: inRow(0, (saving) => -saving) }),
      score: 8 / 9,
    },
    {
      code: 'depth-forgotten',
      ...worked(six, 'AC BD', { saving: inRow(0, () => 4) }),
      score: 8 / 9,
    },
    { code: 'wrong-saving', ...worked(six, 'AC BD', { saving: inRow(1, () => 7) }), score: 8 / 9 },
    {
      code: 'saving-added',
      ...worked(five, 'AC BD', { cost: (saving, { cost }) => cost + saving }),
      score: 1 / 2,
      byCells: 7 / 9,
    },
    {
      code: 'cost-not-accumulated',
      ...worked(five, 'AC BD', { cost: (saving) => 60 - saving }),
      score: 8 / 9,
    },
    { code: 'wrong-cost', ...worked(five, 'AC BD', { cost: inRow(0, () => 57) }), score: 8 / 9 },
    { code: 'wrong-contraction', ...worked(five, 'AC BD', { pair: ['C', 'D'] }), score: 2 / 3 },
  ],
};
