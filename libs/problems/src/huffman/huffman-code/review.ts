import { at, compare, equal } from '#engine';
import { dictionaryOrder } from '../../common/codewords.js';
import { costAtDepths } from '../../common/tree.js';
import { fillBlanks } from './fill-blanks.js';
import { costOf, type SolvedProblem, type Words } from './problem.js';
import {
  type CodeNode,
  nodesOf,
  wastesDigit,
  type WrongMerge,
  wrongMerges,
} from './wrong-merges.js';

/** The ways to end the clashes that are followed up. */
const MOST_READINGS = 8;
/** Symbols to look at, over all trials, before the search settles for the best that it has. */
const SEARCH_WORK = 4000;
/** A table with more mistakes than this is not searched for a kinder account. */
const FEW_TYPOS = 4;

/** An account of a table: some codewords are miswritten, and the others describe a tree. */
export interface Review {
  miswritten: number[];
  /** The table, with its blank and miswritten codewords filled in as well as can be. */
  mended: Words;
  /** The nodes whose path is longer than it needs to be. */
  wasteful: CodeNode[];
  merges: WrongMerge[];
  /** For each symbol, a length that is right. */
  rightLengths: number[];
  mistakes: number;
}

/** Looks for the account with the fewest mistakes. Part of an optimal code has none. */
export function review(problem: SolvedProblem, written: Words): Review {
  const [first = [], ...others] = waysToEndClashes(problem, written);
  const likeliest = reviewWithout(problem, written, first);
  if (first.length > FEW_TYPOS || likeliest.mistakes === first.length) return likeliest;
  const reviews = [likeliest, ...others.map((way) => reviewWithout(problem, written, way))];
  const best = reviews.reduce(better);
  // A typo need not clash if there is a free place for it: a blank's, another typo's or a dummy's.
  const isNearlyRight = best.mistakes > 1 && best.mistakes <= FEW_TYPOS;
  const mayHideTypos =
    first.length > 0 ||
    written.includes(undefined) ||
    (isNearlyRight && (problem.k > 2 || best.wasteful.length > 0));
  if (!mayHideTypos || best.mistakes === first.length) return best;
  return [...new Set([best, ...reviews.slice(0, 2)])]
    .map((start) => withHiddenTypos(problem, written, start))
    .reduce(better);
}

function better(one: Review, other: Review): Review {
  return other.mistakes < one.mistakes ? other : one;
}

/** Takes one more codeword for miswritten, for as long as that makes no more mistakes. */
function withHiddenTypos(problem: SolvedProblem, written: Words, start: Review): Review {
  const fits = (symbol: number): number =>
    Number(written[symbol]?.length === problem.bestLengths[symbol]);
  const suspects = dictionaryOrder(written).sort((a, b) => fits(a) - fits(b));
  let [best, work] = [start, 0];
  for (let before; best !== before;) {
    before = best;
    for (const symbol of suspects) {
      if (best.mistakes === best.miswritten.length || work > SEARCH_WORK) return best;
      if (before.miswritten.includes(symbol)) continue;
      work += written.length;
      const other = reviewWithout(problem, written, [...before.miswritten, symbol]);
      if (other.mistakes < best.mistakes + Number(best === before)) best = other;
    }
  }
  return best;
}

/** Sets of symbols without which the table is prefix-free, the likeliest first. */
function waysToEndClashes({ bestLengths }: SolvedProblem, written: Words): number[][] {
  let ways = [{ last: -1, miswritten: [] as number[], doubt: 0 }];
  for (const symbol of dictionaryOrder(written)) {
    // In dictionary order, only the last codeword that was kept can start this one.
    const next = ways.flatMap(({ last, miswritten, doubt }) => {
      const isClash = last >= 0 && written[symbol]?.startsWith(written[last] ?? '');
      if (!isClash) return { last: symbol, miswritten, doubt };
      return [symbol, last].map((gone) => ({
        last: gone === symbol ? last : symbol,
        miswritten: [...miswritten, gone],
        doubt: doubt + (written[gone]?.length === bestLengths[gone] ? 2 : 1),
      }));
    });
    ways = next.sort((a, b) => a.doubt - b.doubt).slice(0, MOST_READINGS);
  }
  return ways.map(({ miswritten }) => miswritten);
}

function reviewWithout(problem: SolvedProblem, written: Words, miswritten: number[]): Review {
  const { weights, least, bestLengths } = problem;
  const kept = [...written];
  for (const symbol of miswritten) kept[symbol] = undefined;
  const mended = fillBlanks(problem, kept);
  if (!mended) {
    // The others leave no room for a blank, so the one that is furthest too short makes way.
    const shortfall = (symbol: number): number =>
      at(bestLengths, symbol) - (kept[symbol]?.length ?? Infinity);
    const shortest = problem.heaviestFirst.reduce((a, b) => (shortfall(a) >= shortfall(b) ? a : b));
    return reviewWithout(problem, written, [...miswritten, shortest]);
  }
  const nodes = equal(costOf(problem, mended), least) ? [] : nodesOf(mended, weights);
  const depths = mended.map((word) => word.length);
  for (const { symbols, depth } of nodes) if (symbols.length === 1) depths[at(symbols, 0)] = depth;
  const isOptimal = nodes.length === 0 || equal(costAtDepths(weights, depths), least);
  const wasteful = nodes.filter(wastesDigit);
  let merges = isOptimal ? [] : wrongMerges(problem, nodes);
  if (merges.length > 1 && isOneExchangeAway(problem, depths)) merges = merges.slice(0, 1);
  const mistakes = miswritten.length + wasteful.length + merges.length;
  const rightLengths = isOptimal ? depths : bestLengths;
  return { miswritten, mended, wasteful, merges, rightLengths, mistakes };
}

/** Two symbols with each other's codewords are one mistake, however many merges that upsets. */
function isOneExchangeAway({ weights, least }: SolvedProblem, depths: number[]): boolean {
  const order = [...weights.keys()].sort(
    (a, b) => compare(at(weights, b), at(weights, a)) || at(depths, a) - at(depths, b),
  );
  const ascending = depths.toSorted((a, b) => a - b);
  const misplaced = order.filter((symbol, place) => depths[symbol] !== ascending[place]);
  const descending = order.map((symbol) => at(weights, symbol));
  return misplaced.length === 2 && equal(costAtDepths(descending, ascending), least);
}
