// What an array holds, and how it is written on a sheet.
import {
  at,
  boxesUnder,
  compare,
  type Exact,
  format,
  type FormOf,
  integer,
  invalidProblem,
  isWhole,
  max,
  min,
  quote,
  type Random,
  times,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { checkAddable, exactSchema, listSchema } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';

/** A number or a letter. One array never has both. */
export type Entry = Exact | string;
export type Values = readonly Entry[];
type Cell = readonly Exact[] | readonly string[];

export type Row = { array?: Cell };
export type Count = 'position' | 'i' | 'j' | 'lt' | 'gt' | 'swaps' | 'comparisons';
export type Fields = { result?: Cell } & { [Key in Count]?: Exact };

export const MAX_VALUES = 64;

const LETTERS = /^[a-z]+$/i;

const entrySchema = z
  .union([z.number(), z.string()], { error: 'Expected a number or a letter.' })
  .transform((input, context): Entry => {
    if (typeof input === 'string' && /^[a-z]$/i.test(input.trim())) return input.trim();
    const { data, error } = exactSchema.safeParse(input);
    if (data) return data;
    const message = LETTERS.test(String(input))
      ? `${quote(String(input))} is neither a number nor one letter.`
      : error?.issues[0]?.message;
    context.issues.push({ code: 'custom', input, message });
    return z.NEVER;
  });

export const valuesSchema = z
  .preprocess(
    (given) => {
      const [word, ...others] = [given].flat();
      return typeof word === 'string' && others.length === 0 && LETTERS.test(word)
        ? word.slice(0, MAX_VALUES + 1).split('')
        : given;
    },
    listSchema(entrySchema, 'values', 2, MAX_VALUES),
  )
  .describe('The array: numbers, or letters from A to Z. A value may be repeated');

export function checkValues(values: Values): void {
  const letters = values.filter((entry) => typeof entry === 'string').join('');
  if (letters === '') return checkAddable(values as Exact[], 'values');
  if (letters.length < values.length)
    throw invalidProblem('values', 'Use only numbers, or only letters.');
  if (/[a-z]/.test(letters) && /[A-Z]/.test(letters)) {
    throw invalidProblem(
      'values',
      'Use only capital letters, or only small ones, so that their order is clear.',
    );
  }
}

/** The options that every generator of arrays has. */
export function arrayOptions(
  least: number,
  usual: number,
): {
  size: z.ZodDefault<z.ZodInt>;
  entries: z.ZodDefault<z.ZodEnum<{ numbers: 'numbers'; letters: 'letters' }>>;
  ties: z.ZodDefault<z.ZodEnum<{ none: 'none'; some: 'some' }>>;
} {
  return {
    size: z.int().min(least).max(26).default(usual).describe('How many entries'),
    entries: z
      .enum(['numbers', 'letters'])
      .default('numbers')
      .meta(titled('Entries', { numbers: 'Numbers', letters: 'Letters' })),
    ties: z
      .enum(['none', 'some'])
      .default('none')
      .describe('Whether a value is repeated')
      .meta(titled('Repeated values', { none: 'None', some: 'Some' })),
  };
}

/** Turns ranks, from 0, into random values in the same order, as a problem stores them. */
export function drawValues(
  ranks: readonly number[],
  entries: 'numbers' | 'letters',
  random: Random,
): (number | string)[] {
  const [least, most] = entries === 'letters' ? [65, 90] : [10, 99];
  const rising = random.distinct(ranks.length, least, most).sort((a, b) => a - b);
  return ranks.map((rank) =>
    entries === 'letters' ? String.fromCharCode(at(rising, rank)) : at(rising, rank),
  );
}

export function compareEntries(a: Entry, b: Entry): number {
  if (typeof a !== 'string' && typeof b !== 'string') return compare(a, b);
  return a === b ? 0 : textOf(a) < textOf(b) ? -1 : 1;
}

export function textOf(entry: Entry): string {
  return typeof entry === 'string' ? entry : format(entry);
}

export function isSameEntry(a: Entry, b: Entry | undefined): boolean {
  return a === b || (b !== undefined && compareEntries(a, b) === 0);
}

export function isSame(a: Values, b: Values): boolean {
  return (
    a === b || (a.length === b.length && a.every((entry, place) => isSameEntry(entry, b[place])))
  );
}

export function isReordering(a: Values, b: Values): boolean {
  return a.length === b.length && isSame(a.toSorted(compareEntries), b.toSorted(compareEntries));
}

export function changedPlaces(before: Values, after: Values): number[] {
  const places: number[] = [];
  before.forEach((entry, place) => isSameEntry(entry, after[place]) || places.push(place));
  return places;
}

export function swapped<Item>(array: readonly Item[], a: number, b: number): readonly Item[] {
  if (a === b) return array;
  const result = array.with(a, at(array, b));
  result[b] = at(array, a);
  return result;
}

export function hasRepeats(values: Values): boolean {
  return new Set(values.map(textOf)).size < values.length;
}

export function asCell(values: Values): Cell {
  return values as Cell;
}

export function positionsOf(values: Values, countFrom = 1): string[] {
  return times(values.length, (place) => String(place + countFrom));
}

type Form = FormOf<Row, Fields>;

export function countField(
  key: Count,
  label: string,
  phrase: string,
  aliases: readonly string[],
): Form['fields'][number] {
  return {
    key,
    label,
    phrase,
    aliases,
    type: 'number',
    hints: { whole: true, least: ZERO, most: integer(999) },
  };
}

/** A column with a box for each position. `result` is the phrase for the last array, if it may be asked for. */
export function arrayForm(
  values: Values,
  {
    phrase,
    result,
    fields,
    countFrom,
  }: { phrase: string; result?: string; fields: Form['fields']; countFrom?: number },
): Form {
  const numbers = values.filter((entry) => typeof entry !== 'string');
  const boxes = {
    ...boxesUnder(positionsOf(values, countFrom)),
    ...(numbers.length > 0
      ? {
          type: 'numbers' as const,
          hints: {
            whole: numbers.every(isWhole),
            least: numbers.reduce(min),
            most: numbers.reduce(max),
          },
        }
      : { type: 'names' as const, choices: [...new Set(values.map(textOf))].sort() }),
  };
  const aliases = ['array after', 'values', 'entries', 'list', 'heap', 'contents', 'arr'];
  const last = {
    key: 'result' as const,
    label: 'Final array',
    aliases: ['final heap', 'end'],
    isExtra: true,
    ...boxes,
  };
  return {
    columns: [{ key: 'array', label: 'Array', phrase, aliases, ...boxes }],
    fields: [...(result === undefined ? [] : [{ ...last, phrase: result }]), ...fields],
    start: { array: asCell(values) },
    // There is room for a row after every single swap, with those that change nothing.
    maxRows: 6 * values.length + 10,
  };
}
