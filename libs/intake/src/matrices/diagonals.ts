// A sheet may ask for a triangular table diagonal by diagonal. Books print it with a line for each
// first index, or for each last index, or as a pyramid. These are turned into the sheet's rows.
import { at, type Form, times } from '#engine';
import type { Line } from '../files/line.js';
import type { Grid } from '../table/table.js';
import { EMPTY, wordsOf } from './words.js';

/** A file with more lines than this is no such table with a few notes. */
const MOST_LINES = 500;
const ENTRY = /^[1-9]\d*$/;
const GROUPED = /^[1-9]\d{0,2}(?:[,.]\d{3})+$/;
const DIAGONAL = /^[0-]$/;
const FILLER = /^[0?x×-]$/i;
const INDEX = /^(?:\p{L}_?)?(\d+)$/u;
/** "m", "Table s" or "m[i, j]". */
const TABLE_NAME = /^(?:(?:the|table|matrix|costs?|splits?|dp|[ijkms]|i[\\/]j) ?)+$/i;

interface Worded {
  line: Line;
  words: string[];
}

interface Shape {
  /** The entries of line `index`, if it is that line of such a table. */
  entriesOf: (words: readonly string[], index: number, count: number) => string[] | undefined;
  /** The entry at a place of a diagonal, both counted from 0. */
  entryAt: (lines: readonly string[][], diagonal: number, place: number) => string;
}

const indexOf = (word: string | undefined): number => Number(INDEX.exec(word ?? '')?.[1]);

/** Programs and spreadsheets write 15750 as 15,750, 15750.0 or 1.575E+04. */
function asWholeNumber(word: string): string {
  if (GROUPED.test(word)) return word.replace(/\D/g, '');
  return /^\d+(?:\.0+|(?:\.\d+)?e\+?\d\d?)$/i.test(word) ? String(Number(word)) : word;
}

function ifEntries(words: readonly string[], count: number): string[] | undefined {
  return words.length === count && words.every((word) => ENTRY.test(word)) ? [...words] : undefined;
}

/** Whether words are only the number of a line, and signs for the empty part of the table. */
function isMargin(words: readonly string[], number: number): boolean {
  return words.every(
    (word, place) => FILLER.test(word) || (place === 0 && indexOf(word) === number),
  );
}

function upper(needsDiagonal: boolean): Shape {
  return {
    entriesOf: (words, index, count) => {
      const margin = words.slice(0, index - count);
      // Only the zeros on its diagonal tell this shape from the sheet's own.
      const fits =
        isMargin(margin, index + 1) && (!needsDiagonal || DIAGONAL.test(margin.at(-1) ?? ''));
      return fits ? ifEntries(words.slice(index - count), count - index) : undefined;
    },
    entryAt: (lines, diagonal, place) => at(at(lines, place), diagonal),
  };
}

const LOWER: Shape = {
  entriesOf: (words, index) => {
    const end = words.findIndex((word) => word === '0');
    const start = end - index - 1;
    const fits =
      start >= 0 && isMargin(words.slice(0, start), index + 2) && isMargin(words.slice(end), 0);
    return fits ? ifEntries(words.slice(start, end), index + 1) : undefined;
  },
  entryAt: (lines, diagonal, place) => at(at(lines, diagonal + place), place),
};

const PYRAMID: Shape = {
  entriesOf: (words, index, count) =>
    count > 2
      ? ifEntries(
          words.filter((word) => word !== EMPTY),
          index + 1,
        )
      : undefined,
  entryAt: (lines, diagonal, place) => at(at(lines, -1 - diagonal), place),
};

interface Triangle {
  /** Its first line, and the line after its last, with its name and headings. */
  span: [number, number];
  diagonals: string[];
}

function findTriangle(
  lines: readonly Worded[],
  from: number,
  count: number,
  shapes: readonly Shape[],
): Triangle | undefined {
  for (let start = from; start + count <= lines.length; start++) {
    for (const { entriesOf, entryAt } of shapes) {
      const entries: string[][] = [];
      while (entries.length < count) {
        const found = entriesOf(at(lines, start + entries.length).words, entries.length, count);
        if (!found) break;
        entries.push(found);
      }
      if (entries.length < count) continue;
      let [first, end] = [start, start + count];
      while (first > from && isAround(at(lines, first - 1).words, count)) first--;
      if (end < lines.length && isMargin(at(lines, end).words, count + 1)) end++;
      const diagonals = times(count, (diagonal) =>
        times(count - diagonal, (place) => entryAt(entries, diagonal, place)).join(' '),
      );
      return { span: [first, end], diagonals };
    }
  }
  return undefined;
}

/** Whether a line above the entries is the table's name, its headings, or the first zero. */
function isAround(words: readonly string[], count: number): boolean {
  const isHeadings =
    words.length >= count &&
    words.slice(-count).every((word, place) => indexOf(word) === place + 2);
  return isHeadings || isMargin(words, 1) || TABLE_NAME.test(words.slice(0, 6).join(' '));
}

function withDiagonalsAsRows(form: Form, grid: Grid): Grid | undefined {
  const all = [...form.columns, ...(form.unasked?.columns ?? [])];
  const [first, second] = all.filter((slot) => slot.isDiagonal);
  const [names, count] = [all.find((slot) => slot.given), first?.lengths?.length];
  if (
    !first ||
    !names ||
    !count ||
    !form.columns.includes(first) ||
    grid.lines.length > MOST_LINES
  ) {
    return undefined;
  }
  const lines = grid.lines.flatMap((line) => {
    const words = wordsOf(line).map(asWholeNumber);
    return words.length > 0 ? { line, words } : [];
  });
  const main = findTriangle(lines, 0, count, [upper(true), LOWER, PYRAMID]);
  if (!main) return undefined;
  // A second table of the same shape is the sheet's second column, whether or not it is asked for.
  const other = second && findTriangle(lines, main.span[1], count, [upper(false), PYRAMID]);
  const tables = [{ key: first.key, ...main }];
  if (other && form.columns.includes(second)) tables.push({ key: second.key, ...other });
  const rows = [
    [names.key, ...tables.map(({ key }) => key)],
    ...times(count, (row) => [
      names.choices?.[row] ?? '',
      ...tables.map(({ diagonals }) => at(diagonals, row)),
    ]),
  ];
  const used = [main, other].flatMap((table) => (table ? lines.slice(...table.span) : []));
  const { line: top } = at(used, 0);
  const replaced = new Set(used.map(({ line }) => line));
  const made = rows.map((cells) => ({
    number: top.number,
    cells: grid.separator ? cells : [cells.join('   ')],
  }));
  return {
    ...grid,
    lines: grid.lines.flatMap((line) => (line === top ? made : replaced.has(line) ? [] : line)),
  };
}

/** The ways to split a file in which such a table is found, or else all of them as they are. */
export function withTrianglesTurned(form: Form, grids: Iterable<Grid>): Iterable<Grid> {
  if (!form.columns.some((slot) => slot.isDiagonal)) return grids;
  const all = [...grids];
  const turned = all.flatMap((grid) => withDiagonalsAsRows(form, grid) ?? []);
  return turned.length > 0 ? turned : all;
}
