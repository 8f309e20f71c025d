import { quote } from '../words.js';
import { UnreadableCell } from './cell-context.js';

const ENDLESS = /^(-?)(\d{0,40})[.,](\d{1,40}) ?(?:\.{2,4}|…)(%?)$/;
/** Two like digits are chance as often as not, unless they are those of a third. */
const PERIOD = /^(\d*?)(?:([36])\2+|(\d)\3{2,}|(\d{2,6}?)\4+)$|^([36])$/;

/** The literal that "3.33…" stands for. Undefined if the text does not trail off. */
export function endlessDecimal(text: string): string | UnreadableCell | undefined {
  const [, sign, whole = '', places = '', percent = ''] = ENDLESS.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const [, before = '', ...periods] = PERIOD.exec(places) ?? [];
  const period = periods.find(Boolean);
  if (period) {
    const top = BigInt(whole + before + period) - BigInt(whole + before);
    return `${sign}${top}/${'9'.repeat(period.length)}${'0'.repeat(before.length)}${percent}`;
  }
  // Digits that were cut off may have rounded the last one up, so only those before it are sure.
  if (places.length > 2) {
    return `${sign}${(BigInt(whole + places) + 5n) / 10n}e-${places.length - 1}${percent}`;
  }
  return new UnreadableCell(
    'ambiguous-number',
    `${quote(text)} does not show how it goes on. Round it, or write it as a fraction.`,
  );
}
