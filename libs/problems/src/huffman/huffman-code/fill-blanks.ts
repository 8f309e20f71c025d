import { add, at, compare, type Exact, ZERO } from '#engine';
import { dictionaryOrder, digitsOf } from '../../common/codewords.js';
import type { SolvedProblem, Words } from './problem.js';

/** The search is quadratic, so any blanks beyond this many simply get Huffman's lengths. */
const MOST_SEARCHED = 30;

interface Plan {
  cost: Exact;
  lengths: number[];
}

/** The cheapest code that keeps some prefix-free codewords. Undefined if they leave no room. */
export function fillBlanks(problem: SolvedProblem, words: Words): string[] | undefined {
  const blanks = problem.heaviestFirst.filter((symbol) => words[symbol] === undefined);
  const filled = words.map((word = '') => word);
  if (blanks.length === 0) return filled;
  const unused = unusedBranches(words, problem.k, blanks.length);
  if (unused.length === 0) return undefined;

  let open: string[] = [];
  let depth = 0;
  cheapestLengths(problem, blanks, unused).forEach((length, place) => {
    for (; depth < length; depth++) {
      const below = open.flatMap((path) => digitsOf(problem.k).map((digit) => path + digit));
      open = [...unused.filter((path) => path.length === depth + 1), ...below];
    }
    filled[at(blanks, place)] = open.shift() ?? '';
  });
  return filled;
}

/** Goes down the tree. The heaviest blank either takes an open node, or waits for the next level. */
function cheapestLengths(problem: SolvedProblem, blanks: number[], unused: string[]): number[] {
  const known = new Map<string, Plan>();
  const cheapest = (depth: number, left: number, open: number): Plan => {
    if (left === 0) return { cost: ZERO, lengths: [] };
    const key = `${depth} ${left} ${open}`;
    let plan = known.get(key);
    if (plan) return plan;
    const symbol = at(blanks, -left);
    const isSearched = left <= MOST_SEARCHED;
    const leavesRoom = open > 1 || left === 1 || depth < at(unused, -1).length;
    const isDue = isSearched || open >= left || depth >= at(problem.bestLengths, symbol);
    if (open > 0 && leavesRoom && isDue) {
      const rest = cheapest(depth, left - 1, open - 1);
      const cost = add(rest.cost, at(problem.weights, symbol).mul(depth));
      plan = { cost, lengths: [depth, ...rest.lengths] };
    }
    if (!plan || (isSearched && open < left)) {
      const opening = unused.filter((path) => path.length === depth + 1).length;
      const deeper = cheapest(depth + 1, left, Math.min(left, problem.k * open + opening));
      if (!plan || compare(deeper.cost, plan.cost) < 0) plan = deeper;
    }
    known.set(key, plan);
    return plan;
  };
  return cheapest(0, blanks.length, 0).lengths;
}

/** The shortest runs of digits that no codeword starts with, and that start with no codeword. */
export function unusedBranches(words: Words, k: number, most: number): string[] {
  const unused: string[] = [];
  const queue = [{ path: '', below: dictionaryOrder(words).map((symbol) => at(words, symbol)) }];
  for (const { path, below } of queue) {
    for (const digit of digitsOf(k)) {
      const branch = below.filter((word) => word?.[path.length] === digit);
      if (branch.length === 0) unused.push(path + digit);
      else if (branch[0] !== path + digit) queue.push({ path: path + digit, below: branch });
      if (unused.length === most) return unused;
    }
  }
  return unused;
}
