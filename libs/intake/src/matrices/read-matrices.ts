// Reads the answer to a sheet of matrices as people write it: one matrix under another.
import {
  at,
  type Cells,
  counted,
  type FormSlot,
  type Issue,
  Literals,
  readAnswer,
  readCell,
  type ReadingRules,
  times,
  UnreadableAnswer,
  UnreadableCell,
  writeCells,
} from '#engine';
import type { Line } from '../files/line.js';
import { excerpt, type FileAnswer, MAX_PASSED_OVER } from '../reading-report.js';
import type { Grid } from '../table/table.js';
import { type Holds, type MatrixLine, MatrixLines, START } from './matrix-lines.js';

/** The largest answer has 21 matrices of 20 rows, twice over, and a blank line after each row. */
const MOST_LINES = 3000;
/** The place of the given matrix, where the others have the index of their name. */
const GIVEN = -1;

interface Matrix {
  line: Line;
  label: string | undefined;
  rows: { name: number | undefined; entries: string[] }[];
}

/** Undefined if the file is a table in which each row names its own matrix, or holds no matrix. */
export function readMatrices(task: ReadingRules, grids: readonly Grid[]): FileAnswer | undefined {
  const reader = new MatrixLines(task.form);
  const countRows = (lines: readonly MatrixLine[]): number => lines.filter(({ row }) => row).length;
  const lines = grids
    .map((grid) => (grid.lines.length > MOST_LINES ? [] : reader.read(grid.lines)))
    .reduce((best, other) => (countRows(other) > countRows(best) ? other : best), []);
  const plain = countRows(lines.filter(({ title }) => !title));
  const others = lines.filter(({ row, title, isBroken }) => (row ? title : isBroken)).length;
  if (plain === 0 || plain < others) return undefined;

  const size = reader.names.length;
  const issues = lines.flatMap(({ line, isBroken }) => (isBroken ? notARow(line, size) : []));
  const passedOver = lines.flatMap(({ line, row, order, title }) =>
    (row ?? order ?? title) ? [] : line,
  );
  const [matrixSlot, rowSlot] = task.form.columns.filter(({ given }) => given);
  const asked = task.form.askedMatrices?.map((name) => reader.indexOf(name)) ?? [];
  const rows = times(asked.length * size, (): Record<string, unknown> => ({}));
  for (const holds of ['numbers', 'names'] as const) {
    const matrices = matricesIn(lines, holds, size);
    const slot = task.form.columns.find(({ type }) => type === holds);
    if (slot) issues.push(...matrices.flatMap((matrix) => whyNotWhole(matrix, size) ?? []));
    if (issues.length > 0) throw new UnreadableAnswer(issues);
    const isGiven = !!slot && isGivenMatrix(task, slot, matrices[0]);
    const places = slot ? placesOf(matrices, asked, isGiven, reader) : matrices.map(() => GIVEN);
    matrices.forEach(({ line, rows: written }, index) => {
      const matrix = asked.indexOf(at(places, index));
      if (!slot || matrix < 0) return void passedOver.push(line);
      written.forEach(({ name, entries }, place) => {
        Object.assign(at(rows, matrix * size + (name ?? place)), {
          [matrixSlot?.key ?? '']: reader.names[at(places, index)],
          [rowSlot?.key ?? '']: reader.names[name ?? place],
          [slot.key]: entries,
        });
      });
    });
  }
  const answer = readAnswer(task, { rows });
  if (answer.rows.length === 0) {
    const message = `The file has none of the matrices that are asked for. Write a title such as "${matrixSlot?.label} = ${task.form.askedMatrices?.[0]}" above each one.`;
    throw new UnreadableAnswer([{ code: 'empty', message }]);
  }
  const skipped = passedOver
    .sort((a, b) => a.number - b.number)
    .slice(0, MAX_PASSED_OVER)
    .map(({ number, cells }) => ({ what: 'line' as const, number, text: excerpt(cells) }));
  return skipped.length > 0 ? { ...answer, passedOver: skipped } : answer;
}

/** A matrix ends at a title, at headings, with its last row, or where a row's name comes again. */
function matricesIn(lines: readonly MatrixLine[], holds: Holds, size: number): Matrix[] {
  const matrices: Matrix[] = [];
  let open: Matrix | undefined;
  let above: Pick<MatrixLine, 'title' | 'order'> & { line?: Line } = {};
  let order = times(size, (index) => index);
  for (const { line, title, row, order: headings } of lines) {
    if (title ?? headings) {
      open = undefined;
      const [label, said] = [
        title?.label ?? above.title?.label,
        title?.holds ?? above.title?.holds,
      ];
      above = { line: above.line ?? line, title: { label, holds: said } };
      order = headings ?? order;
    }
    const typed = row?.entries[holds];
    if (!row || !typed) {
      // Two matrices may share a title, but one that says what it holds keeps it to itself.
      if (row && above.title?.holds) above = {};
      continue;
    }
    const { name } = row;
    if (
      !open ||
      open.rows.length === size ||
      open.rows.some((other) => name !== undefined && other.name === name)
    ) {
      matrices.push((open = { line: above.line ?? line, label: above.title?.label, rows: [] }));
      above = {};
    }
    // Without names, the rows are in the order of the columns.
    const isOrdered = order.every((column, place) => column === place);
    open.rows.push({
      name: name ?? (isOrdered ? undefined : order[open.rows.length]),
      entries: times(size, (column) => at(typed, order.indexOf(column))),
    });
  }
  return matrices;
}

function notARow({ number }: Line, size: number): Issue {
  return {
    code: 'not-a-row',
    message: `Line ${number} is not a row of ${size} entries. Write one matrix under another, with ∞ or inf where there is no path.`,
  };
}

function whyNotWhole({ line, rows }: Matrix, size: number): Issue | undefined {
  const unnamed = rows.filter(({ name }) => name === undefined).length;
  if (unnamed === 0 || unnamed === size) return undefined;
  const fault =
    unnamed < rows.length
      ? `has rows of different lengths. Each needs ${size} entries`
      : `has ${counted(rows.length, 'row')}, and needs ${size}. To leave a row out, start each of the others with its name`;
  return { code: 'ambiguous-table', message: `The matrix at line ${line.number} ${fault}.` };
}

function isGivenMatrix(task: ReadingRules, slot: FormSlot, matrix: Matrix | undefined): boolean {
  const literals = new Literals(task);
  const textOf = (cells: Cells | undefined): string | undefined =>
    writeCells(cells ?? {})[slot.key];
  return !!matrix?.rows.every(({ name, entries }, place) => {
    const value = readCell(entries, { slot, literals, rowsBefore: 0 });
    return (
      !(value instanceof UnreadableCell) &&
      textOf({ [slot.key]: value }) === textOf(task.form.startMatrix?.[name ?? place])
    );
  });
}

/**
 * Which matrix each one is. A title may have the name, or count from 1 with the given matrix as 0,
 * or count from 0. Without titles they go by their order. The way that fills most of the sheet wins.
 */
function placesOf(
  matrices: readonly Matrix[],
  asked: readonly number[],
  startsWithGiven: boolean,
  reader: MatrixLines,
): number[] {
  const size = reader.names.length;
  const byTitle = (placeOf: (label: string) => number): number[] => {
    let place = startsWithGiven ? GIVEN - 1 : GIVEN;
    return matrices.map(({ label }) => {
      if (label === undefined)
        return (place = asked.find((next) => place >= GIVEN && next > place) ?? place + 1);
      return (place = label === START ? GIVEN : placeOf(label));
    });
  };
  const countedFrom = (first: number) => (label: string) =>
    /^\d+$/.test(label) ? Number(label) - first : reader.indexOf(label);
  const named = (label: string): number =>
    reader.indexOf(label) < 0 && label !== '0' ? size : reader.indexOf(label);
  const inOrder = (places: readonly number[]): number[] =>
    matrices.map((_matrix, index) => places[index] ?? size);
  const all = times(size, (index) => index);
  const orders = [asked, [GIVEN, ...asked], all, [GIVEN, ...all]].filter(
    (places) =>
      places.length === matrices.length &&
      (places[0] !== GIVEN || startsWithGiven || matrices.length > size),
  );
  const titled = [byTitle(named), byTitle(countedFrom(1)), byTitle(countedFrom(0))];
  if (startsWithGiven && matrices[0]?.label === '0') titled.unshift(at(titled, 1));
  const hasTitles = matrices.some(({ label }) => label !== undefined);
  const isSound = (places: number[]): boolean =>
    new Set(places).size === places.length && places.every((place) => place < size);
  const sound = hasTitles ? titled.filter(isSound) : [];
  const ways =
    sound.length > 0
      ? sound
      : [...orders, startsWithGiven ? [GIVEN, ...asked] : asked].map(inOrder);
  const filled = (places: number[]): number =>
    asked.filter((place) => places.includes(place)).length;
  const best = ways.reduce((a, b) => (filled(b) > filled(a) ? b : a));
  if (isSound(best)) return best;
  const message = `It is not clear which matrix is which. Give each one a title of its own, such as "k = ${reader.names[0]}".`;
  throw new UnreadableAnswer([{ code: 'ambiguous-table', message }]);
}
