import { at, BLANK, CARRIED, type CellMark, CORRECT, equal, wrong } from '#engine';
import { findClash, reversedDigits } from '../../common/codewords.js';
import { clashOf, diagnoseCodeword, diagnoseMerge, diagnoseWaste } from './mistakes.js';
import type { SolvedProblem, Words } from './problem.js';
import { type Review, review } from './review.js';
import { withRulesChecked } from './stated-rules.js';

export interface MarkedCode {
  /** By symbol index. */
  marks: CellMark[];
  written: Words;
  /** The code that the student seems to have had in mind. */
  mended: Words;
  /** Whether it is enough of a code for other work to follow from it. */
  carries: boolean;
}

export function markCode(problem: SolvedProblem, written: Words): MarkedCode {
  const backwards = reviewBackwards(problem, written);
  if (backwards) return markBackwards(problem, written, backwards);
  const found = review(problem, written);
  const marks = withRulesChecked(problem, written, markCodewords(problem, written, found));
  const rows = written.filter((word) => word !== undefined).length;
  const clashes = marks.filter(({ code }) => code === 'prefix-clash').length;
  return { marks, written, mended: found.mended, carries: rows > 0 && 2 * clashes <= rows };
}

/** Each mistake is charged to one row. Other rows whose length it changed are carried. */
function markCodewords(problem: SolvedProblem, written: Words, found: Review): CellMark[] {
  const { weights, heaviestFirst } = problem;
  const marks = written.map((word, symbol): CellMark => {
    if (word === undefined) return BLANK;
    const fits = (length: number, other: number): boolean =>
      length === word.length && equal(at(weights, other), at(weights, symbol));
    return found.rightLengths.some(fits) ? CORRECT : CARRIED;
  });
  for (const symbol of found.miswritten) marks[symbol] = diagnoseCodeword(problem, written, symbol);
  const charge = (involved: number[], diagnose: (symbol: number) => CellMark): void => {
    const rows = [...involved, ...heaviestFirst];
    const symbol = rows.find((s) => marks[s] === CARRIED) ?? rows.find((s) => marks[s] === CORRECT);
    if (symbol !== undefined) marks[symbol] = diagnose(symbol);
  };
  for (const node of found.wasteful) {
    charge(node.symbols, (symbol) => diagnoseWaste(problem, written, symbol, node));
  }
  const isOwnTree = found.miswritten.length === 0 && !written.includes(undefined);
  for (const merge of found.merges) {
    const involved = merge.node.children.toReversed().flatMap((child) => child.symbols);
    charge(involved, (s) => diagnoseMerge(problem, written, s, isOwnTree ? merge : undefined));
  }
  return marks;
}

/** The review of the codewords turned round, if that accounts for the table best. */
export function reviewBackwards(problem: SolvedProblem, written: Words): Review | undefined {
  if (!findClash(written)) return undefined;
  const turned = turnedRound(written);
  // This spares the review where turning round plainly does not help.
  const clash = findClash(turned);
  if (clash?.every((symbol) => findClash(turned.with(symbol, undefined)))) return undefined;
  const found = review(problem, turned);
  if (found.mistakes === 0 && !written.includes(undefined)) return found;
  return found.mistakes < 2 && found.mistakes + 1 < review(problem, written).mistakes
    ? found
    : undefined;
}

function markBackwards(problem: SolvedProblem, written: Words, found: Review): MarkedCode {
  const turned = turnedRound(written);
  const marks = markCodewords(problem, turned, found).map((mark, symbol) => {
    if (mark.verdict !== 'wrong') return written[symbol] === turned[symbol] ? mark : CARRIED;
    return { ...mark, message: `If your codewords are read backwards: ${mark.message}` };
  });
  const clash = findClash(written) ?? [0];
  marks[[...clash, ...marks.keys()].find((symbol) => !marks[symbol]?.code) ?? 0] = wrong(
    'backwards-codewords',
    `${clashOf(problem, written, clash[0])}. Your codewords seem to run from the leaf up to the root.`,
  );
  return { marks, written, mended: found.mended, carries: true };
}

export function turnedRound(words: Words): Words {
  return words.map((word) => word && reversedDigits(word));
}
