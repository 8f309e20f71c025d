import type { Cells, FormSlot } from '../form.js';
import { quote } from '../words.js';
import { type Remark } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { labelKey, normalise } from './normalise.js';
import { findSlot } from './slots.js';

// The reader of a cell skips labels and remarks. These checks look at the whole row afterwards, and
// refuse the cell if what was skipped may have been part of the answer.

const LABELS = /(?:^|[,;\d] ?)(\p{L}[\p{L} -]{2,40})[=:]/gu;
const OPENING_LABEL = /^[ [({]{0,4}([^=:]{1,41})[=:]/;
const WORD_BREAK = /[\s,;:=()[\]{}&↔→]+/;

/** Refuses a cell that holds the label of another: "11, fixedCost: 16" as the cost. */
export function otherCellsLabel(
  text: string,
  slot: FormSlot,
  slots: readonly FormSlot[],
): UnreadableCell | undefined {
  // A decoded message may hold any words, so nothing in it is taken for a label.
  if (slot.type === 'names' && slot.ordered && !slot.headings) return undefined;
  for (const [, label = ''] of text.matchAll(LABELS)) {
    const wanted = labelKey(label);
    const other = slots.find(({ key }) => key !== slot.key && labelKey(key) === wanted);
    if (other && !findSlot([slot], label)) return misplaced(text, other);
  }
  return undefined;
}

/** The name that a cell is labelled with: the B of "B: 10". */
export function labellingName(text: string, slot: FormSlot, named: FormSlot): string | undefined {
  const label = OPENING_LABEL.exec(normalise(text))?.[1]?.trim();
  const isName =
    label !== undefined && named.choices?.includes(label) && !slot.headings?.includes(label);
  // A name that is also an alias of this column, as in "d = 2", or that starts with a digit, as in
  // "1:5", does not count as the row's name.
  const isOwn = isName && (slot.aliases?.includes(label) || /^\d/.test(label));
  return isName && !isOwn ? label : undefined;
}

/**
 * Refuses a label that may be a name missing from another cell. If a swap has only "G" and the next
 * cell says "F: 48", the F was probably meant as the swap's second symbol.
 */
export function nameInLabel(
  { slot, text }: Remark,
  cells: Cells,
  slots: readonly FormSlot[],
): UnreadableCell | undefined {
  const lacking = slots.find((other) => {
    const holdsNames = other.type === 'name' || other.type === 'names';
    if (other === slot || !holdsNames || slot.type === 'names') return false;
    const written = [cells[other.key] ?? []].flat().length;
    return written < (other.length ?? 1) && labellingName(text, slot, other) !== undefined;
  });
  return lacking && misplaced(text, lacking);
}

export function otherRowsName(text: string, name: string): UnreadableCell {
  return new UnreadableCell(
    'misplaced',
    `${quote(text)} is labelled ${name}, but it is in another row. Give ${name} a row of its own.`,
  );
}

/** Refuses a remark that may be the answer to a cell that was left blank. */
export function answerInRemark(
  { slot, text }: Remark,
  cells: Cells,
  slots: readonly FormSlot[],
): UnreadableCell | undefined {
  const words = new Set(text.split(WORD_BREAK));
  const couldFill = ({ type, choices = [], length = 1 }: FormSlot): boolean => {
    if (type === 'name' || type === 'names') {
      return choices.filter((name) => words.has(name)).length >= length;
    }
    if (type === 'boolean') return /\b(?:yes|no|not|true|false)\b/i.test(text);
    // A remark with an operator, such as "2+4", is working for its own cell and not another answer.
    return /\d/.test(text) && !/[-+*×·÷/<>≤≥]\s?\d/.test(text);
  };
  const blank = slots.find(
    (other) => other !== slot && !other.given && cells[other.key] === undefined && couldFill(other),
  );
  if (!blank) return undefined;
  return new UnreadableCell(
    'misplaced',
    `${quote(text)} may be meant for ${blank.key}, which is blank. Write it there, or leave it out.`,
  );
}

function misplaced(text: string, { key }: FormSlot): UnreadableCell {
  return new UnreadableCell(
    'misplaced',
    `${quote(text)} gives ${key}, which has a place of its own.`,
  );
}
