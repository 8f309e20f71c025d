import Fraction from 'fraction.js';

/** A rational number. Marking never uses floats: 0.1 + 0.2 must tie with 0.3. */
export type Exact = Fraction;

export const SHARED_INTEGERS = 4096;
const sharedIntegers = new Array<Exact | undefined>(SHARED_INTEGERS);

/** Small integers are shared, so most comparisons in a homework table are one pointer check. */
export function integer(value: number): Exact {
  if (value < 0 || value >= SHARED_INTEGERS) return new Fraction(BigInt(value));
  // The property is not enumerable, so that a copy loses it and a test's comparison ignores it.
  return (sharedIntegers[value] ??= Object.defineProperty(new Fraction(BigInt(value)), 'small', {
    value,
  }));
}

/** A shared integer as a plain number, on which arithmetic is many times quicker than on a bigint. */
function small(value: Exact): number | undefined {
  return (value as { small?: number }).small;
}

const LONG_DENOMINATOR = 1n << 32n;
const POWER_OF_TEN = 10n ** 100n;

export function ratio(numerator: bigint, denominator = 1n): Exact {
  if (denominator === 1n && numerator >= 0n && numerator < SHARED_INTEGERS) {
    return integer(Number(numerator));
  }
  const isLongDecimal = denominator > LONG_DENOMINATOR && POWER_OF_TEN % denominator === 0n;
  if (!isLongDecimal) return new Fraction(numerator, denominator);
  // Only twos and fives can cancel, which is far quicker to try than Euclid's algorithm.
  let [top, bottom] = [numerator, denominator];
  for (const prime of [2n, 5n]) {
    while (top % prime === 0n && bottom % prime === 0n)
      [top, bottom] = [top / prime, bottom / prime];
  }
  return Object.assign(new Fraction(top), { d: bottom });
}

export function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** This is far above the common denominator of any problem within the size limits. */
const MAX_COMMON_DENOMINATOR = 10n ** 400n;

/**
 * Whether the values have a small enough common denominator to add up. With many different
 * denominators it grows without bound, and marking would be very slow.
 */
export function isAddable(values: readonly Exact[], limit = MAX_COMMON_DENOMINATOR): boolean {
  let common = 1n;
  for (const value of values) {
    const denominator = value.d;
    if (isWhole(value) || denominator === 0n || common % denominator === 0n) continue;
    common = leastCommonMultiple(common, denominator);
    if (common > limit) return false;
  }
  return true;
}

export const ZERO = integer(0);
export const ONE = integer(1);

/** The library has no such values, so use the functions of this file on them, and not its methods. */
function overZero(sign: bigint, numerator: bigint): Exact {
  const value = Object.assign(new Fraction(1n), { s: sign, n: numerator, d: 0n });
  // The library's own `toString` would never return.
  return Object.defineProperty(value, 'toString', { value: () => `${sign * numerator}/0` });
}

/** Greater than every number. Adding to it or subtracting from it leaves it as it is. */
export const INFINITY = overZero(1n, 1n);
export const MINUS_INFINITY = overZero(-1n, 1n);
/** An empty box in a list. It equals no number, and the engine fills it in before a formula reads it. */
export const BLANK_ENTRY = overZero(1n, 2n);

export function isFinite(value: Exact): boolean {
  return small(value) !== undefined || value.d !== 0n;
}

export function isWhole(value: Exact): boolean {
  return small(value) !== undefined || value.d === 1n;
}

export function isZero(value: Exact): boolean {
  return value.n === 0n;
}

export function isNegative(value: Exact): boolean {
  return small(value) === undefined && value.s < 0n && value.n !== 0n;
}

// These comparisons and operations skip the library's argument parsing, which dominated marking time.

export function equal(a: Exact, b: Exact): boolean {
  if (a === b) return true;
  if (small(a) !== undefined && small(b) !== undefined) return false;
  return a.n === b.n && a.d === b.d && (a.s === b.s || a.n === 0n);
}

export function compare(a: Exact, b: Exact): number {
  if (a === b) return 0;
  const x = small(a);
  const y = small(b);
  if (x !== undefined && y !== undefined) return x < y ? -1 : 1;
  if (isNegative(a) !== isNegative(b)) return isNegative(a) ? -1 : 1;
  const left = a.d === b.d ? a.n : a.n * b.d;
  const right = a.d === b.d ? b.n : b.n * a.d;
  return left === right ? 0 : left < right === isNegative(a) ? 1 : -1;
}

export function add(a: Exact, b: Exact): Exact {
  const x = small(a);
  const y = small(b);
  if (x !== undefined && y !== undefined) return integer(x + y);
  if (a.d !== 1n || b.d !== 1n || a.s < 0n || b.s < 0n) {
    if (!isFinite(a) || !isFinite(b)) return isFinite(a) ? b : a;
    const common = leastCommonMultiple(a.d, b.d);
    return ratio(a.s * a.n * (common / a.d) + b.s * b.n * (common / b.d), common);
  }
  return ratio(a.n + b.n);
}

export function subtract(a: Exact, b: Exact): Exact {
  const x = small(a);
  const y = small(b);
  if (x !== undefined && y !== undefined) return integer(x - y);
  if (a.d === 1n && b.d === 1n) return ratio(a.s * a.n - b.s * b.n);
  if (!isFinite(a)) return a;
  if (!isFinite(b)) return isNegative(b) ? INFINITY : MINUS_INFINITY;
  const common = leastCommonMultiple(a.d, b.d);
  return ratio(a.s * a.n * (common / a.d) - b.s * b.n * (common / b.d), common);
}

export function multiply(a: Exact, b: Exact): Exact {
  const x = small(a);
  const y = small(b);
  if (x !== undefined && y !== undefined) return integer(x * y);
  return ratio(a.s * a.n * b.s * b.n, a.d * b.d);
}

export function sum(values: readonly Exact[]): Exact {
  return values.reduce(add, ZERO);
}

export function min(a: Exact, b: Exact): Exact {
  return compare(a, b) <= 0 ? a : b;
}

export function max(a: Exact, b: Exact): Exact {
  return compare(a, b) >= 0 ? a : b;
}

/** How many decimal places write the value exactly; undefined if its decimals never end. */
export function decimalPlaces(value: Exact): number | undefined {
  if (!isFinite(value)) return undefined;
  let rest = value.d;
  let places = 0;
  for (; rest % 10n === 0n; rest /= 10n) places++;
  for (; rest % 2n === 0n; rest /= 2n) places++;
  for (; rest % 5n === 0n; rest /= 5n) places++;
  return rest === 1n ? places : undefined;
}

/** See `timeOfDay`. */
export function isTimeOfDay(value: Exact): boolean {
  return 'isTimeOfDay' in value;
}

/** Writes a value exactly, as an integer, a decimal or a fraction: "157", "2.25" or "40/3". */
export function format(value: Exact): string {
  if (small(value) !== undefined) return String(small(value));
  const sign = isNegative(value) ? '-' : '';
  if (isTimeOfDay(value)) {
    const minutes = (60n * value.n) / value.d;
    return `${minutes / 60n}:${String(minutes % 60n).padStart(2, '0')}`;
  }
  if (isWhole(value)) return `${sign}${value.n}`;
  if (!isFinite(value)) return value === BLANK_ENTRY ? '?' : `${sign}∞`;
  const places = decimalPlaces(value);
  if (places === undefined) return `${sign}${value.n}/${value.d}`;
  const digits = `${(value.n * 10n ** BigInt(places)) / value.d}`.padStart(places + 1, '0');
  return `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/**
 * Whether `typed` is `value`, exactly or correctly rounded to two places or more. Trailing zeros
 * may be gone (a spreadsheet shows 1.30 as 1.3), and a half may go either way.
 */
export function isRoundingOf(typed: Exact, value: Exact): boolean {
  if (equal(typed, value)) return true;
  if (isWhole(typed) && isWhole(value)) return false;
  const places = decimalPlaces(typed);
  if (places === undefined || !isFinite(value)) return false;
  const halfUnit = ratio(1n, 2n * 10n ** BigInt(Math.max(places, 2)));
  return compare(typed.sub(value).abs(), halfUnit) <= 0;
}
