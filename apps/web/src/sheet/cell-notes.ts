import type { Grade } from '../api/types';
import type { Cells, Reading, TypedAnswer } from './answer';
import { losesCredit } from './loses-credit';
import type { Mark } from './verdicts';

/** What to show beside one cell: how the server read it, or why it could not. */
export interface CellNote {
  read?: string;
  issue?: string;
  /**
   * The cell's mark in the last attempt, if it lost credit there and has not been changed since.
   */
  mistake?: Mark;
  /** It followed from a mistake in the last attempt, and has not been changed since. */
  follows?: boolean;
}

export interface Attempt {
  reading: Reading;
  grade: Grade | null;
}

export type RowNotes = Record<string, CellNote>;

export interface GridNotes {
  /** The notes of each row, keyed by the row's index in the grid. */
  rows: Map<number, RowNotes>;
  fields: RowNotes;
  /** The index of a row that only repeats the starting row. */
  start?: number;
}

export function notesOf(reading: Reading | undefined, attempt?: Attempt): GridNotes {
  const notes: GridNotes = { rows: new Map(), fields: {} };
  if (!reading) return notes;
  const { startRow = 0 } = reading;
  if (startRow > 0) notes.start = startRow - 1;
  const rowAt = (row: number): RowNotes => {
    const index = row + startRow - 1;
    const found = notes.rows.get(index) ?? {};
    notes.rows.set(index, found);
    return found;
  };
  for (const { row, cells } of reading.rows) {
    for (const [key, read] of Object.entries(cells)) rowAt(row)[key] = { read };
  }
  for (const [key, read] of Object.entries(reading.fields)) notes.fields[key] = { read };
  for (const { row, column, field, message } of reading.issues) {
    if (field !== undefined) notes.fields[field] = { issue: message };
    else if (row !== undefined && column !== undefined) rowAt(row)[column] = { issue: message };
  }
  if (attempt?.grade) {
    const written = new Map(attempt.reading.rows.map(({ row, cells }) => [row, cells]));
    for (const { answerRow, cells } of attempt.grade.rows) {
      if (answerRow !== undefined) addMistakes(rowAt(answerRow), written.get(answerRow), cells);
    }
    addMistakes(notes.fields, attempt.reading.fields, attempt.grade.fields);
  }
  return notes;
}

function addMistakes(notes: RowNotes, written: Cells | undefined, marks: Grade['fields']): void {
  for (const [key, mark] of Object.entries(marks)) {
    const note = notes[key];
    if (note?.read === undefined || note.read !== written?.[key]) continue;
    if (losesCredit(mark)) note.mistake = mark;
    else if (mark.verdict === 'carried') note.follows = true;
  }
}

export function cellNotesOf({ rows, fields }: GridNotes): CellNote[] {
  return [...rows.values(), fields].flatMap((notes) => Object.values(notes));
}

/**
 * How many cells still follow from a mistake, once the student has changed one. They earned credit
 * only because of the mistake, so fixing it without them lowers the score.
 */
export function countLeftBehind(reading: Reading, attempt: Attempt | undefined): number {
  if (!attempt) return 0;
  const count = (now: Reading, note: 'mistake' | 'follows'): number =>
    cellNotesOf(notesOf(now, attempt)).filter((cell) => cell[note]).length;
  const isFixing = count(reading, 'mistake') < count(attempt.reading, 'mistake');
  return isFixing ? count(reading, 'follows') : 0;
}

/**
 * Keeps the part of a reading of `before` that is about cells which are the same in `now`. The
 * notes on other cells thus stay in place while the student types in one.
 */
export function readingOfUnchangedCells(
  reading: Reading,
  before: TypedAnswer,
  now: TypedAnswer,
): Reading {
  if (before === now) return reading;
  const { startRow = 0 } = reading;
  const isSame = (row: number | undefined, key = ''): boolean =>
    row === undefined
      ? before.fields[key] === now.fields[key]
      : before.rows[row + startRow - 1]?.[key] === now.rows[row + startRow - 1]?.[key];
  const kept = (row: number | undefined, cells: Cells): Cells =>
    Object.fromEntries(Object.entries(cells).filter(([key]) => isSame(row, key)));
  return {
    ...reading,
    rows: reading.rows.map(({ row, cells }) => ({ row, cells: kept(row, cells) })),
    fields: kept(undefined, reading.fields),
    issues: reading.issues.filter(({ row, column, field }) => isSame(row, column ?? field)),
  };
}

/** Whether to show "Read as …". It is left out if only case, spacing or order differs. */
export function differsFromTyped(typed: string, read: string): boolean {
  const entries = (text: string): string =>
    text
      .toLowerCase()
      .split(/[,;]?\s+/)
      .filter(Boolean)
      .sort()
      .join(' ');
  return typed !== read && typed.trim() !== '' && entries(typed) !== entries(read);
}
