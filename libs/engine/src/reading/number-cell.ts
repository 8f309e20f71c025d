import type { NumberHints } from '../form.js';
import {
  compare,
  equal,
  type Exact,
  format,
  isAddable,
  isFinite,
  isWhole,
  isZero,
  ONE,
  sum,
  ZERO,
} from '../numbers/exact.js';
import { parseLiteral } from '../numbers/literal.js';
import { quote } from '../words.js';
import { specialNumber } from './box-cell.js';
import { type CellContext, notANumber, severalEntries, unfinishedWorking } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { improperFraction } from './markup.js';
import { isHarmlessRemark, splitRemark } from './remark.js';
import { repeatingDecimal } from './repeating-decimal.js';

const RESULT_SIGN = /[=≈→]|->|(?<!\d ?):/;
const UNITS =
  /(?<=[\d%]) ?(?:(?:bit|digit|kg|lb|unit|record|comparison|min|minute|hour|item|job|task|meeting|interval|dollar)s?|activit(?:y|ies)|[gh€£₹¥])(?:(?:\/| per )(?:kg|lb|unit|symbol|char(?:acter)?))?\.?$/i;
const CURRENCY = /^(?:[€£₹¥]|Rs\.?) ?(?=[\d.])/;
/** The "of 30" in the amount "20 of 30". After a fraction, as in "2/3 of 30", it is working. */
const OUT_OF = /(?<=^[1-9][\d.]{0,40}(?: ?kg)?) (?:out )?of [\d.]{1,40}(?: ?kg)?$/;
const WORKING = /[\d)] ?[-+*x×·÷] ?[\d(]/;
const ENTRY_THEN_LABEL =
  /^[ [({]{0,4}-?[\d.][\d./%]{0,200}(?:,\d{1,40}){0,20}[)\]}]? (\p{L}[\p{L}\d _-]{0,80})$/u;
const COMMA_THEN_LABEL = /[\d%][)\]}]?(?: \p{L}{1,12})? ?[,;|] ?\p{L}[\p{L}\d _-]{0,80}$/u;
const BRACKETED_PAIR = /^ ?[([]\d+,(?!\d{3}\b)\d+[)\]] ?$/;
const BARE_LIST = /^[ [({]{0,4}[\d.][\d./ ,;]*[)\]}]? ?$/;
const RATIO = /^([\d.,]{1,90})(?: ?: ?| to )([\d.,]{1,90})$/;

const MIXED = /^(\d{1,40}) (\d{1,40})\/(\d{1,40})$/;
const GROUPED = /^-?[1-9]\d{0,2}([, '])(?:\d{3}\1|\d\d,)*\d{3}(?:\.\d+)?$/;
const GROUPED_WITH_DOTS = /^-?[1-9]\d{0,2}([. ])(?:\d{3}\1)*\d{3}(?:,\d+)?$/;
const DECIMAL_COMMA = /^-?\d*,\d+%?$/;
/** Longer than any working that ends in a number we would accept. */
const MAX_LENGTH = 10_000;

/** Reads a cell that holds one number, perhaps after a label or working: "Total = 2+4=6". */
export function readNumber(typed: string, context: CellContext): Exact | UnreadableCell {
  if (/^\d+$/.test(typed)) return context.literals.read(typed);
  if (typed.length > MAX_LENGTH) {
    return new UnreadableCell('too-long', `${quote(typed)} is too long to be one number.`);
  }
  const spaced = typed.replace(/ +/g, ' ');
  const text = context.slot.isAmount ? spaced.replace(OUT_OF, '') : spaced;
  return readBeforeRemark(text, context) ?? readResult(text, context);
}

/**
 * Reads a number that is followed by a remark in brackets, as in "6 (2+4)" or "4 (A, C, D, F)". It
 * returns undefined if the text is not of that form.
 */
function readBeforeRemark(text: string, context: CellContext): Exact | UnreadableCell | undefined {
  const { head, remark = '' } = splitRemark(text) ?? {};
  if (head === undefined) return undefined;
  const value = readResult(head, context);
  if (value instanceof UnreadableCell) return undefined;
  const other = parseLiteral(remark);
  // A different number in the brackets is not a remark: "5 (6)" gives two answers, and "2(3)" may
  // be a product or a repeating decimal.
  const isSecondAnswer =
    other && !equal(other, value) && (!head.endsWith(' ') || !/[/%]/.test(remark));
  if (isSecondAnswer || !isHarmlessRemark(remark)) return severalEntries(text);
  const isProperFraction = other && remark.includes('/') && other.n < other.d;
  if (isProperFraction && isWhole(value) && mayBeMixedNumber(value.add(other), context)) {
    return new UnreadableCell(
      'ambiguous-number',
      `${quote(text)} could be ${format(value)} or ${format(value.add(other))}. Write the one you mean.`,
    );
  }
  context.remarks?.push({ slot: context.slot, text: remark });
  return value;
}

function mayBeMixedNumber(value: Exact, { slot }: CellContext): boolean {
  const { hints } = slot;
  // In an amount such as "20 (2/3)", the fraction is the share of the item, and is not added to 20.
  if (slot.isAmount) return false;
  return !hints || (!hints.whole && isInRange(value, hints));
}

function readResult(text: string, context: CellContext): Exact | UnreadableCell {
  const parts = text.split(RESULT_SIGN);
  const last = parts.pop() ?? '';
  if (parts.some((part, index) => holdsEntry(part, index > 0))) return severalEntries(text);
  const result = readPlainNumber(last, context);
  if (!(result instanceof UnreadableCell)) {
    return parts.every((part) => mayLeadTo(part, result)) ? result : severalEntries(text);
  }
  if (!WORKING.test(last)) return result;

  // The result may come first: "6 = 2+4".
  const before = parts.at(-1);
  const stated = before === undefined ? undefined : readPlainNumber(before, context);
  return stated && !(stated instanceof UnreadableCell) ? stated : unfinishedWorking(text);
}

/** Whether what stands before a sign ends one entry and starts the next: the "5, B" of "A: 5, B: 3". */
function holdsEntry(part: string, isAfterSign: boolean): boolean {
  if (COMMA_THEN_LABEL.test(part)) return true;
  const [, next] = ENTRY_THEN_LABEL.exec(part) ?? [];
  if (next === undefined) return false;
  // "2 x 3", "2/3 of 30" and "11 bits" are working, and "3 items:" is a label.
  const isWorking =
    /^(?:x|times|of|plus|minus|over|per) ?[\d ]/.test(next) && /\S \S|\d/.test(next);
  const isCounted = !isAfterSign || UNITS.test(`0 ${next.trim()}`);
  return !isWorking && !(isCounted && /^\p{Ll}/u.test(next));
}

/** A list before the sign is working only if it adds up to the result: "2, 4 → 6". */
function mayLeadTo(part: string, result: Exact): boolean {
  if (!BARE_LIST.test(part) || GROUPED.test(part.trim()) || MIXED.test(part.trim())) return true;
  const summands = (part.match(/[\d./]+/g) ?? []).map((summand) => parseLiteral(summand) ?? ZERO);
  const isList = summands.length > 2 || (summands.length === 2 && !DECIMAL_COMMA.test(part.trim()));
  const isSum = (): boolean => isAddable(summands) && equal(sum(summands), result);
  return !isList || / \/ /.test(part) || isSum();
}

export function isInRange(value: Exact, { least, most }: NumberHints): boolean {
  return !isFinite(value) || (compare(value, least) >= 0 && compare(value, most) <= 0);
}

function readPlainNumber(typed: string, context: CellContext): Exact | UnreadableCell {
  if (BRACKETED_PAIR.test(typed)) return severalEntries(typed.trim());
  const text = typed
    .replace(/^[ [({'"*~]{1,8}|[ \])}'"*,;]{1,8}$/g, '')
    .replace(CURRENCY, '')
    .replace(UNITS, '')
    .replace(/ ?([/%]) ?/g, '$1')
    .replace(/^- /, '-');
  const special = specialNumber(text, context.slot);
  if (special) return special;
  const { hints } = context.slot;
  const rewritten = repeatingDecimal(text) ?? ratioLiteral(text, context);
  if (rewritten instanceof UnreadableCell) return rewritten;
  const literals = rewritten === undefined ? possibleLiterals(text, hints) : [rewritten];
  const candidates: Exact[] = [];
  for (const literal of literals) {
    const value = context.literals.read(literal);
    if (value instanceof UnreadableCell)
      return value.code === 'not-a-number' ? unreadableNumber(typed) : value;
    candidates.push(value);
  }

  const [first, second] = candidates;
  if (!first) return unreadableNumber(typed);
  const isCommaSeparator = hints?.whole && DECIMAL_COMMA.test(text) && !isWhole(first);
  if (!second) return isCommaSeparator ? unreadableNumber(typed) : first;

  const possible = hints?.whole ? candidates.filter(isWhole) : candidates;
  const inRange = hints ? possible.filter((value) => isInRange(value, hints)) : possible;
  const [only, alternative] = inRange.length > 0 ? inRange : hints?.whole ? [first] : possible;
  if (only && !alternative) return only;
  return new UnreadableCell(
    'ambiguous-number',
    `${quote(text)} could be ${format(first)} or ${format(second)}. Write the one you mean.`,
  );
}

/**
 * Turns "16:11" into 16/11, but only in a column that holds a ratio. Elsewhere it may be a time of
 * day, or a step number and its value.
 */
function ratioLiteral(text: string, context: CellContext): string | UnreadableCell | undefined {
  const { isRatio, hints } = context.slot;
  const sides = isRatio ? RATIO.exec(text)?.slice(1) : undefined;
  const [top, bottom] = sides?.map((side) => readPlainNumber(side, context)) ?? [];
  if (!top || !bottom) return undefined;
  if (top instanceof UnreadableCell) return top;
  if (bottom instanceof UnreadableCell) return bottom;
  if (isZero(bottom)) return notANumber(`${format(top)}/0`);
  // Some people write a ratio of 1.45 as "1:1.45", so it is not clear which way up this is meant.
  if (equal(top, ONE) && hints && !isInRange(top.div(bottom), hints)) {
    return new UnreadableCell(
      'ambiguous-number',
      `${quote(text)} does not show which number is divided by which. Write the ratio as one number.`,
    );
  }
  return format(top.div(bottom));
}

/** The plain literals that the text may stand for, likeliest first. */
function possibleLiterals(text: string, hints: NumberHints | undefined): string[] {
  const [, whole, top = '', bottom = ''] = MIXED.exec(text) ?? [];
  if (whole !== undefined) return [improperFraction(whole, top, bottom)];

  const literals: string[] = [];
  if (GROUPED.test(text)) literals.push(text.replace(/[, ']/g, ''));
  // Among whole numbers, 45,000 is never 45 written to three places.
  if (literals.length > 0 && hints?.whole) return literals;
  if (DECIMAL_COMMA.test(text)) literals.push(text.replace(',', '.'));
  if (literals.length > 0) return literals;
  if (!GROUPED_WITH_DOTS.test(text)) return [text];

  const ungrouped = text.replace(/[. ]/g, '').replace(',', '.');
  if (!/^-?\d+\.\d+$/.test(text)) return [ungrouped];
  // 45.000 is 45, unless the problem has only whole numbers and they run to thousands.
  return hints?.whole ? [text, ungrouped] : [text];
}

function unreadableNumber(typed: string): UnreadableCell {
  const text = typed.trim();
  return /^[\d.]+(?:[ ,;]+[\d.]+)+$/.test(text)
    ? new UnreadableCell(
        'several-numbers',
        `${quote(text)} is several numbers, but only one belongs here.`,
      )
    : notANumber(text);
}
