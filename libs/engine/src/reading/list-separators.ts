import type { NumberHints } from '../form.js';
import { compare, integer } from '../numbers/exact.js';
import { improperFraction } from './markup.js';

/**
 * A list rewritten under one guess at what its commas and spaces mean, so that those left are only
 * separators. For example, "1,250 3" may become "1250 3" or "1.250 3".
 */
export interface SeparatorGuess {
  text: string;
  /** Whether people commonly write a list this way. If not, this guess is only a last resort. */
  isUsual: boolean;
}

const TIGHT_COMMA = /\d,\d/;
const COMMA_GROUPS = /(?<![\d.]|\d,)[1-9]\d{0,2}(?:,\d{3}){1,20}(?!,?\d)/g;
const SPACE_GROUPS = /(?<![\d./])[1-9]\d{0,2}(?: \d{3}){1,4}(?![\d/])/g;
const DOT_GROUPS = /(?<![\d.])[1-9]\d{0,2}(?:\.\d{3}){1,4}(?![\d.])/g;
const MIXED = /(?<![\d./])([1-9]\d{0,39}) (\d{1,40})\/(\d{1,40})(?![\d./])/g;
const THOUSAND = integer(1000);

export function reachesThousands(hints: NumberHints | undefined): boolean {
  return !hints || compare(hints.most, THOUSAND) >= 0;
}

/**
 * Rewrites a list under each guess at what its commas and spaces mean. The text as typed is first.
 */
export function separatorGuesses(text: string, hints: NumberHints | undefined): SeparatorGuess[] {
  return commaGuesses(text, hints).flatMap((guess) => spaceGuesses(guess, hints));
}

function commaGuesses(text: string, hints: NumberHints | undefined): SeparatorGuess[] {
  if (!TIGHT_COMMA.test(text)) return [{ text, isUsual: true }];
  const hasOtherSeparator = /[\d%][,;]? +\d|;/.test(text);
  const others: SeparatorGuess[] = [];
  const ungrouped = text.replace(COMMA_GROUPS, (digits) => digits.replaceAll(',', ''));
  if (reachesThousands(hints) && !TIGHT_COMMA.test(ungrouped)) {
    others.push({ text: ungrouped, isUsual: true });
  }
  // Among whole numbers a comma separates, unless all that follows it is the zeros of "7,0 3,0".
  if (!/\.\d/.test(text) && !(hints?.whole && /\d,0*[1-9]/.test(text))) {
    const decimal = text.replace(
      /,(\d+)(,?)/g,
      (match, places: string, next: string, at: number) =>
        /\d/.test(text.charAt(at - 1)) ? `.${places}${next}` : match,
    );
    const isLikely = !hints?.whole || hasOtherSeparator;
    others.push({ text: decimal, isUsual: isLikely && !TIGHT_COMMA.test(decimal) });
  }
  // Someone who separates with spaces or semicolons has another use for their commas.
  const isUsual = !hasOtherSeparator || !others.some((other) => other.isUsual);
  return [{ text, isUsual }, ...others];
}

function spaceGuesses(plain: SeparatorGuess, hints: NumberHints | undefined): SeparatorGuess[] {
  const { text, isUsual } = plain;
  const hasOtherSeparator = /[,;]/.test(text);
  const mixed = hints?.whole || !text.includes('/') ? text : text.replace(MIXED, joinMixed);
  if (mixed !== text) {
    return [
      { text, isUsual: isUsual && !hasOtherSeparator },
      { text: mixed, isUsual },
    ];
  }
  if (!reachesThousands(hints)) return [plain];

  const guesses = [plain];
  // A space may group thousands, as in "45 000". If spaces also separate the entries, that is
  // believable only in a short list.
  if (hasOtherSeparator ? /\d \d/.test(text) : text.length < 100) {
    const joined = text.replace(SPACE_GROUPS, (digits) => digits.replaceAll(' ', ''));
    if (joined !== text) guesses.push({ text: joined, isUsual: isUsual && hasOtherSeparator });
  }
  if (hints?.whole && text.includes('.')) {
    const joined = text.replace(DOT_GROUPS, (digits) => digits.replaceAll('.', ''));
    if (joined !== text) guesses.push({ text: joined, isUsual });
  }
  return guesses;
}

function joinMixed(match: string, whole: string, top: string, bottom: string): string {
  return BigInt(top) < BigInt(bottom) ? improperFraction(whole, top, bottom) : match;
}
