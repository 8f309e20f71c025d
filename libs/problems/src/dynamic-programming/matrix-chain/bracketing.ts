import { at, type Exact, quote, sum, UnreadableCell } from '#engine';
import { type Chain, matrixName, product } from './chain.js';
import type { Problem } from './problem.js';

/** One multiplication: a chain, and the last matrix of its left part. */
export type Multiplication = Chain & { after: number };

const MOST_CHARACTERS = 2000;
/** "A1", "M_1" and "1" are the first matrix. Where no matrix has a number, so is "A". */
const NUMBERED = /(?:[A-WYZ]_?)?(\d+)|\S/giu;
const TIMES = /^[x×*·.,⋅∙]$/;

/** Without the outermost brackets: "(A1A2)((A3A4)A5)". */
export function writeBracketing(size: number, splitOf: (chain: Chain) => number): string {
  const write = (first: number, last: number): string => {
    if (first === last) return matrixName(first);
    const after = splitOf({ first, last });
    return `(${write(first, after)}${write(after + 1, last)})`;
  };
  return size === 1 ? matrixName(0) : write(0, size - 1).slice(1, -1);
}

/** The clean form of what a student typed. */
export function readBracketing({ size }: Problem, typed: string): string | UnreadableCell {
  const found = multiplicationsIn(size, typed);
  if (typeof found === 'string') return new UnreadableCell('not-a-bracketing', found);
  const splits = new Map(found.map(({ first, last, after }) => [first * size + last, after]));
  return writeBracketing(size, ({ first, last }) => splits.get(first * size + last) ?? first);
}

/** Of a bracketing in its clean form. */
export function multiplicationsOf({ size }: Problem, bracketing: string): Multiplication[] {
  const found = multiplicationsIn(size, bracketing);
  if (typeof found === 'string') throw new Error(found);
  return found;
}

export function costOfBracketing(problem: Problem, bracketing: string): Exact {
  const { dimensions } = problem;
  return sum(
    multiplicationsOf(problem, bracketing).map(({ first, after, last }) =>
      product([at(dimensions, first), at(dimensions, after + 1), at(dimensions, last + 1)]),
    ),
  );
}

/** A string says why the text is no bracketing of the whole chain. */
function multiplicationsIn(size: number, typed: string): Multiplication[] | string {
  const advice = `Write ${matrixName(0)} to ${matrixName(size - 1)} in order, with brackets round each product of two, as in (A1A2)A3.`;
  if (typed.length > MOST_CHARACTERS) return `This is too long. ${advice}`;
  const hasNumbers = /\d/.test(typed);
  const found: Multiplication[] = [];
  const open: Chain[][] = [[]];
  let next = 0;
  /** Joins the parts inside the innermost brackets. */
  const close = (): string | undefined => {
    const [left, right, third] = open.pop() ?? [];
    if (!left) return `Some brackets have nothing in them. ${advice}`;
    if (third) {
      return `From ${matrixName(left.first)} to ${matrixName(third.last)}, it is not clear what is multiplied first. ${advice}`;
    }
    if (right) found.push({ first: left.first, after: left.last, last: right.last });
    open.at(-1)?.push({ first: left.first, last: (right ?? left).last });
    return undefined;
  };
  for (const [token, digits] of typed.matchAll(NUMBERED)) {
    const letter = token.toUpperCase().charCodeAt(0) - 65;
    const isNext = hasNumbers ? Number(digits) === next + 1 : letter === next && letter < 26;
    if (isNext && next < size) at(open, -1).push({ first: next, last: next++ });
    else if ('([{'.includes(token)) open.push([]);
    else if (')]}'.includes(token)) {
      const reason = open.length > 1 ? close() : 'A bracket closes that was not opened.';
      if (reason) return reason;
    } else if (!TIMES.test(token)) return `${quote(token)} is not the next matrix. ${advice}`;
  }
  if (open.length > 1) return 'A bracket opens that is not closed.';
  if (next < size) return `${matrixName(next)} is missing. ${advice}`;
  return close() ?? found;
}
