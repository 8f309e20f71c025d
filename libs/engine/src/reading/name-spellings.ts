import { NO_NAME } from '../boxes.js';
import type { Cells, FormSlot } from '../form.js';
import { quote } from '../words.js';
import { type CellContext, severalEntries } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { vocabularyOf } from './vocabulary.js';

const NOTHING = /^(?:_+|[0x×✗✘✕❌ø]|n\/?a|no|nothing|false|empty|\{ ?\}|\[ ?\])$/i;
const MAX_RESPELLED_LENGTH = 5000;
const MAX_OWN_NAME_LENGTH = 40;

/** Applies the slot's `respell` and `blankIsNone`. A name in the problem always means itself. */
export function respelled(text: string, context: CellContext): string {
  const { respell, blankIsNone } = context.slot;
  if ((!respell && !blankIsNone) || text.length > MAX_RESPELLED_LENGTH) return text;
  const vocabulary = vocabularyOf(context);
  if (text === '' || vocabulary.find(text) !== undefined) return text;
  const plain = respell?.(text).trim() ?? text;
  const isNothing = NOTHING.test(plain) && vocabulary.find(plain) === undefined;
  return isNothing && blankIsNone ? NO_NAME : plain;
}

/** A name that the student makes up, in capitals, so that "red" and "Red" are the same. */
export function readOwnName(text: string): string | UnreadableCell {
  if (text.length > MAX_OWN_NAME_LENGTH) {
    return new UnreadableCell('too-long', `A name has at most ${MAX_OWN_NAME_LENGTH} characters.`);
  }
  if (/[,;|/=:]| (?:or|and) |\d \d/i.test(text)) return severalEntries(text);
  if (/^[\p{L}\p{N}][\p{L}\p{N}\p{M} .'_-]*$/u.test(text)) return text.toUpperCase();
  return new UnreadableCell('unknown-name', `${quote(text)} is not a name. Use letters or digits.`);
}

/** The one blank cell of a row means "none", if its column has `blankIsNone`. */
export function withBlankAsNone(cells: Cells, columns: readonly FormSlot[]): Cells {
  const slot = columns.find(({ key, blankIsNone }) => blankIsNone && cells[key] === undefined);
  if (!slot) return cells;
  const others = columns.filter((other) => other !== slot && !other.given);
  const isFilled = others.length > 0 && others.every(({ key }) => cells[key] !== undefined);
  return isFilled ? { ...cells, [slot.key]: NO_NAME } : cells;
}
