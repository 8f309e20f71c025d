import { at, isList } from '#engine';
import { tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import { isFilled } from '../files/line.js';
import { unwrapped } from './brackets.js';
import { type Layout, layoutsOf } from './layouts.js';
import type { Outline } from './outline.js';
import { cellPenalty, isSampled, rowPenalty } from './penalty.js';
import { isValue } from './place-cells.js';
import { type SplitMode, plainCells, SPACED_NUMBER } from './plain-cells.js';
import { type Footer, gatherRows } from './rows.js';
import { beginsWithStartingRow } from './start-row.js';
import type { TableLine } from './table-line.js';
import type { Table } from './table.js';
import { type SheetVocabulary, tryCell } from './vocabulary.js';

/**
 * One complete way to understand a file: its separator, its rows, and the layout of their cells.
 */
export interface Interpretation {
  outline: Outline;
  rows: readonly TableLine[];
  footers: Footer[];
  /** Lines that are neither rows nor footers, to be accounted for like titles. */
  notes: TableLine[];
  layout: Layout;
  /**
   * The interpretation with the lowest penalty is the likeliest. It is computed on demand, because
   * most files have only one interpretation.
   */
  penalty: () => number;
}

const SPLIT_PENALTIES: Record<SplitMode, number> = { gaps: 0, words: 0.3, numbers: 0.45 };

export function interpretationsOf(outline: Outline): Interpretation[] {
  const { vocabulary, grid, header } = outline;
  const { rows: gathered, footers, restated } = gatherRows(outline);
  const notes = restated ? [restated] : [];
  if (vocabulary.form.columns.length === 0) notes.push(...takeAsField(gathered.splice(0), outline));

  const splitModes = grid.separator === undefined ? splitModesFor(gathered) : [undefined];
  return splitModes.flatMap((splitMode) => {
    const areWords = splitMode === 'words' || splitMode === 'numbers';
    const all = splitLineIntoRows(splitRows(gathered, splitMode, outline), vocabulary);
    const rows = beginsWithStartingRow(all, vocabulary, areWords) ? all.slice(1) : all;
    const table: Table = { rows, header, separator: grid.separator, areWords, vocabulary };
    return layoutsOf(table).map((layout) => ({
      outline,
      rows,
      footers,
      notes,
      layout,
      penalty: () =>
        (splitMode ? SPLIT_PENALTIES[splitMode] : 0) +
        layout.penalty +
        outlinePenalty(outline) +
        tablePenalty(table, layout),
    }));
  });
}

function outlinePenalty({ issues, titles, fields }: Outline): number {
  let penalty = 2 * issues.length + titles.length;
  for (const [slot, { text }] of fields.values) penalty += cellPenalty(text, slot);
  return penalty;
}

function tablePenalty({ rows, vocabulary }: Table, { place, columns }: Layout): number {
  let penalty = 0;
  rows.forEach((row, index) => {
    if (!isSampled(index, rows.length)) return;
    penalty += rowPenalty(place(row, index), columns, index, vocabulary.form.start);
  });
  return penalty;
}

function splitModesFor(rows: readonly TableLine[]): SplitMode[] {
  const hasSpacedNumber = rows
    .slice(0, 200)
    .some(
      ({ line }) => at(line.cells, 0).length < 400 && at(line.cells, 0).search(SPACED_NUMBER) >= 0,
    );
  return hasSpacedNumber ? ['gaps', 'words', 'numbers'] : ['gaps', 'words'];
}

function splitRows(
  rows: readonly TableLine[],
  splitMode: SplitMode | undefined,
  { vocabulary, grid }: Outline,
): TableLine[] {
  const [first] = vocabulary.form.columns;
  let count = 0;
  const splitCells = (cells: string[]): string[] => {
    const pieces = splitMode
      ? cells.flatMap((cell) => plainCells(cell, splitMode, vocabulary))
      : cells;
    if ((count += pieces.length) > MAX_CELLS) throw tooManyCells();
    return pieces;
  };
  return rows.map((row) => {
    // A whole row may be written in brackets, as in "(1, 4)".
    const own = row.hasStep ? row.unlabelled.filter(isFilled) : row.unlabelled;
    const inner = first && !isList(first) && own.length === 1 ? unwrapped(at(own, 0)) : undefined;
    const unlabelled =
      inner === undefined
        ? row.unlabelled
        : splitMode
          ? [inner]
          : inner.split(grid.separator ?? '', MAX_CELLS);
    return {
      ...row,
      unlabelled: splitCells(unlabelled),
      labelled: row.labelled.map((part) => ({ ...part, cells: splitCells(part.cells) })),
    };
  });
}

/** A table with one number or name in each row may be written along one line. This splits it into rows. */
function splitLineIntoRows(rows: TableLine[], { form }: SheetVocabulary): TableLine[] {
  const [row] = rows;
  const [column] = form.columns;
  if (!row || !column || rows.length > 1 || form.columns.length > 1) return rows;
  const cells = [...row.unlabelled, ...row.labelled.flatMap((part) => part.cells)].filter(isFilled);
  const isName = (cell: string): boolean =>
    column.type === 'name' && isValue(tryCell(cell, column));
  return cells.length > 100 || !(column.type === 'number' || cells.every(isName))
    ? rows
    : cells.map((cell) => ({ ...row, unlabelled: [cell], labelled: [] }));
}

/**
 * On a sheet without a table, a lone unlabelled line is the sheet's single field. Other lines are
 * working, which is returned to be passed over if every field is given, and is refused otherwise.
 */
function takeAsField(rows: TableLine[], { fields, vocabulary }: Outline): TableLine[] {
  const [only, ...others] = vocabulary.form.fields;
  if (fields.areComplete) return rows;
  for (const { unlabelled, line } of rows.slice(0, 20)) {
    if (only && others.length === 0 && rows.length === 1) fields.add(only, unlabelled, line);
    else fields.refuseLine(line);
  }
  return [];
}
