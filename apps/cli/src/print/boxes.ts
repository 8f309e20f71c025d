import type { CellMark, Slot } from '#engine';

const SIGNS = { correct: '', carried: '→', wrong: '✗', missing: '✗', extra: '✗' };

export interface PrintedCell {
  text: string;
  mark?: CellMark | undefined;
}

/**
 * The cells of a list in boxes, with their entries lined up under a first line of headings. An entry
 * that is not correct has the sign of its mark before it.
 */
function alignedBoxes(headings: readonly string[], cells: readonly PrintedCell[]): string[] {
  const lists = cells.map(({ text, mark }) => {
    const entries = text === '' ? [] : text.split(text.includes('; ') ? '; ' : ' ');
    const marks = mark?.entries?.slice(-entries.length);
    return entries.map((entry, index) => SIGNS[marks?.[index]?.verdict ?? 'correct'] + entry);
  });
  const lines = [headings, ...lists];
  const widths = headings.map((_, index) =>
    Math.max(...lines.map((line) => line[index]?.length ?? 0)),
  );
  return lines.map((line) =>
    line.map((entry, index) => entry.padStart(widths[index] ?? 0)).join(' '),
  );
}

/** The lines of a table's body, after a line of headings if any column has boxes. */
export function withBoxes(
  columns: readonly Slot[],
  rows: readonly { before: string; cells: readonly PrintedCell[]; after?: string }[],
  shorten = (text: string): string => text,
): string[][] {
  const printed = columns.map(({ headings }, column) => {
    const cells = rows.map((row) => row.cells[column] ?? { text: '' });
    return headings
      ? alignedBoxes(headings, cells)
      : ['', ...cells.map(({ text }) => shorten(text))];
  });
  const lines = [{ before: '', after: '' }, ...rows].map(({ before, after = '' }, line) => [
    before,
    ...printed.map((column) => column[line] ?? ''),
    after,
  ]);
  return columns.some(({ headings }) => headings) ? lines : lines.slice(1);
}
