// A tie-break and a rule for 0 and 1, for courses that impose them.
import {
  add,
  at,
  CARRIED,
  type CellMark,
  compare,
  CORRECT,
  type Exact,
  sum,
  wrong,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { codewordsOf, findClash } from '../../common/codewords.js';
import { dummyCount, runHuffman } from '../../common/huffman.js';
import { titled } from '../../common/titles.js';
import type { Tree, TreeNode } from '../../common/tree.js';

type Words = readonly (string | undefined)[];

/** What a problem and the options that generate it have in common. */
export const rulesShape = {
  tieBreak: z
    .enum(['any', 'alphabetical', 'oldest-first', 'newest-first'])
    .default('any')
    .describe('Which of two trees of equal weight is taken first')
    .meta(
      titled('Of equal weights, take first', {
        any: 'Any',
        alphabetical: 'The first in the alphabet',
        'oldest-first': 'A symbol, then the oldest sum',
        'newest-first': 'The newest sum, then a symbol',
      }),
    ),
  zeroBranch: z
    .enum(['any', 'lighter', 'heavier'])
    .default('any')
    .describe('Which branch of each merge is labelled 0')
    .meta(
      titled('The label 0 goes to', {
        any: 'Either branch',
        lighter: 'The lighter branch',
        heavier: 'The heavier branch',
      }),
    ),
};

interface Ruled extends z.infer<z.ZodObject<typeof rulesShape>> {
  weights: readonly Exact[];
  symbols: readonly string[];
  k: number;
}

const TIE_BREAKS = {
  alphabetical:
    'If weights are equal, take the one that is first in the alphabet. For a merged tree, use its symbol that is first in the alphabet.',
  'oldest-first':
    'If weights are equal, take symbols first, in the order given, and then merged trees, the oldest first.',
  'newest-first':
    'If weights are equal, take merged trees first, the newest first, and then symbols in the order given.',
};

/** The sentences of the prompt that state the rules. */
export function statedRules({ tieBreak, zeroBranch, k }: Ruled): string[] {
  const sentences = tieBreak === 'any' ? [] : [TIE_BREAKS[tieBreak]];
  if (zeroBranch === 'any') return sentences;
  const labels =
    k === 2
      ? `In each merge, label the ${zeroBranch} branch 0 and the other 1.`
      : `In each merge, label the branches 0, 1, 2, … starting with the ${zeroBranch === 'lighter' ? 'lightest' : 'heaviest'}.`;
  const equals =
    tieBreak === 'any'
      ? 'Equal branches may have either label.'
      : 'If branches are equal, the one taken first counts as lighter.';
  return [...sentences, labels, equals];
}

/** The tree that the rules give. Each node's children are in the order of their labels. */
export function ruledTree(problem: Ruled): Tree {
  const tree = treeAsTaken(problem);
  if (problem.zeroBranch !== 'heavier') return tree;
  return tree.map((node) => ({ ...node, children: node.children.toReversed() }));
}

function treeAsTaken({ weights, symbols, k, tieBreak }: Ruled): Tree {
  if (tieBreak === 'any' || tieBreak === 'oldest-first') return runHuffman(weights, k).tree;
  const tree: TreeNode[] = weights.map((_weight, leaf) => ({ leaf, children: [] }));
  const alphabet = symbols.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  const isByName = tieBreak === 'alphabetical';
  const pool = weights.map((weight, node) => ({
    node,
    weight,
    rank: isByName ? alphabet.indexOf(at(symbols, node)) : node,
  }));
  while (pool.length > 1) {
    pool.sort((a, b) => compare(a.weight, b.weight) || a.rank - b.rank);
    const picked = pool.splice(0, k - dummyCount(pool.length, k));
    const node = tree.push({ children: picked.map((one) => one.node) }) - 1;
    const rank = isByName ? Math.min(...picked.map((one) => one.rank)) : -node;
    pool.push({ node, weight: sum(picked.map((one) => one.weight)), rank });
  }
  return tree;
}

/** The part of a code that starts with some digits. */
interface Branch {
  symbols: number[];
  weight: Exact;
}

/** Takes marks from a sound code where it breaks a rule: one row for the ties, and one for each label. */
export function withRulesChecked(problem: Ruled, words: Words, given: CellMark[]): CellMark[] {
  const { tieBreak, zeroBranch, weights } = problem;
  if (tieBreak === 'any' && zeroBranch === 'any') return given;
  if (findClash(words)) return given;
  const marks = [...given];
  const ruled = codewordsOf(treeAsTaken(problem));
  const own = branchesOf(words, weights);
  const charge = (symbols: readonly number[], mark: CellMark): void => {
    const rows = [...symbols, ...words.keys()];
    const row = rows.find((symbol) => !at(marks, symbol).code);
    for (const symbol of symbols) if (marks[symbol] === CORRECT) marks[symbol] = CARRIED;
    if (row !== undefined) marks[row] = mark;
  };
  // The branches of the rule's tree, by their symbols. Sibling paths are in the order taken.
  const paths = new Map(
    [...branchesOf(ruled, weights)].map(([path, { symbols }]) => [String(symbols), path]),
  );
  const isWhole = !words.includes(undefined);

  if (
    tieBreak !== 'any' &&
    given.every((mark) => mark.verdict === 'correct' || mark.code === 'blank')
  ) {
    const strays = isWhole
      ? [...own.values()].filter(({ symbols }) => !paths.has(String(symbols)))
      : [];
    const [smallest] = strays.sort((a, b) => a.symbols.length - b.symbols.length);
    const changed = [...words.keys()].filter(
      (s) => words[s] !== undefined && words[s].length !== ruled[s]?.length,
    );
    if (smallest ?? changed.length > 0)
      charge([...changed, ...(smallest?.symbols ?? [])], OTHER_TIE_BREAK);
  }
  // With a row missing, the weights of the student's branches are not known.
  if (zeroBranch === 'any' || !isWhole) return marks;

  const sign = zeroBranch === 'lighter' ? 1 : -1;
  const order = (a: Branch, b: Branch): number => {
    const [first, second] = [paths.get(String(a.symbols)), paths.get(String(b.symbols))];
    const isRuled =
      tieBreak !== 'any' && first && second && first.slice(0, -1) === second.slice(0, -1);
    return sign * (compare(a.weight, b.weight) || (isRuled ? (first < second ? -1 : 1) : 0));
  };
  const forks = forksOf(own).map((branches) => ({
    symbols: branches.flatMap((branch) => branch.symbols),
    steps: branches.slice(1).map((branch, index) => order(at(branches, index), branch)),
  }));
  const broken = forks.filter(({ steps }) => steps.some((step) => step > 0));
  // Labels that are all the other way round are one misreading of the rule.
  const isMirrored = forks.every(({ steps }) => steps.every((step) => step >= 0));
  const mistakes = isMirrored && broken.length > 0 ? [{ symbols: [...words.keys()] }] : broken;
  const message = `${isMirrored ? 'Your labels are all' : 'On the path to this symbol, the labels of one merge are'} the other way round. In this problem the ${zeroBranch} branch gets the lower label.`;
  for (const { symbols } of mistakes.toSorted((a, b) => a.symbols.length - b.symbols.length)) {
    charge(symbols, wrong('other-labels', message));
  }
  return marks;
}

const OTHER_TIE_BREAK = wrong(
  'other-tie-break',
  'This would be right if you could break ties as you like. This problem states a tie-break, and that gives another tree.',
);

/** By their first digits, in dictionary order. */
function branchesOf(words: Words, weights: readonly Exact[]): Map<string, Branch> {
  const branches = new Map<string, Branch>();
  words.forEach((word = '', symbol) => {
    for (let length = 1; length <= Math.min(word.length, words.length); length++) {
      const path = word.slice(0, length);
      const branch = branches.get(path) ?? { symbols: [], weight: ZERO };
      branch.symbols.push(symbol);
      branch.weight = add(branch.weight, at(weights, symbol));
      branches.set(path, branch);
    }
  });
  return new Map([...branches].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The branches of each node, in the order of their labels. */
function forksOf(branches: ReadonlyMap<string, Branch>): Branch[][] {
  const forks = new Map<string, Branch[]>();
  for (const [path, branch] of branches) {
    const parent = path.slice(0, -1);
    if (!forks.get(parent)?.push(branch)) forks.set(parent, [branch]);
  }
  return [...forks.values()];
}
