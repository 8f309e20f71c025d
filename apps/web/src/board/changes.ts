import type { Schemas, Sheet } from '../api/types';
import { type Cells, type TypedAnswer, blankAnswer, fitToSheet } from '../sheet/answer';

export type BoardData = Schemas['Board'];

/** A change made from the picture, with what it takes to undo it. */
export interface Change {
  /** The rows that it touched as they were, by index. Undoing a move also clears its arithmetic. */
  rows: [index: number, cells: Cells][];
  fields: Cells;
  memo: Cells;
}

export function withEdits(
  sheet: Sheet,
  answer: TypedAnswer,
  { edits, fields }: Pick<BoardData, 'edits' | 'fields'>,
): TypedAnswer {
  const rows = [...answer.rows];
  for (const { row, cells } of edits) rows[row - 1] = { ...rows[row - 1], ...cells };
  return fitToSheet(sheet, { rows, fields: { ...answer.fields, ...fields } });
}

export function changeOf(answer: TypedAnswer, board: BoardData, memo: Cells): Change {
  return {
    rows: board.edits.map(({ row }) => [row - 1, answer.rows[row - 1] ?? {}]),
    fields: Object.fromEntries(
      Object.keys(board.fields).map((key) => [key, answer.fields[key] ?? '']),
    ),
    memo,
  };
}

export function cleared(sheet: Sheet, answer: TypedAnswer, memo: Cells): [TypedAnswer, Change] {
  return [blankAnswer(sheet), { rows: [...answer.rows.entries()], fields: answer.fields, memo }];
}

export function undone(sheet: Sheet, answer: TypedAnswer, change: Change): TypedAnswer {
  const rows = [...answer.rows];
  for (const [index, cells] of change.rows) rows[index] = cells;
  return fitToSheet(sheet, { rows, fields: { ...answer.fields, ...change.fields } });
}

/** After a paste, a file or a row put in between, undoing by row number would hit the wrong rows. */
export function changesSeveralRows(before: TypedAnswer, after: TypedAnswer): boolean {
  const textOf = ({ rows }: TypedAnswer, index: number): string =>
    JSON.stringify(rows[index] ?? {});
  const longer = before.rows.length > after.rows.length ? before : after;
  return (
    longer.rows.filter((_, index) => textOf(before, index) !== textOf(after, index)).length > 1
  );
}

/** For screen readers: "Row 2, Edge: A-B." */
export function describeEdits(sheet: Sheet, { edits, fields }: BoardData): string {
  const written = (slots: Sheet['columns'], cells: Cells, place = ''): string[] =>
    slots.flatMap(({ key, label }) =>
      cells[key] ? `${place}${label}: ${cells[key].trim()}.` : [],
    );
  return [
    ...edits.flatMap(({ row, cells }) => written(sheet.columns, cells, `Row ${row}, `)),
    ...written(sheet.fields, fields),
  ].join(' ');
}
