import { at, type FormSlot, isList, times } from '#engine';
import { isFilled } from '../files/line.js';
import { boxOf } from './box-header.js';
import { columnOf, type Header } from './targets.js';
import { unlikelyLayoutPenalty } from './penalty.js';
import { listOf, tooManyCellsInRow } from './place-cells.js';
import { placeLabelled } from './place-labelled.js';
import { cellTransforms, stepNumberTransforms } from './row-transforms.js';
import { countConsecutive, stepNumber } from './steps.js';
import type { TableLine } from './table-line.js';
import type { RawRow, Table } from './table.js';

/** One way in which the cells of every row may stand for the sheet's columns. */
export interface Layout {
  /** How unusual this layout is, in the same units as `rowPenalty`. */
  penalty: number;
  /** The columns that its rows are expected to fill. */
  columns: readonly FormSlot[];
  place: (row: TableLine, index: number) => RawRow;
}

/** Receives the cells of a column that the student added. `readAnswer` ignores the key "notes". */
const IGNORED_COLUMN: FormSlot = { key: 'notes', label: 'Notes', type: 'name' };

/**
 * The layouts that a table may have. A header with a known heading over each cell allows only one.
 */
export function layoutsOf(table: Table): Layout[] {
  const { rows, header, separator } = table;
  if (!header || separator === undefined || rows.some((row) => row.labelled.length > 0)) {
    return leftToRightLayouts(table, 0);
  }
  const isWithin = rows.every(({ unlabelled }) => unlabelled.length <= header.targets.length);
  const last = columnOf(header.targets.at(-1));
  // Under the headings of all its entries, a list that fills every row can lie in only one way.
  const isFull =
    header.targets.filter((target) => columnOf(target) === last).length ===
      last?.headings?.length &&
    rows.every(({ unlabelled }) => unlabelled.length === header.targets.length);
  if (
    header.targets.some((target) => boxOf(target) !== undefined) ||
    isFull ||
    (isWithin && header.isExact)
  )
    return [layoutUnderHeader(header, rows)];
  if (isWithin || (last && isList(last)))
    return [layoutUnderHeader(header, rows), ...leftToRightLayouts(table, 0.3)];
  return leftToRightLayouts(table, 0);
}

/** The layout in which each cell belongs to the heading above it. */
function layoutUnderHeader({ targets, columns }: Header, rows: readonly TableLine[]): Layout {
  const place = ({ unlabelled }: TableLine): RawRow => {
    const groups = new Map<FormSlot, string[]>(columns.map((slot) => [slot, []]));
    const boxes: Record<string, string[]> = {};
    for (const [index, cell] of unlabelled.entries()) {
      const target = targets[index] ?? at(targets, -1);
      const column = columnOf(target);
      if (column) groups.get(column)?.push(cell);
      const box = boxOf(targets[index]);
      if (column && box !== undefined)
        (boxes[column.key] ??= times(column.length ?? 0, () => ''))[box] = cell.trim();
      else if (column && boxOf(target) !== undefined)
        return { [column.key]: tooManyCellsInRow(unlabelled, columns) };
      const isData = target === 'step' && /\d.*\d/s.test(cell) && stepNumber(cell) === undefined;
      if (isData || (target === 'empty' && isFilled(cell))) {
        return { [at(columns, 0).key]: tooManyCellsInRow(unlabelled, columns) };
      }
    }
    const cellOf = (slot: FormSlot, cells: string[]): RawRow[string] =>
      boxes[slot.key] ?? (cells.length > 1 ? listOf(cells, slot, false) : (cells[0] ?? ''));
    return Object.fromEntries([...groups].map(([slot, cells]) => [slot.key, cellOf(slot, cells)]));
  };
  // A blank heading was taken to be over step numbers. If they do not count up, they may be data.
  const steps = rows
    .map(({ unlabelled }) => unlabelled[targets.indexOf('step')] ?? '')
    .filter(isFilled);
  const isCounting = steps.length === 0 || countConsecutive(steps) !== undefined;
  return { penalty: isCounting ? 0 : 0.5, columns, place };
}

/**
 * The layouts in which a row's cells fill the columns from left to right, whatever is above them.
 */
function leftToRightLayouts(typed: Table, basePenalty: number): Layout[] {
  const margin = marginOf(typed.rows);
  const aligned = (row: TableLine): TableLine => {
    const start = row.hasStep ? Math.max(row.unlabelled.findIndex(isFilled), 0) : margin;
    return start === 0 ? row : { ...row, unlabelled: row.unlabelled.slice(start) };
  };
  const table = { ...typed, rows: typed.rows.map(aligned) };
  const { areWords, separator = ' ' } = table;
  const labelled = new Set(table.rows.flatMap((row) => row.labelled.map((part) => part.column)));
  const steps = stepNumberTransforms(table);

  return columnOrders(table).flatMap(({ columns, penalty }) =>
    cellTransforms(table, columns).flatMap((transform) =>
      steps.map((step) => ({
        penalty: basePenalty + penalty + step.penalty + transform.penalty,
        columns: columns.filter((slot) => slot !== IGNORED_COLUMN),
        place: (tableLine: TableLine, index: number) => {
          const row = aligned(tableLine);
          const unlabelled = transform.apply(step.apply(row.unlabelled, row), row);
          const options = { areWords, separator, labelled, isFirstRow: index === 0 };
          return placeLabelled({ ...row, unlabelled }, columns, options);
        },
      })),
    ),
  );
}

/** How many blank cells all the rows start with. */
function marginOf(rows: readonly TableLine[]): number {
  const starts = rows.map((row) => (row.hasStep ? -1 : row.unlabelled.findIndex(isFilled)));
  const filled = starts.filter((start) => start >= 0);
  return filled.length > 0 ? Math.min(...filled) : 0;
}

function columnOrders({ header, rows, vocabulary }: Table): Omit<Layout, 'place'>[] {
  const all = vocabulary.form.columns;
  const unnamed = all.filter((slot) => !header?.columns.includes(slot));
  const isInHeader = header && unnamed.every((slot) => slot.given);
  const columns = isInHeader ? [...unnamed, ...header.columns] : all;
  const asked = columns.filter((slot) => !slot.given);
  const orders = [{ columns, penalty: 0 }];
  if (asked.length < columns.length) orders.push({ columns: asked, penalty: 0.4 });
  const fewerColumnsPenalty = Math.max(unlikelyLayoutPenalty(rows.length), 1.5);
  if (isInHeader && header.targets.includes('ignored')) {
    const withIgnored = header.targets.flatMap(
      (target) => columnOf(target) ?? (target === 'ignored' ? IGNORED_COLUMN : []),
    );
    const inTurn = withIgnored.filter(
      (slot, index) => slot === IGNORED_COLUMN || slot !== withIgnored[index - 1],
    );
    return [
      { columns: inTurn, penalty: 0 },
      { columns, penalty: fewerColumnsPenalty },
    ];
  }
  if (isInHeader) return orders;

  const [first] = all;
  if (header) {
    if (header.columns.length > 0)
      orders.push({ columns: header.columns, penalty: fewerColumnsPenalty });
  } else if (all.length === 2 && all.some(({ type }) => type === 'name')) {
    orders.push({ columns: all.toReversed(), penalty: 0.6 });
  } else if (all.length === 2 && first && isList(first)) {
    // The student may have written only the lists, with no totals after them.
    orders.push({ columns: [first], penalty: fewerColumnsPenalty });
  }
  return orders;
}
