import { quote } from '../words.js';
import { UnreadableCell } from './unreadable-cell.js';

const ENDS_IN_DOTS = /^(-?)(\d{0,40})[.,](\d{1,40}) ?(?:\.{2,4}|…)(%?)$/;
/**
 * Finds the repeating digits at the end of a decimal. A single digit must come three times, because
 * twice is often chance. Only 3 and 6, the digits of thirds, need fewer.
 */
const PERIOD = /^(\d*?)(?:([36])\2+|(\d)\3{2,}|(\d{2,6}?)\4+)$|^([36])$/;

/**
 * Returns the exact literal that "3.33…" stands for, or undefined if the text does not end in dots.
 */
export function repeatingDecimal(text: string): string | UnreadableCell | undefined {
  const [, sign, whole = '', places = '', percent = ''] = ENDS_IN_DOTS.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const [, before = '', ...periods] = PERIOD.exec(places) ?? [];
  const period = periods.find(Boolean);
  if (period) {
    const top = BigInt(whole + before + period) - BigInt(whole + before);
    return `${sign}${top}/${'9'.repeat(period.length)}${'0'.repeat(before.length)}${percent}`;
  }
  // No digits repeat, so the student cut the number off instead of rounding it. Its last digit may
  // differ from the correctly rounded one, so it is rounded to one place fewer.
  if (places.length > 2) {
    return `${sign}${(BigInt(whole + places) + 5n) / 10n}e-${places.length - 1}${percent}`;
  }
  return new UnreadableCell(
    'ambiguous-number',
    `${quote(text)} does not show which digits repeat. Round it, or write it as a fraction.`,
  );
}
