import { at } from '../arrays.js';
import { type Exact, isAddable, isWhole } from '../numbers/exact.js';
import { sameValues } from '../numbers/multiset.js';
import { listed, quote } from '../words.js';
import {
  type CellContext,
  type Literals,
  MAX_LIST_LENGTH,
  UnreadableCell,
} from './cell-context.js';
import { fitsSlot } from './list-fit.js';
import { listItems } from './list-items.js';
import { listSpellings, reachesThousands, type Spelling } from './list-spellings.js';
import { isInRange } from './number-cell.js';

const RESULT = /(?<=[\d%)\]}] ?)(?:=>?|→|->) ?(?:\p{L}{1,20} ?[:=] ?)?[\d.,/%]+$/u;
const LONGEST_WORKING = 4000;

interface Reading {
  values: Exact[];
  isUsual: boolean;
  /** It has an entry such as 000 or 05, which nobody writes on its own. */
  isBrokenUp: boolean;
}

/** Reads a list of numbers, in the order typed. */
export function readNumberList(typed: string, context: CellContext): Exact[] | UnreadableCell {
  const { hints, summands } = context.slot;
  const quick = readSmallIntegers(typed, context.literals);
  if (quick && !(quick.length <= 5 && reachesThousands(hints) && /\d \d{3}\b/.test(typed))) {
    return quick;
  }

  let text = summands ? summandsOf(typed) : typed;
  if (/[/%]/.test(text)) text = text.replace(/(?<=\d) (?=[/%])|(?<=\d ?\/) /g, '');
  const results = listSpellings(text, hints).map((spelling) => readSpelling(spelling, context));
  const readings = results.filter(
    (result): result is Reading => !(result instanceof UnreadableCell),
  );
  if (readings.length === 0) return at(results, 0) as UnreadableCell;
  return readings.length === 1 ? at(readings, 0).values : settle(typed, readings, context);
}

/** The commonest form by far, "7 3 2", read without making a string for each number. */
function readSmallIntegers(text: string, literals: Literals): Exact[] | undefined {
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
    } else {
      return undefined;
    }
  }
  return values;
}

/** "2+4=6" and "2, 4 → 6" as the two numbers that are added. */
function summandsOf(text: string): string {
  const result = text.length < LONGEST_WORKING ? text.search(RESULT) : -1;
  const added = text.slice(0, Math.max(result, 0));
  const isSum =
    added.includes('+') || (/\d[ ,;&]+[\d.]| and /.test(added) && !/[=:→>]/.test(added));
  return (isSum ? added : text).replaceAll('+', ';');
}

function readSpelling({ text, isUsual }: Spelling, context: CellContext): Reading | UnreadableCell {
  const items = listItems(text);
  if (items instanceof UnreadableCell) return items;
  const values: Exact[] = [];
  let isBrokenUp = false;
  for (const item of items) {
    const value = context.literals.read(item);
    if (value instanceof UnreadableCell) return value;
    values.push(value);
    isBrokenUp ||= item.startsWith('0') && /^0\d/.test(item);
  }
  if (text.includes('/') && !isAddable(values)) {
    return new UnreadableCell(
      'too-many-digits',
      'These fractions have too many different denominators.',
    );
  }
  return { values, isUsual, isBrokenUp };
}

/** Lets the problem choose between readings, and asks if it cannot. */
function settle(typed: string, all: Reading[], context: CellContext): Exact[] | UnreadableCell {
  const { hints } = context.slot;
  const isPossible = ({ values }: Reading): boolean =>
    !hints || values.every((value) => isInRange(value, hints));
  const tests: ((reading: Reading) => boolean)[] = [
    ({ isBrokenUp }) => !isBrokenUp,
    (reading) => isPossible(reading) && fitsSlot(reading.values, context) === true,
    ({ isUsual }) => isUsual,
    ({ values }) => !hints?.whole || values.every(isWhole),
    isPossible,
  ];
  let readings = all;
  for (const test of tests) {
    const passing = readings.length > 1 ? readings.filter(test) : readings;
    if (passing.length > 0) readings = passing;
  }
  const { values } = at(readings, 0);
  const rival = readings.find((other) => !sameValues(other.values, values));
  if (!rival) return values;
  return new UnreadableCell(
    'ambiguous-list',
    `${quote(typed)} could be ${listed(values)}, or it could be ${listed(rival.values)}. ` +
      'Put a semicolon between the numbers, and write decimals with a point.',
  );
}
