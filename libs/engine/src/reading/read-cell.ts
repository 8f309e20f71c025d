import { isBlankEntry, NO_NAME } from '../boxes.js';
import { isList, type Value } from '../form.js';
import { compare, integer, isTimeOfDay } from '../numbers/exact.js';
import { counted, quote } from '../words.js';
import {
  inBoxOrder,
  meansNoName,
  readNameBoxes,
  withBlankSigns,
  withInfinitySigns,
} from './box-cell.js';
import { type CellContext } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { hasMoreTokens, SPARE_TOKENS, tokenLimit } from './cell-length.js';
import { readEdge, readEdges } from './edge-cell.js';
import { readGroups } from './group-cell.js';
import { readNumberList } from './list-cell.js';
import { readName, readNames } from './name-cells.js';
import { readOwnName, respelled } from './name-spellings.js';
import { normalise } from './normalise.js';
import { readNumber } from './number-cell.js';
import { readTime } from './time-cell.js';
import { VISIBLE_SPACE } from './vocabulary.js';
import { readBoolean, readCode } from './word-cells.js';

export { hasMoreTokens, SPARE_TOKENS, tokenLimit };

/** What people put in a cell that they are leaving empty. */
const PLACEHOLDER = /^(?:-*|\?+|n\/a|\.{3}|…)$/i;

/** What a spreadsheet makes of 3/10: 2026-03-10, 3/10/2026, 10-Mar or Mar-10. */
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
const DATE = new RegExp(
  `\\b(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?/\\d\\d?/\\d{2,4}|\\d\\d?[-.] ?${MONTH}|${MONTH}-\\d\\d?)\\b`,
  'i',
);

/**
 * Reads one cell as typed: text, a number, or an array of those. It returns undefined for a blank.
 * An `UnreadableCell` is returned as it is, which lets the file reader put one in a row and have it
 * reported with its row and column.
 */
export function readCell(raw: unknown, context: CellContext): Value | UnreadableCell | undefined {
  if (!context.slot.headings || raw instanceof UnreadableCell) return readTyped(raw, context);
  const value = readTyped(inBoxOrder(raw, context.slot), context);
  return Array.isArray(value) && value.every(isBlankEntry) ? undefined : value;
}

function readTyped(raw: unknown, context: CellContext): Value | UnreadableCell | undefined {
  const { slot } = context;
  if (raw === undefined || raw === null) return undefined;
  if (raw instanceof UnreadableCell) return raw;
  const clock = slot.hints && isTimeOfDay(slot.hints.most) ? slot.hints : undefined;
  if (slot.read && Array.isArray(raw)) raw = JSON.stringify(raw);
  if (slot.type === 'number' && !clock && Number.isSafeInteger(raw)) return integer(raw as number);
  if (slot.type === 'names' && !slot.grouped && Array.isArray(raw))
    return readNameArray(raw, context);
  if (slot.type === 'name' && typeof raw === 'string') {
    // Names are matched before `normalise`, which would remove a symbol such as "$" or a space.
    if (slot.choices?.includes(raw.trim())) return raw.trim();
    if (raw === ' ' && slot.choices?.includes(VISIBLE_SPACE)) return VISIBLE_SPACE;
  }

  const typed = textOf(raw, isList(slot) ? '; ' : ' ');
  if (typed instanceof UnreadableCell) return typed;
  if (typed.length > SPARE_TOKENS && context.form) {
    const limit = tokenLimit([slot], context.form);
    if (hasMoreTokens(typed, limit)) return tooLongCell(limit);
  }
  const hasPunctuationNames =
    slot.type === 'names' && slot.choices?.some((name) => /[$`*_]/.test(name));
  const clean = hasPunctuationNames ? typed.trim() : withInfinitySigns(normalise(typed), slot);
  const text = respelled(clean, context);
  if (slot.type === 'name' && meansNoName(text, context)) return NO_NAME;
  if (PLACEHOLDER.test(text) && !slot.choices?.includes(text.charAt(0))) return undefined;
  if (slot.blanks?.includes(text.toLowerCase())) return undefined;

  switch (slot.type) {
    case 'number':
      return clock ? readTime(text, clock) : unlessDate(readNumber(text, context), text);
    case 'numbers': {
      const values = readNumberList(slot.headings ? withBlankSigns(text) : text, context);
      if (values instanceof UnreadableCell) return unlessDate(values, text);
      return values.length === 0 ? undefined : slot.ordered ? values : values.sort(compare);
    }
    case 'name':
      if (slot.open) return readOwnName(text);
      if (slot.read) return slot.read(text);
      if (!slot.ends) return readName(text, context);
      return unlessDate(readEdge(text, slot.ends, context), text, 'edge');
    case 'names':
      if (slot.headings) return readNameBoxes(text, context);
      if (slot.ends) return inOrder(readEdges(text, slot.ends, context), context);
      return slot.grouped ? readGroups(text, context) : inOrder(readNames(text, context), context);
    case 'code':
      return readCode(text, context);
    case 'boolean':
      return readBoolean(text, context);
  }
}

function tooLongCell(limit: number): UnreadableCell {
  const most = counted(limit, 'number, word and sign', 'numbers, words and signs');
  return new UnreadableCell('too-long', `This cell is too long: it takes ${most}.`);
}

function unlessDate(
  result: Value | UnreadableCell,
  text: string,
  wanted: 'number' | 'edge' = 'number',
): Value | UnreadableCell {
  const [date] = (result instanceof UnreadableCell && DATE.exec(text)) || [];
  if (date === undefined) return result;
  const cause = wanted === 'edge' ? 'an edge such as 3-10' : 'a fraction such as 3/10';
  return new UnreadableCell(
    `date-for-${wanted}`,
    `${quote(date)} is a date, which is what a spreadsheet makes of ${cause}. ` +
      `Format the cells as text, and type the ${wanted} again.`,
  );
}

function readNameArray(raw: unknown[], context: CellContext): Value | UnreadableCell | undefined {
  const { choices = [] } = context.slot;
  const known = new Set<unknown>(choices);
  const names = raw.map((item) => (item === ' ' ? VISIBLE_SPACE : item));
  if (names.every((name) => known.has(name))) return inOrder(names as string[], context);
  const text = textOf(raw, '; ');
  return text instanceof UnreadableCell ? text : readTyped(text, context);
}

function inOrder(
  names: string[] | UnreadableCell,
  { slot }: CellContext,
): string[] | UnreadableCell {
  return names instanceof UnreadableCell || slot.ordered ? names : names.sort();
}

function textOf(raw: unknown, separator: string): string | UnreadableCell {
  if (typeof raw === 'string') return raw;
  const parts: string[] = [];
  for (const item of Array.isArray(raw) ? (raw as unknown[]) : [raw]) {
    if (typeof item === 'string' || typeof item === 'number' || typeof item === 'boolean') {
      if (item !== '') parts.push(String(item));
    } else if (item !== null) {
      return new UnreadableCell(
        'not-a-cell',
        'A cell holds text, a number, or a flat list of those.',
      );
    }
  }
  return parts.join(separator);
}
