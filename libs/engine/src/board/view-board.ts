import { beforeSlotsOf } from '../asking/state-before.js';
import type { Cells } from '../form.js';
import { described } from '../pictures/describe.js';
import { Literals } from '../reading/cell-context.js';
import { UnreadableCell } from '../reading/unreadable-cell.js';
import { withBlankAsNone } from '../reading/name-spellings.js';
import type { ReadingRules } from '../reading/read-answer.js';
import { readCell } from '../reading/read-cell.js';
import { isStartingRow } from '../reading/starting-row.js';
import type { Board, BoardRequest, BoardRules, Memo, OwnWork, Scene } from './board.js';

/** Plays the taps, if they answer the choice that these rows leave, and shows the board after them. */
export function viewBoard(
  task: ReadingRules,
  rules: BoardRules<Cells>,
  { rows, memo = {}, tapped = [] }: BoardRequest,
): Board {
  const { work, skipped } = readOwnWork(task, rows, memo);
  const placed = <Place extends { row: number }>(place: Place): Place => ({
    ...place,
    row: place.row + skipped + 1,
  });
  const { drawing, choice, waitsFor, note } = rules(work);

  if (choice && answers(choice, tapped)) {
    const played = choice.play(tapped);
    const edits = played.edits.map(placed);
    const after = [...rows];
    for (const { row, cells } of edits) after[row - 1] = { ...after[row - 1], ...cells };
    const next = { rows: Array.from(after, (cells = {}) => cells), memo: played.memo ?? memo };
    return { ...viewBoard(task, rules, next), edits, fields: played.fields ?? {} };
  }
  return {
    // A tally is a sum or a count, which is the student's to work out.
    ...(drawing && { picture: described({ ...drawing, tallies: [] }) }),
    ...(choice && {
      choice: {
        ...(choice.row !== undefined && placed({ row: choice.row })),
        prompt: choice.prompt,
        options: choice.options,
        least: choice.least,
        most: choice.most,
      },
    }),
    ...(waitsFor && { waitsFor: placed(waitsFor) }),
    ...(note && { note }),
    edits: [],
    fields: {},
    memo,
  };
}

function answers(choice: NonNullable<Scene['choice']>, tapped: readonly string[]): boolean {
  const known = choice.options.filter(({ name }) => tapped.includes(name));
  const least = known.some(({ alone }) => alone) ? 1 : choice.least;
  return known.length === tapped.length && known.length >= least && known.length <= choice.most;
}

/** `skipped` is 1 if the student has copied the starting row, which is no step. */
function readOwnWork(
  task: ReadingRules,
  typed: BoardRequest['rows'],
  memo: Memo,
): { work: OwnWork<Cells>; skipped: number } {
  const { form } = task;
  const literals = new Literals(task);
  const read: Cells[] = [];
  let skipped = 0;
  for (const texts of typed) {
    const cells: Cells = {};
    for (const slot of form.columns) {
      const value = readCell(texts[slot.key], { slot, rowsBefore: read.length, literals, form });
      if (value !== undefined && !(value instanceof UnreadableCell)) cells[slot.key] = value;
    }
    const isFirst = read.length + skipped === 0;
    if (isFirst && form.start && isStartingRow(cells, form.start, form.columns)) skipped = 1;
    else read.push(withBlankAsNone(cells, form.columns));
  }
  // The state before a step is the state after the one above it.
  for (const { key, insteadOf } of beforeSlotsOf(form.columns)) {
    read.forEach((cells, row) => (cells[insteadOf] = read[row + 1]?.[key]));
  }
  const isEmpty = (row: number, key: string): boolean =>
    String(typed[row + skipped]?.[key] ?? '').trim() === '';
  return { work: { rows: read, isEmpty, memo }, skipped };
}
