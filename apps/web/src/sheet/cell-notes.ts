import type { Reading } from './answer';

/** What the server made of one cell. */
export interface CellNote {
  read?: string;
  issue?: string;
}

export type RowNotes = Record<string, CellNote>;

export interface GridNotes {
  /** By the row's index in the grid. */
  rows: Map<number, RowNotes>;
  fields: RowNotes;
  /** The index of a row that only repeats the starting row. */
  start?: number;
}

export function notesOf(reading: Reading | undefined): GridNotes {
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
  return notes;
}

/** Whether the reading says more than what was typed: not if only spacing or order differs. */
export function isWorthShowing(typed: string, read: string): boolean {
  const entries = (text: string): string =>
    text
      .toLowerCase()
      .split(/[,;]?\s+/)
      .filter(Boolean)
      .sort()
      .join(' ');
  return typed !== read && typed.trim() !== '' && entries(typed) !== entries(read);
}
