import { labelKey } from '#engine';
import { isFilled } from '../files/line.js';
import { columnOf, type Header } from './targets.js';
import { isDataHeading } from './headings.js';
import type { SheetVocabulary } from './vocabulary.js';

/**
 * A line's cells without what stands in the columns that are passed over, so that nothing in them
 * is taken for a label. Undefined for a row that says nothing to the sheet. A line `isPadded` if its
 * writer typed a blank cell for each column, so that each value stands under its heading.
 */
export function cellsToRead(
  cells: string[],
  { targets, fileColumns = [] }: Header,
  isPadded: boolean,
  vocabulary: SheetVocabulary,
): string[] | undefined {
  if (cells.length > targets.length || targets.length < 3) return cells;
  const start = cells.findIndex(isFilled);
  const first = cells[start] ?? '';
  if (/^(?:totals?|sum)$/.test(labelKey(first)) && !vocabulary.isName(first.trim())) {
    const places = cells.flatMap((cell, index) => (index > start && /\d/.test(cell) ? index : []));
    if (places.length < 2 && !isPadded) return cells;
    // The sum of the problem's own weights is no result. A value beside the label may be either.
    const results = places.filter(
      (index) => targets[index] !== 'ignored' || !isDataHeading(fileColumns[index]?.heading ?? ''),
    );
    return results.length === 1 ? [first, cells[results[0] ?? 0] ?? ''] : undefined;
  }
  const read = cells.filter((cell, index) => columnOf(targets[index]) && isFilled(cell));
  const isLabel = vocabulary.meaningOf(first) && cells.filter(isFilled).length < targets.length;
  const isRow = read.length > 1 && !isLabel && !/^[\p{L} ]{3,}[=:]/u.test(first.slice(0, 80));
  // Where the algorithm stops, people write "done".
  const isDone = (cell: string): boolean =>
    /^\s*(?:done|stop)\s*$/i.test(cell) && !vocabulary.isName(cell.trim());
  if (read.length > 0 && read.every(isDone)) return undefined;
  return cells.map((cell, index) =>
    isRow && targets[index] === 'ignored' && index > 0 ? '-' : isDone(cell) ? '' : cell,
  );
}
