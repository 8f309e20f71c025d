import { at, type FormSlot, isList, times } from '#engine';
import { isBlank, isFilled } from '../files/line.js';
import type { Outline } from './outline.js';
import { unlikelyLayoutPenalty } from './penalty.js';
import { listOf, placeRow, splitWorkedSum, tooManyCellsAt, WORKED_SUM } from './place-cells.js';
import { countConsecutive, stepNumber } from './row-names.js';
import {
  type Columns,
  EMPTY,
  type Header,
  IGNORED,
  type RawRow,
  STEP,
  type TableLine,
} from './table.js';

/** One way in which the cells of every row may stand for the sheet's columns. */
export interface Layout {
  /** How unusual this layout is, in the same units as `rowPenalty`. */
  penalty: number;
  /** The columns that its rows are expected to fill. */
  columns: Columns;
  place: (row: TableLine, index: number) => RawRow;
}

/** A change to every row that undoes one way of writing a table, and how unlikely that way is. */
type Change = [penalty: number, apply?: (cells: string[], row: TableLine) => string[]];

/** Receives the cells of a column that the student added. `readAnswer` ignores the key "notes". */
const NOTES: FormSlot = { key: 'notes', label: 'Notes', type: 'name' };

/** The layouts that a table may have. A header with a known heading over each cell allows one. */
export function layoutsOf(rows: TableLine[], outline: Outline, areWords: boolean): Layout[] {
  const { header, separator } = outline;
  const inOrder = (penalty: number): Layout[] =>
    leftToRight(rows, outline, areWords).map((one) => ({ ...one, penalty: one.penalty + penalty }));
  if (!header || !separator || rows.some((row) => row.labelled.length > 0)) return inOrder(0);
  const { meanings, boxes, isExact } = header;
  const isWithin = rows.every(({ unlabelled }) => unlabelled.length <= meanings.length);
  const last = meanings.at(-1)?.column;
  // Under the headings of all its entries, a list that fills every row can lie in only one way.
  const isFull =
    meanings.filter(({ column }) => column === last).length === (last?.headings?.length ?? 0) &&
    rows.every(({ unlabelled }) => unlabelled.length === meanings.length);
  // In "Step 1: 7 3 2" the step shares its cell, so the values stand left of their headings.
  const isShifted =
    meanings[0] === STEP && rows.some((row) => row.hasStep && !isBlank(row.unlabelled[0]));
  if (!isShifted && (boxes ?? (isFull || (isWithin && isExact))))
    return [underHeader(rows, header)];
  return isWithin || (last && isList(last))
    ? [underHeader(rows, header), ...inOrder(0.3)]
    : inOrder(0);
}

/** The layout in which each cell belongs to the heading above it. */
function underHeader(rows: TableLine[], { meanings, columns, boxes }: Header): Layout {
  const inBoxes = meanings.map(({ column }, index) => boxes?.[index] !== undefined && column);
  const place = ({ unlabelled: cells }: TableLine): RawRow => {
    const groups = columns.map((slot): string[] =>
      boxes ? inBoxes.flatMap((one) => (one === slot ? '' : [])) : [],
    );
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index] ?? '';
      const meaning = meanings[index] ?? (boxes ? EMPTY : at(meanings, -1));
      const group = meaning.column && groups[columns.indexOf(meaning.column)];
      if (group) group[boxes?.[index] ?? group.length] = cell;
      const isData = meaning === STEP && /\d.*\d/s.test(cell) && stepNumber(cell) === undefined;
      if (isData || (meaning === EMPTY && isFilled(cell)))
        return tooManyCellsAt(at(columns, 0), cells, columns);
    }
    const cellOf = (slot: FormSlot, own: string[]): RawRow[string] =>
      boxes && inBoxes.includes(slot) ? own.map((cell) => cell.trim()) : listOf(own, slot, false);
    return Object.fromEntries(
      columns.map((slot, index) => [slot.key, cellOf(slot, at(groups, index))]),
    );
  };
  // A blank heading was taken to be over step numbers. If they do not count up, they may be data.
  const steps = rows.map((row) => row.unlabelled[meanings.indexOf(STEP)] ?? '').filter(isFilled);
  const isCounting = steps.length === 0 || countConsecutive(steps) !== undefined;
  return { penalty: isCounting ? 0 : 0.5, columns, place };
}

/** The layouts in which a row's cells fill the columns from left to right, whatever is above them. */
function leftToRight(typed: TableLine[], outline: Outline, areWords: boolean): Layout[] {
  const indent = (row: TableLine): number => row.unlabelled.findIndex(isFilled);
  const margin = Math.min(
    ...typed.map((row) => (row.hasStep || indent(row) < 0 ? Infinity : indent(row))),
  );
  const aligned = (row: TableLine): TableLine => {
    const start = row.hasStep ? indent(row) : margin;
    return start > 0 && start < Infinity
      ? { ...row, unlabelled: row.unlabelled.slice(start) }
      : row;
  };
  const rows = typed.map(aligned);
  const labelled = new Set(rows.flatMap((row) => row.labelled.map((part) => part.column)));
  const placing = { areWords, labelled, separator: outline.separator ?? ' ' };
  const steps = stepChanges(rows, outline);

  return columnOrders(rows.length, outline).flatMap(([orderPenalty, columns]) =>
    cellChanges(rows, columns, outline).flatMap(([cellPenalty, change]) =>
      steps.map(([stepPenalty, dropStep]) => ({
        penalty: orderPenalty + stepPenalty + cellPenalty,
        columns: columns.filter((slot) => slot !== NOTES),
        place: (tableLine: TableLine, index: number) => {
          const row = aligned(tableLine);
          const cells = dropStep?.(row.unlabelled, row) ?? row.unlabelled;
          const unlabelled = change?.(cells, row) ?? cells;
          return placeRow({ ...row, unlabelled }, columns, { ...placing, isFirstRow: index === 0 });
        },
      })),
    ),
  );
}

function columnOrders(rows: number, { header, vocabulary }: Outline): [number, Columns][] {
  const all = vocabulary.form.columns;
  const unnamed = all.filter((slot) => !header?.columns.includes(slot));
  const isInHeader = header && unnamed.every((slot) => slot.given);
  const columns = isInHeader ? [...unnamed, ...header.columns] : all;
  const unlikely = Math.max(unlikelyLayoutPenalty(rows), 1.5);
  if (header?.meanings.includes(IGNORED)) {
    const slots = header.meanings.flatMap((one) => one.column ?? (one === IGNORED ? NOTES : []));
    const inTurn = slots.filter((slot, index) => slot === NOTES || slot !== slots[index - 1]);
    return [
      [0, inTurn],
      [unlikely, columns],
    ];
  }
  const orders: [number, Columns][] = [[0, columns]];
  if (all.some((slot) => slot.given)) orders.push([0.4, columns.filter((slot) => !slot.given)]);
  if (header && !isInHeader && header.columns.length > 0) orders.push([unlikely, header.columns]);
  if (header || all.length !== 2 || vocabulary.hasWord) return orders;
  if (all.some(({ type }) => type === 'name')) orders.push([0.6, all.toReversed()]);
  // The student may have written only the lists, with no totals after them.
  else if (isList(at(all, 0))) orders.push([unlikely, all.slice(0, 1)]);
  return orders;
}

/** The first cell of a row may be its step number, or data that happens to count up. */
function stepChanges(rows: TableLine[], { vocabulary: { form, names } }: Outline): Change[] {
  const firsts = rows.flatMap(({ hasStep, unlabelled }) => (hasStep ? [] : unlabelled.slice(0, 1)));
  const asked = form.columns.filter((slot) => !slot.given).length;
  const hasRoom = rows.some((row) => row.unlabelled.length + row.labelled.length > asked);
  const inTurn = hasRoom ? countConsecutive(firsts, { letters: names.size === 0 }) : undefined;
  if (inTurn === undefined) return [[0]];
  const areNames = firsts.every((cell) => names.has(cell.trim()));
  // A right answer may count up by chance. It can still win where the lists have a known size, so
  // only there is it penalised.
  const isSized = form.columns.every((slot) => !isList(slot) || (slot.hints?.fits ?? slot.length));
  const asData = inTurn > 0 && isSized && !areNames ? unlikelyLayoutPenalty(inTurn + 1) : 0;
  return [[asData], [areNames ? 0.5 : 0, (cells, row) => (row.hasStep ? cells : cells.slice(1))]];
}

function cellChanges(rows: TableLine[], columns: Columns, outline: Outline): Change[] {
  const changes: Change[] = [];
  const lines = rows.map((row) => row.unlabelled);
  const isWide = lines.some(({ length }) => length > columns.length);
  // A blank cell before a total shows that the totals are lined up in one column. A row that ends
  // before that column is padded, or its last entry would be taken for a total.
  const width = lines.find((cells) => cells.length > 2 && isBlank(cells.at(-2)))?.length ?? 0;
  if (isWide && lines.some(({ length }) => length < width))
    changes.push([0, (cells, row) => cells.concat(times(width - row.unlabelled.length, () => ''))]);
  const hasSum = (cells: string[]): boolean =>
    cells.slice(0, 3).some((cell) => WORKED_SUM.test(cell));
  if (columns.some((slot) => slot.summands) && lines.some(hasSum))
    changes.push([0, splitWorkedSum]);
  changes.push([changes.length > 0 ? 0.1 : 0]);

  // In "7 3 2,1,250" the list has a cell of its own, so the last comma is inside a number.
  const last = columns.length - 1;
  const mayBeCut = outline.separator === ',' && isWide && columns[last]?.type === 'number';
  if (mayBeCut && lines.some((cells) => cells.slice(0, 10).some((cell) => /\d \d/.test(cell))))
    changes.push([0.7, (cells) => [...cells.slice(0, last), cells.slice(last).join()]]);
  return changes;
}
