import { BLANK_ENTRY, type Exact } from './numbers/exact.js';
import type { Slot } from './sheet.js';

/** A longer list is typed in one cell, and its grade has no mark for each entry. */
export const MAX_BOXES = 100;

/** What a slot with `none` holds in place of a name, as for the parent of a root. */
export const NO_NAME = '-';
/** An empty box in a list of names. */
export const BLANK_NAME = '?';

export function isBlankEntry(entry: Exact | string | undefined): boolean {
  return entry === BLANK_ENTRY || entry === BLANK_NAME;
}

/** What makes a list a row of boxes under these headings. Add its key, label and type. */
export function boxesUnder(
  headings: readonly string[],
): Pick<Slot, 'ordered' | 'length' | 'headings'> {
  const { length } = headings;
  return { ordered: true, length, ...(length <= MAX_BOXES && { headings }) };
}
