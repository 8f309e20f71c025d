import type { AnswerRow } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { listed } from '../words.js';
import { extra, markAll, type RowMark } from './marks.js';

/** A table that has one row for each of some given names, such as the symbols of a code. */
export interface KeyedTable<Row> {
  /** They may repeat, as the letters of a string do. */
  keys: readonly string[];
  keyColumn: keyof Row;
  asked: readonly (keyof Row & string)[];
  /** Tests for the unnamed rows that may stand above the table, such as a row of zeros, in order. */
  headings?: readonly ((cells: Row) => boolean)[];
  /** Whether a row is sound work for this place. It tells which of some unnamed rows is missing. */
  fits?: (cells: Row, place: number, rowBefore: Row | undefined) => boolean;
}

export interface KeyedRows<Row> {
  /** The row written for each key, in the order of the keys. */
  matched: (AnswerRow<Row> | undefined)[];
  /** The marks of the rows that belong to no key. They go after the others. */
  surplus: RowMark[];
  /** For `Marks.notes`: says so if a row was marked under another name than the one it has. */
  notes: string[];
  /** Where names repeat and rows are missing: how many values of `placing` give another match. */
  placings: number;
}

/** The most unnamed rows in a run that may be missing with nothing to show it. */
const LONGEST_SKIP = 8;
/** Each of them is marked, so only a few are tried. */
const MOST_PLACINGS = 5;

/**
 * Finds the row written for each key. Named rows may come in any order. An unnamed row counts by its
 * place, and so does one that repeats a name while the name of its own place is missing, since the
 * names are given and earn nothing.
 */
export function matchKeyedRows<Row extends Cells>(
  allRows: readonly AnswerRow<Row>[],
  table: KeyedTable<Row>,
  placing = 0,
): KeyedRows<Row> {
  const { keys, keyColumn, asked } = table;
  const { rows, linesAbove } = belowHeadings(allRows, table);
  const written = rows.filter(({ cells }) => asked.some((key) => cells[key] !== undefined));
  const matched: KeyedRows<Row>['matched'] = keys.map(() => undefined);
  const isFree = (place: number): boolean => place >= 0 && place < keys.length && !matched[place];
  /** Gives rows the free places they ask for, and returns the others. */
  const seat = (
    waiting: readonly AnswerRow<Row>[],
    placeOf: (row: AnswerRow<Row>) => number,
  ): AnswerRow<Row>[] =>
    waiting.filter((row) => {
      const place = placeOf(row);
      if (!isFree(place)) return true;
      matched[place] = row;
      return false;
    });

  const places = new Map<unknown, number>(keys.map((key, place) => [key, place]));
  const isBare = rows.every(
    ({ number, cells }, index) => !cells[keyColumn] && number - linesAbove === index + 1,
  );
  let byWork = isBare && rows.length !== keys.length ? placesByWork(rows, table) : undefined;
  const repeats = !isBare && places.size < keys.length;
  const placings = repeats ? placingsInOrder(rows, table) : [];
  if (repeats) byWork = placings[placing] ?? placesOfRepeatedNames(rows, table);
  const named = (row: AnswerRow<Row>): number =>
    byWork?.get(row) ?? places.get(row.cells[keyColumn]) ?? -1;
  // Blank lines between unnamed rows are only spacing, unless some rows are missing.
  const ranks = new Map(rows.map((row, rank) => [row, rank]));
  const spans = (rows.at(-1)?.number ?? 0) - linesAbove <= keys.length;
  const ownPlace = (row: AnswerRow<Row>): number =>
    spans ? row.number - linesAbove - 1 : (ranks.get(row) ?? -1);

  let left = seat(written, (row) => (named(row) === ownPlace(row) ? named(row) : -1));
  left = seat(left, named);
  left = seat(left, ownPlace);
  left = seat(left, (row) => (named(row) < 0 ? matched.indexOf(undefined) : -1));
  const surplus = left.map((row) => {
    const key = keys[named(row)];
    const mark =
      key === undefined
        ? extra('extra-row', 'The table was already complete before this row.')
        : extra('repeated-step', `${key} already has a row.`);
    return { cells: markAll(asked, mark), answerRow: row.number };
  });
  return { matched, surplus, notes: noteWrongNames(matched, table), placings: placings.length };
}

function belowHeadings<Row extends Cells>(
  rows: readonly AnswerRow<Row>[],
  { keys, keyColumn, headings = [], fits }: KeyedTable<Row>,
): { rows: readonly AnswerRow<Row>[]; linesAbove: number } {
  let linesAbove = 0;
  for (const isHeading of headings) {
    const [first, second] = rows;
    const name = first?.cells[keyColumn];
    // The starting row is often called 0, even where that is also a name, as in a string of bits.
    const isUnnamed = name === undefined || (name === '0' && rows.length > keys.length);
    if (!first || !isUnnamed || !isHeading(first.cells)) continue;
    // A row of zeros may also be the right first row, as it is for an item that does not fit.
    const nextName = second?.cells[keyColumn];
    const isAbove = nextName
      ? nextName === keys[0]
      : rows.length > keys.length || !fits?.(first.cells, 0, undefined);
    if (!isAbove) continue;
    linesAbove = first.number;
    rows = rows.slice(1);
  }
  return { rows, linesAbove };
}

/** Places the unnamed rows of a table that is too short or too long, by the work that each holds. */
function placesByWork<Row extends Cells>(
  rows: readonly AnswerRow<Row>[],
  { keys, fits }: KeyedTable<Row>,
): Map<AnswerRow<Row>, number> | undefined {
  if (!fits) return undefined;
  const places = new Map<AnswerRow<Row>, number>();
  let next = 0;
  rows.forEach((row, index) => {
    const isRowOf = (place: number): boolean =>
      place >= 0 && place < keys.length && fits(row.cells, place, rows[index - 1]?.cells);
    const lacking = keys.length - next - (rows.length - index);
    if (lacking !== 0 && !isRowOf(next)) {
      if (lacking < 0 && isRowOf(next - 1)) next--;
      for (let skip = 1; skip <= Math.min(lacking, LONGEST_SKIP); skip++) {
        if (!isRowOf(next + skip)) continue;
        next += skip;
        break;
      }
    }
    places.set(row, next++);
  });
  return places;
}

/** The ways in which too few rows, in their order, fit the keys by name. The earliest comes first. */
function placingsInOrder<Row extends Cells>(
  rows: readonly AnswerRow<Row>[],
  { keys, keyColumn }: KeyedTable<Row>,
): Map<AnswerRow<Row>, number>[] {
  if (rows.length >= keys.length) return [];
  // No row can stand later than this, or those after it would find no place.
  const latest: number[] = [];
  let limit = keys.length;
  for (const { cells } of rows.toReversed()) {
    limit = keys.findLastIndex((key, place) => place < limit && key === cells[keyColumn]);
    if (limit < 0) return [];
    latest.unshift(limit);
  }
  const placings: Map<AnswerRow<Row>, number>[] = [];
  const extend = (placed: readonly [AnswerRow<Row>, number][]): void => {
    const row = rows[placed.length];
    if (!row) return void placings.push(new Map(placed));
    const last = at(latest, placed.length);
    for (
      let place = (placed.at(-1)?.[1] ?? -1) + 1;
      place <= last && placings.length < MOST_PLACINGS;
      place++
    ) {
      if (keys[place] === row.cells[keyColumn]) extend([...placed, [row, place]]);
    }
  };
  extend([]);
  return placings;
}

/** Where a name has several places, the order of the rows and the work in them say which is meant. */
function placesOfRepeatedNames<Row extends Cells>(
  rows: readonly AnswerRow<Row>[],
  { keys, keyColumn, fits }: KeyedTable<Row>,
): Map<AnswerRow<Row>, number> {
  const names = rows.map(({ cells }) => cells[keyColumn]);
  const isNamedAs = (order: readonly string[]): boolean =>
    rows.length === keys.length && order.every((key, rank) => key === names[rank]);
  const isUpsideDown = !isNamedAs(keys) && isNamedAs(keys.toReversed());
  const places = new Map<AnswerRow<Row>, number>();
  const free = new Set(keys.keys());
  const put = (row: AnswerRow<Row>, place: number): void => {
    places.set(row, place);
    free.delete(place);
  };
  if (rows.length === keys.length) {
    rows.forEach((row, rank) => {
      if (isUpsideDown) put(row, keys.length - 1 - rank);
      else if (names[rank] === keys[rank]) put(row, rank);
    });
  }
  let last = -1;
  rows.forEach((row, rank) => {
    if (!places.has(row) && names[rank] !== undefined) {
      const open = [...free].filter((place) => keys[place] === names[rank]);
      const ahead = open.filter((place) => place > last);
      const isRowOf = (place: number): boolean =>
        fits?.(row.cells, place, rows[rank - 1]?.cells) ?? false;
      const isSpare = rows.length - rank > free.size && names[rank] === keys[last];
      const place =
        isSpare && !(ahead[0] === last + 1 && isRowOf(last + 1))
          ? last
          : (ahead.slice(0, LONGEST_SKIP).find(isRowOf) ?? ahead[0] ?? open[0]);
      put(row, place ?? keys.indexOf(names[rank] as string));
    }
    last = places.get(row) ?? last + 1;
  });
  return places;
}

function noteWrongNames<Row extends Cells>(
  matched: KeyedRows<Row>['matched'],
  { keys, keyColumn }: KeyedTable<Row>,
): string[] {
  const renamed = keys.flatMap((key, place) => {
    const row = matched[place];
    const name = row?.cells[keyColumn];
    return row && typeof name === 'string' && name !== key
      ? [`your row ${row.number} (named ${name}) as the row for ${key}`]
      : [];
  });
  if (renamed.length === 0) return [];
  return [`Each name needs its own row, so we marked ${listed(renamed)}.`];
}
