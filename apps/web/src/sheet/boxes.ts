import type { Slot } from './answer';

// A list in boxes is still one cell of text, so drafts, files and the API need nothing more.

/** How an empty box is written, so that the entries after it keep their places. */
const EMPTY = '?';
const INFINITY = /^(-?)(?:i|inf|infinity|oo)$/i;

/** How many boxes a cell has in the row with this index. It is 0 for a cell that is plain text. */
export function boxCount({ headings, lengths }: Slot, row = -1): number {
  return lengths?.[row] ?? headings?.length ?? 0;
}

/** What is in each box. Undefined if the text has another number of entries, and must stay text. */
export function toBoxes(text: string | undefined, count: number): string[] | undefined {
  if (count === 0) return undefined;
  const list = text?.trim() ?? '';
  if (list === '') return Array.from({ length: count }, () => '');
  const entries = count === 1 ? [list] : list.split(list.includes(';') ? /\s*;\s*/ : /,?\s+/);
  if (entries.length !== count || /^[[{(]|^\S+:.+:/.test(list)) return undefined;
  return entries.map((entry) => (entry === EMPTY ? '' : entry));
}

export function fromBoxes(entries: readonly string[]): string {
  if (!entries.some(Boolean)) return '';
  const separator = entries.some((entry) => /[/, ]/.test(entry)) ? '; ' : ' ';
  return entries.map((entry) => entry || EMPTY).join(separator);
}

/**
 * Splits what was typed or pasted into one box into the entries for it and the boxes after it. A
 * separator at the end gives a last entry that is empty.
 */
export function entriesOfTyped(text: string, slot: Slot): string[] {
  const list = text.trimStart().replace(/^[[{(]|[\]})]$/g, '');
  // A comma between digits may be a decimal comma, unless there is one between all the entries.
  if (slot.choices?.some((name) => name.includes(' '))) return list.split(/\s*[,;]\s*/);
  const isPacked = slot.type === 'names' || (!/\s/.test(list) && list.split(',').length > 2);
  return list.split(isPacked ? /[\s,;]+/ : /,?[\s;]+/);
}

/** Few keyboards have ∞, so its other spellings turn into it when the student leaves the box. */
export function tidyEntry(entry: string, { infinity }: Slot): string {
  return infinity ? entry.trim().replace(INFINITY, '$1∞') : entry.trim();
}

/** What a screen reader calls a box. Where headings repeat, as letters do, it adds the column. */
export function boxName({ headings = [] }: Slot, box: number): string {
  const heading = headings[box] ?? '';
  return headings.indexOf(heading) === headings.lastIndexOf(heading)
    ? heading
    : `${heading} in column ${box}`;
}
