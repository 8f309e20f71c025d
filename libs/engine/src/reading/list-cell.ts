import { at } from '../arrays.js';
import { type Exact, INFINITY, isAddable, isFinite, isWhole } from '../numbers/exact.js';
import { sameValues } from '../numbers/multiset.js';
import { listed, quote } from '../words.js';
import { specialNumber } from './box-cell.js';
import { type CellContext, MAX_LIST_LENGTH } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { fitsSlot } from './list-fit.js';
import { listItems } from './list-items.js';
import { separatorGuesses, reachesThousands, type SeparatorGuess } from './list-separators.js';
import { isInRange } from './number-cell.js';

const RESULT = /(?<=[\d%)\]}] ?)(?:=>?|→|->) ?(?:\p{L}{1,20} ?[:=] ?)?[\d.,/%]+$/u;
const MAX_WORKING_LENGTH = 4000;

interface ListCandidate {
  values: Exact[];
  isUsual: boolean;
  /**
   * It has an entry such as 000 or 05, which suggests that a number like 45,000 was split in two.
   */
  hasLeadingZeros: boolean;
}

/** Reads a list of numbers, in the order typed. */
export function readNumberList(typed: string, context: CellContext): Exact[] | UnreadableCell {
  const { hints, summands } = context.slot;
  const quick = readSmallIntegers(typed, context);
  if (quick && !(quick.length <= 5 && reachesThousands(hints) && /\d \d{3}\b/.test(typed))) {
    return quick;
  }

  let text = summands ? summandsOf(typed) : typed;
  if (/[/%]/.test(text)) text = text.replace(/(?<=\d) (?=[/%])|(?<=\d ?\/) /g, '');
  const results = separatorGuesses(text, hints).map((guess) => readGuess(guess, context));
  const candidates = results.filter(
    (result): result is ListCandidate => !(result instanceof UnreadableCell),
  );
  if (candidates.length === 0) return at(results, 0) as UnreadableCell;
  return candidates.length === 1
    ? at(candidates, 0).values
    : chooseCandidate(typed, candidates, context);
}

/** A fast path for the commonest form, "7 3 2". It avoids making a string for each number. */
function readSmallIntegers(text: string, { literals, slot }: CellContext): Exact[] | undefined {
  if (text.length >= 2 * MAX_LIST_LENGTH) return undefined;
  const values: Exact[] = [];
  let value = 0;
  let digits = 0;
  for (let index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : 32;
    if (code === 32) {
      if (digits > 0) values.push(literals.integer(value));
      value = digits = 0;
    } else if (code >= 48 && code <= 57 && digits < 9 && (digits === 0 || value > 0)) {
      value = value * 10 + code - 48;
      digits++;
    } else if (slot.infinity && digits === 0 && text.slice(index, index + 2).trimEnd() === '∞') {
      values.push(INFINITY);
    } else {
      return undefined;
    }
  }
  return values;
}

/** Keeps only the numbers that are added, so "2+4=6" and "2, 4 → 6" both give 2 and 4. */
function summandsOf(text: string): string {
  const result = text.length < MAX_WORKING_LENGTH ? text.search(RESULT) : -1;
  const added = text.slice(0, Math.max(result, 0));
  const isSum =
    added.includes('+') || (/\d[ ,;&]+[\d.]| and /.test(added) && !/[=:→>]/.test(added));
  return (isSum ? added : text).replaceAll('+', ';');
}

function readGuess(
  { text, isUsual }: SeparatorGuess,
  context: CellContext,
): ListCandidate | UnreadableCell {
  const items = listItems(text);
  if (items instanceof UnreadableCell) return items;
  const values: Exact[] = [];
  let hasLeadingZeros = false;
  for (const item of items) {
    const value = specialNumber(item, context.slot) ?? context.literals.read(item);
    if (value instanceof UnreadableCell) return value;
    values.push(value);
    hasLeadingZeros ||= item.startsWith('0') && /^0\d/.test(item);
  }
  if (text.includes('/') && !isAddable(values)) {
    return new UnreadableCell(
      'too-many-digits',
      'These fractions have too many different denominators.',
    );
  }
  return { values, isUsual, hasLeadingZeros };
}

/**
 * Chooses between the ways to read a list, by what the problem says of its shape and range. If two
 * different ones remain, the cell is sent back so that the student can make it clear.
 */
function chooseCandidate(
  typed: string,
  all: ListCandidate[],
  context: CellContext,
): Exact[] | UnreadableCell {
  const { hints } = context.slot;
  const isPossible = ({ values }: ListCandidate): boolean =>
    !hints || values.every((value) => isInRange(value, hints));
  const tests: ((candidate: ListCandidate) => boolean)[] = [
    ({ hasLeadingZeros }) => !hasLeadingZeros,
    (candidate) => isPossible(candidate) && fitsSlot(candidate.values, context) === true,
    ({ isUsual }) => isUsual,
    ({ values }) => !hints?.whole || values.filter(isFinite).every(isWhole),
    isPossible,
  ];
  let candidates = all;
  for (const test of tests) {
    const passing = candidates.length > 1 ? candidates.filter(test) : candidates;
    if (passing.length > 0) candidates = passing;
  }
  const { values } = at(candidates, 0);
  const alternative = candidates.find((other) => !sameValues(other.values, values));
  if (!alternative) return values;
  return new UnreadableCell(
    'ambiguous-list',
    `${quote(typed)} could be ${listed(values)}, or it could be ${listed(alternative.values)}. ` +
      'Put a semicolon between the numbers, and write decimals with a point.',
  );
}
