import { type Exact, integer, ratio } from './exact.js';

export const MAX_DIGITS = 40;
/** No problem within the limits leads to a longer number, so no longer one is ever parsed. */
const MAX_LITERAL_LENGTH = 1000;

const SMALL_INTEGER = /^\d{1,15}$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Parses one number without spaces or commas, such as 7, -7.0, .3, 3/10, 30% or 1e-7. */
export function parseLiteral(text: string): Exact | undefined {
  if (SMALL_INTEGER.test(text)) return integer(Number(text));
  if (text.length > MAX_LITERAL_LENGTH) return undefined;
  const isPercent = text.endsWith('%');
  const [top = '', bottom, ...rest] = (isPercent ? text.slice(0, -1) : text).split('/');
  const numerator = parseDecimal(top);
  const denominator = bottom === undefined ? UNIT : parseDecimal(bottom);
  if (!numerator || !denominator || denominator.digits === 0n || rest.length > 0) return undefined;
  return ratio(
    numerator.digits * denominator.scale,
    numerator.scale * denominator.digits * (isPercent ? 100n : 1n),
  );
}

/**
 * Counts the digits of a number as if its exponent were written out, so "1e5" has 6. For a
 * fraction, it counts the longer of the numerator and the denominator.
 */
export function digitCount(literal: string): number {
  if (SMALL_INTEGER.test(literal)) return literal.length;
  let most = 0;
  for (const part of literal.split('/', 2)) {
    const [mantissa = '', exponent = '0'] = part.split(/e/i, 2);
    const digits = mantissa.replace(/^[+-]?0(?=\.)|\D/g, '').length;
    most = Math.max(most, digits + (Math.abs(Number.parseInt(exponent)) || 0));
  }
  return most;
}

interface Decimal {
  digits: bigint;
  scale: bigint;
}

const UNIT: Decimal = { digits: 1n, scale: 1n };

function parseDecimal(text: string): Decimal | undefined {
  const [, sign = '', whole = '', places = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === '' && places === '') return undefined;
  const digits = BigInt(`${sign}${whole}${places}`);
  const shift = Number(exponent) - places.length;
  if (shift === 0) return { digits, scale: 1n };
  return shift > 0
    ? { digits: digits * 10n ** BigInt(shift), scale: 1n }
    : { digits, scale: 10n ** BigInt(-shift) };
}
