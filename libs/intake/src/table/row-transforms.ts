import { at, type FormSlot, isList } from '#engine';
import { isBlank, isFilled } from '../files/line.js';
import { unlikelyLayoutPenalty } from './penalty.js';
import { countConsecutive } from './steps.js';
import type { TableLine } from './table-line.js';
import type { Table } from './table.js';

/**
 * A change to the cells of every row that undoes one way of writing a table, such as starting each
 * row with its step number. The penalty says how unlikely that way of writing is.
 */
export interface RowTransform {
  penalty: number;
  apply: (cells: string[], row: TableLine) => string[];
}

const WORKED_SUM = /^([^=+]*\+[^=]*)=([^=+]+)$/;

const asTyped = (penalty: number): RowTransform => ({ penalty, apply: (cells) => cells });

/** The first cell of a row may be its step number, or data that happens to count up. */
export function stepNumberTransforms({ rows, vocabulary }: Table): RowTransform[] {
  const { columns } = vocabulary.form;
  const firsts = rows.flatMap(({ hasStep, unlabelled }) => (hasStep ? [] : unlabelled.slice(0, 1)));
  const asked = columns.filter((slot) => !slot.given).length;
  const hasRoom = rows.some(
    ({ unlabelled, labelled }) => unlabelled.length + labelled.length > asked,
  );
  const inTurn = hasRoom
    ? countConsecutive(firsts, { letters: vocabulary.names.size === 0 })
    : undefined;
  if (inTurn === undefined) return [asTyped(0)];

  const areNames = firsts.every((cell) => vocabulary.names.has(cell.trim()));
  // First cells that count 1, 2, 3 suggest step numbers, but a right answer may count up by chance.
  // So keeping them as data is penalised only where the lists have a known size, which lets such an
  // answer still win.
  const isSized = columns.every((slot) => !isList(slot) || (slot.hints?.fits ?? slot.length));
  const isEvidence = inTurn > 0 && isSized && !areNames;
  return [
    asTyped(isEvidence ? unlikelyLayoutPenalty(inTurn + 1) : 0),
    { penalty: areNames ? 0.5 : 0, apply: (cells, row) => (row.hasStep ? cells : cells.slice(1)) },
  ];
}

export function cellTransforms(
  { rows, separator }: Table,
  columns: readonly FormSlot[],
): RowTransform[] {
  const transforms: RowTransform[] = [];
  const isWide = rows.some(({ unlabelled }) => unlabelled.length > columns.length);

  // A blank cell before a total shows that the student lines the totals up in one column. A row
  // that ends before that column has no total, so it is padded, or its last entry would be taken
  // for one.
  const width =
    rows.find(({ unlabelled }) => unlabelled.length > 2 && isBlank(unlabelled.at(-2)))?.unlabelled
      .length ?? 0;
  if (isWide && rows.some(({ unlabelled }) => unlabelled.length < width)) {
    const padding = (row: TableLine): string[] =>
      new Array<string>(Math.max(width - row.unlabelled.length, 0)).fill('');
    transforms.push({ penalty: 0, apply: (cells, row) => cells.concat(padding(row)) });
  }
  const hasWorkedSum = ({ unlabelled }: TableLine): boolean =>
    unlabelled.slice(0, 3).some((cell) => WORKED_SUM.test(cell));
  if (columns.some((slot) => slot.summands) && rows.some(hasWorkedSum)) {
    transforms.push({ penalty: 0, apply: splitWorkedSum });
  }
  transforms.push(asTyped(transforms.length > 0 ? 0.1 : 0));

  // In "7 3 2,1,250" the list has a cell of its own, so the last comma is inside a number.
  const hasListCell = ({ unlabelled }: TableLine): boolean =>
    unlabelled.some((cell) => /\d \d/.test(cell));
  if (separator === ',' && isWide && at(columns, -1).type === 'number' && rows.some(hasListCell)) {
    const last = columns.length - 1;
    const apply = (cells: string[]): string[] => [
      ...cells.slice(0, last),
      cells.slice(last).join(),
    ];
    transforms.push({ penalty: 0.7, apply });
  }
  return transforms;
}

/** Splits "2+4=6" into two cells: the numbers that are added, and their sum. */
export function splitWorkedSum(cells: string[]): string[] {
  const index = cells.findIndex(isFilled);
  const [, added, result] = WORKED_SUM.exec(cells[index] ?? '') ?? [];
  return added && result ? cells.toSpliced(index, 1, added, result) : cells;
}
