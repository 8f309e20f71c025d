import { unreadable } from '../errors.js';
import type { Form, FormSlot } from '../form.js';
import { type Exact, integer, SHARED_INTEGERS } from '../numbers/exact.js';
import { digitCount, MAX_DIGITS, parseLiteral } from '../numbers/literal.js';
import { counted, quote } from '../words.js';
import { UnreadableCell } from './unreadable-cell.js';

/** The widest row that any problem within the limits has: a knapsack table of one item. */
export const MAX_LIST_LENGTH = 250_000;

/** How many more digits a running total can have than the numbers that it adds up. */
const DIGITS_OF_A_SUM = 6;

export interface CellContext {
  slot: FormSlot;
  rowsBefore: number;
  literals: Literals;
  /**
   * If the form is given, a cell far longer than the sheet could need is refused without parsing.
   */
  form?: Form;
  /** Readers add each remark that they skip after a value, such as the "2+4" of "6 (2+4)". */
  remarks?: Remark[];
}

export interface Remark {
  slot: FormSlot;
  text: string;
}

export interface NumberLimits {
  readonly digitLimit: number;
  readonly givenDigits?: number;
  /** How many different numbers an answer may have. Each takes far more memory than its text. */
  readonly mostNumbers?: number;
}

/** Parses the numbers of one answer. It caches them, as a table's rows mostly repeat each other. */
export class Literals {
  private known?: Map<string | number, Exact>;

  constructor(private readonly limits: NumberLimits) {}

  integer(value: number): Exact {
    if (value < SHARED_INTEGERS) return integer(value);
    return this.known?.get(value) ?? this.remember(value, integer(value));
  }

  read(text: string): Exact | UnreadableCell {
    const remembered = this.known?.get(text);
    if (remembered) return remembered;
    const mayBeLong = text.length > MAX_DIGITS || /e/i.test(text);
    const digits = mayBeLong && /^[\d.+-]/.test(text) ? digitCount(text) : 0;
    const isLong = digits > MAX_DIGITS && digits > (this.limits.givenDigits ?? 0) + DIGITS_OF_A_SUM;
    if (isLong && digits > this.limits.digitLimit) {
      return new UnreadableCell(
        'too-many-digits',
        `${quote(text)} has more than ${this.limits.digitLimit} digits.`,
      );
    }
    const value = parseLiteral(text);
    return value ? this.remember(text, value) : notANumber(text);
  }

  private remember(typed: string | number, value: Exact): Exact {
    const { mostNumbers = Infinity } = this.limits;
    if ((this.known ??= new Map()).set(typed, value).size <= mostNumbers) return value;
    const most = counted(mostNumbers, 'different number');
    throw unreadable('too-long', `An answer to this problem has at most ${most}.`);
  }
}

export function notANumber(text: string): UnreadableCell {
  const cause = /\d\/0+$/.test(text) ? 'divides by zero' : 'is not a number';
  return new UnreadableCell('not-a-number', `${quote(text)} ${cause}.`);
}

export function severalEntries(text: string): UnreadableCell {
  return new UnreadableCell(
    'several-entries',
    `${quote(text)} has several entries, but only one belongs here. Give each its own row or cell.`,
  );
}

export function tooLongList(): UnreadableCell {
  return new UnreadableCell(
    'too-long',
    `A list has at most ${counted(MAX_LIST_LENGTH, 'entry', 'entries')}.`,
  );
}

export function unfinishedWorking(text: string): UnreadableCell {
  return new UnreadableCell(
    'unfinished-working',
    `${quote(text)} has a calculation with no result. Write the result after it, as in 2+4=6.`,
  );
}
