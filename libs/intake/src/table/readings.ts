import { at, isList } from '#engine';
import { tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import { isFilled } from '../files/line.js';
import { unwrapped } from './brackets.js';
import { type Layout, layoutsOf } from './layouts.js';
import type { Entry, Outline } from './outline.js';
import { type Cut, plainCells, SPACED_NUMBER } from './plain-cells.js';
import { type Footer, gatherRows } from './rows.js';
import { opensWithStart } from './start-row.js';
import { cellStrain, isSampled, rowStrain } from './strain.js';
import type { Table } from './table.js';
import type { Terms } from './terms.js';

/** One whole account of a file: its separator, its rows, and how their cells are laid out. */
export interface Reading {
  outline: Outline;
  rows: readonly Entry[];
  footers: Footer[];
  layout: Layout;
  /** The lowest is the likeliest. Worked out on demand, as most files have a single reading. */
  strain: () => number;
}

const CUT_ODDNESS: Record<Cut, number> = { gaps: 0, words: 0.3, numbers: 0.45 };

export function readingsOf(outline: Outline): Reading[] {
  const { terms, grid, header } = outline;
  const { rows: gathered, footers } = gatherRows(outline);
  if (terms.form.columns.length === 0) takeAsFields(gathered.splice(0), outline);

  const cuts = grid.separator === undefined ? cutsFor(gathered) : [undefined];
  return cuts.flatMap((cut) => {
    const areWords = cut === 'words' || cut === 'numbers';
    const all = spreadDown(cutRows(gathered, cut, outline), terms);
    const rows = opensWithStart(all, terms, areWords) ? all.slice(1) : all;
    const table: Table = { rows, header, separator: grid.separator, areWords, terms };
    return layoutsOf(table).map((layout) => ({
      outline,
      rows,
      footers,
      layout,
      strain: () =>
        (cut ? CUT_ODDNESS[cut] : 0) +
        layout.oddness +
        outlineStrain(outline) +
        tableStrain(table, layout),
    }));
  });
}

function outlineStrain({ faults, titles, fields }: Outline): number {
  let strain = 2 * faults.length + titles.length;
  for (const [slot, { text }] of fields.values) strain += cellStrain(text, slot);
  return strain;
}

function tableStrain({ rows, terms }: Table, { place, columns }: Layout): number {
  let strain = 0;
  rows.forEach((row, index) => {
    if (!isSampled(index, rows.length)) return;
    strain += rowStrain(place(row, index), columns, index, terms.form.start);
  });
  return strain;
}

function cutsFor(rows: readonly Entry[]): Cut[] {
  const hasSpacedNumber = rows
    .slice(0, 200)
    .some(
      ({ line }) => at(line.cells, 0).length < 400 && at(line.cells, 0).search(SPACED_NUMBER) >= 0,
    );
  return hasSpacedNumber ? ['gaps', 'words', 'numbers'] : ['gaps', 'words'];
}

function cutRows(rows: readonly Entry[], cut: Cut | undefined, { terms, grid }: Outline): Entry[] {
  const [first] = terms.form.columns;
  let count = 0;
  const cutUp = (cells: string[]): string[] => {
    const pieces = cut ? cells.flatMap((cell) => plainCells(cell, cut, terms)) : cells;
    if ((count += pieces.length) > MAX_CELLS) throw tooManyCells();
    return pieces;
  };
  return rows.map((row) => {
    // A row written as "(1, 4)".
    const own = row.hasStep ? row.lead.filter(isFilled) : row.lead;
    const inner = first && !isList(first) && own.length === 1 ? unwrapped(at(own, 0)) : undefined;
    const lead =
      inner === undefined ? row.lead : cut ? [inner] : inner.split(grid.separator ?? '', MAX_CELLS);
    return {
      ...row,
      lead: cutUp(lead),
      labelled: row.labelled.map((part) => ({ ...part, cells: cutUp(part.cells) })),
    };
  });
}

/** A table of one number to a row may be written along one line. */
function spreadDown(rows: Entry[], { form }: Terms): Entry[] {
  const [row] = rows;
  if (!row || rows.length > 1 || form.columns.length > 1 || form.columns[0]?.type !== 'number')
    return rows;
  const cells = [...row.lead, ...row.labelled.flatMap((part) => part.cells)].filter(isFilled);
  return cells.length > 100 ? rows : cells.map((cell) => ({ ...row, lead: [cell], labelled: [] }));
}

/** A sheet with no table: a line with no label can only be its one field. */
function takeAsFields(rows: Entry[], { fields, terms }: Outline): void {
  const [only, ...others] = terms.form.fields;
  for (const { lead, line } of rows.slice(0, 20)) {
    if (only && others.length === 0 && rows.length === 1) fields.add(only, lead, line);
    else fields.refuseLine(line);
  }
}
