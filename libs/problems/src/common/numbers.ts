import {
  counted,
  digitCount,
  type Exact,
  format,
  integer,
  invalidProblem,
  isAddable,
  isNegative,
  isWhole,
  MAX_DIGITS,
  normalise,
  type NumberHints,
  parseLiteral,
  parseTimeOfDay,
  quote,
  ZERO,
} from '#engine';
import * as z from 'zod';

/** The most weights, activities or items in a problem. */
export const MAX_SIZE = 1000;
const MAX_COMMON_DENOMINATOR = 10n ** BigInt(MAX_DIGITS);

/** Nearly every number in a problem is one of these, which need no reading as text. */
function isPlainCount(input: number | string): boolean {
  return Number.isSafeInteger(input) && Number(input) > 0;
}

/** A number in a problem: a JSON number, or a string such as "0.35" or "1/3". */
export const exactSchema = z
  .union([z.number(), z.string()], { error: 'Expected a number, such as 7, "0.35" or "1/3".' })
  .transform((input, context): Exact => {
    if (isPlainCount(input)) return integer(Number(input));
    const text = typeof input === 'number' ? String(input) : normalise(input);
    const isTooLong = /^[\d.+-]/.test(text) && digitCount(text) > MAX_DIGITS;
    const value = isTooLong ? undefined : parseLiteral(text);
    if (value) return value;
    const cause = isTooLong ? `has more than ${MAX_DIGITS} digits` : 'is not a number';
    context.issues.push({ code: 'custom', input, message: `${quote(text)} ${cause}.` });
    return z.NEVER;
  });

/** A start or finish: a number, or a time of day such as "9:30". */
export const momentSchema = z
  .union([z.number(), z.string()], {
    error: 'Expected a number such as 7, or a time such as "9:30".',
  })
  .transform((input, context): Exact => {
    if (isPlainCount(input)) return integer(Number(input));
    const text = normalise(String(input));
    const { data: value = parseTimeOfDay(text), error } = exactSchema.safeParse(input);
    if (value) return value;
    const message = /^\d+:/.test(text)
      ? `${quote(text)} is not a time of day.`
      : error?.issues[0]?.message;
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  });

export const amountSchema = exactSchema.refine((value) => !isNegative(value), {
  error: 'This cannot be negative.',
});

/** A list whose length is checked first, so that a huge one is refused without being read. */
export function listSchema<Item extends z.ZodType>(
  item: Item,
  noun: string,
  least: number,
  most = MAX_SIZE,
): z.ZodType<z.output<Item>[]> {
  const tooMany = `A problem has at most ${counted(most, noun, noun)}.`;
  const tooFew = `With ${least === 1 ? 'no' : `fewer than ${least}`} ${noun} there is no step to take.`;
  return z.preprocess(
    (input, context) => {
      if (Array.isArray(input) && input.length > most) {
        context.issues.push({ code: 'custom', input, message: tooMany });
      }
      return input;
    },
    z.array(item).min(least, tooFew).max(most, tooMany),
  );
}

export function checkAddable(values: readonly Exact[], path: string): void {
  if (isAddable(values, MAX_COMMON_DENOMINATOR)) return;
  const reason = `Their common denominator has more than ${MAX_DIGITS} digits.`;
  throw invalidProblem(path, `These fractions cannot be added by hand. ${reason}`);
}

/** For a cell between 0 and `most` that need not be whole, whatever the problem's numbers are. */
export function upTo(most: Exact): NumberHints {
  return { whole: false, least: ZERO, most };
}

/** For a cell between 0 and `most` that is made by adding or multiplying some of `values`. */
export function hintsFor(values: readonly Exact[], most: Exact): NumberHints {
  return { whole: values.every(isWhole), least: ZERO, most };
}

/** As a problem stores it: a JSON number where that is exact, else a string. */
export function toJson(value: Exact): number | string {
  const text = format(value);
  return isWhole(value) && text.length <= 15 ? Number(text) : text;
}
