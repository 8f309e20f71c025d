import { at, type CellMark, compare, isZero, listed, say, wrong } from '#engine';
import { describeClash, shownDigits } from '../../common/codewords.js';
import { unusedBranches } from './fill-blanks.js';
import { type Problem, type SolvedProblem, type Words } from './problem.js';
import type { CodeNode, WrongMerge } from './wrong-merges.js';

/** Says why a codeword does not fit with the others. */
export function diagnoseCodeword(problem: SolvedProblem, words: Words, symbol: number): CellMark {
  const clash = clashOf(problem, words, symbol);
  if (clash) return wrong('prefix-clash', `${clash}, so the code is not prefix-free.`);
  // While a row is blank, no branch can be called unused.
  if (!words.includes(undefined) && !isZero(at(problem.weights, symbol))) {
    const word = words[symbol] ?? '';
    const stem = word.slice(0, -1);
    const hasSibling = words.some((other, s) => s !== symbol && other?.startsWith(stem));
    if (!hasSibling) return unusedBranch(problem, words, symbol, besides(word));
    const [shortest = word] = unusedBranches(words, problem.k, 1);
    if (shortest.length < word.length) return unusedBranch(problem, words, symbol, shortest);
  }
  return diagnoseMerge(problem, words, symbol);
}

/** A clause on a clash that this symbol's codeword is in, if there is one. */
export function clashOf({ symbols }: Problem, words: Words, symbol: number): string | undefined {
  const word = words[symbol] ?? '';
  const other = words.findIndex(
    (its, s) => s !== symbol && its && (its.startsWith(word) || word.startsWith(its)),
  );
  if (other < 0) return undefined;
  const partner = { symbol: at(symbols, other), word: words[other] ?? '' };
  return describeClash({ symbol: at(symbols, symbol), word }, partner);
}

export function diagnoseWaste(
  problem: SolvedProblem,
  words: Words,
  symbol: number,
  { path }: CodeNode,
): CellMark {
  const branch = besides(path);
  const isUnused = words[symbol]?.startsWith(path) && !words.some((w) => w?.startsWith(branch));
  return isUnused
    ? unusedBranch(problem, words, symbol, branch)
    : diagnoseMerge(problem, words, symbol);
}

/** The merge is described only if it is the student's own, with no codeword filled in for them. */
export function diagnoseMerge(
  problem: SolvedProblem,
  words: Words,
  symbol: number,
  merge?: WrongMerge,
): CellMark {
  const { weights, symbols, k, heaviestFirst } = problem;
  const longerBy = (other: number): number =>
    (words[symbol] ?? '').length - (words[other] ?? words[symbol] ?? '').length;
  const isMisplaced = (other: number): boolean =>
    longerBy(other) * compare(at(weights, symbol), at(weights, other)) > 0;
  const other =
    heaviestFirst.findLast((s) => longerBy(s) > 0 && isMisplaced(s)) ??
    heaviestFirst.find((s) => longerBy(s) < 0 && isMisplaced(s));
  if (other !== undefined) {
    const [heavy, light] = longerBy(other) > 0 ? [symbol, other] : [other, symbol];
    const [more, less] = [at(weights, heavy), at(weights, light)];
    const saving = more.sub(less).mul(Math.abs(longerBy(other)));
    return wrong(
      'exchange-saves',
      say`${named(problem, words, heavy)} is longer than ${named(problem, words, light)}, though it weighs ${more} against ${less}. Exchanging the two would save ${saving}.`,
    );
  }
  if (!merge) {
    const message = `If you keep your other codewords, ${named(problem, words, symbol)} cannot give the least cost. Check the merges that lead to this symbol.`;
    return wrong('not-optimal', message);
  }
  const group = (node: CodeNode): string =>
    say`${listed(node.symbols.map((s) => at(symbols, s)))} (${node.weight})`;
  const parts = listed(merge.node.children.map(group), 'with');
  const reason = merge.passedOver
    ? `while a lighter weight, ${group(merge.passedOver)}, is left waiting`
    : `which leaves some of the ${k} branches there unused`;
  return wrong(
    'not-optimal',
    `Your code does not have the least cost. Its tree joins ${parts}, ${reason}.`,
  );
}

function unusedBranch(problem: Problem, words: Words, symbol: number, branch: string): CellMark {
  return wrong(
    'unused-branch',
    `No codeword starts with ${shownDigits(branch)}. With that branch unused, ${named(problem, words, symbol)} is longer than it needs to be.`,
  );
}

/** The same path with another last digit. */
function besides(path: string): string {
  return path.slice(0, -1) + (path.endsWith('0') ? '1' : '0');
}

function named({ symbols }: Problem, words: Words, symbol: number): string {
  return `${at(symbols, symbol)} = ${shownDigits(words[symbol] ?? '')}`;
}
