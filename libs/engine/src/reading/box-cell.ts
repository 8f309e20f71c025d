import { BLANK_NAME, isBlankEntry, NO_NAME } from '../boxes.js';
import type { Cells, FormSlot } from '../form.js';
import { BLANK_ENTRY, type Exact, INFINITY, MINUS_INFINITY } from '../numbers/exact.js';
import { listed, quote } from '../words.js';
import { type CellContext } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { normalise } from './normalise.js';
import { findSlot } from './slots.js';
import { vocabularyOf, vocabularyOfNames } from './vocabulary.js';

const INFINITE =
  /(?:(?<![\d∞] ?)\+)?(?:∞|♾|\\infty|(?<![\p{L}\d])(?:inf(?:inity|inite|ty)?|oo)(?![\p{L}\d]))/giu;
const NONE = /^(?:-+|nil|none|null|∅|⊥|\/|undefined|undef)$/i;
const DASH_ALONE = /(?<![^ ,;([{])(?:-+|_)(?![^ ,;)\]}])/g;
const BRACKETS = /^[([{<⟨] ?(.*?) ?[)\]}>⟩]$/;
const LABEL = /^(\p{L}[\p{L} ]{0,40}?) ?[=:] ?/u;
/** "B: 4", "B=4" or "d(B) = 4", with the separator after it. */
const HEADED_ENTRY =
  /(?:\p{L}{1,12}[([]([^()[\]]{1,40})[)\]]|([^,;:=]{1,40}?)) ?[:=] ?((?:[^ ,;:=]|,(?=\d+(?:[ ;]|$))){1,90})(?:[ ,;]+|$)/uy;

/** Writes every spelling of infinity as ∞, where the slot may hold it. */
export function withInfinitySigns(text: string, { infinity }: FormSlot): string {
  return infinity && /[^\d ∞.]/.test(text) ? text.replace(INFINITE, '∞') : text;
}

/** The value of an entry that is no number, if the slot may hold it. */
export function specialNumber(text: string, { infinity, headings }: FormSlot): Exact | undefined {
  if (infinity && text === '∞') return INFINITY;
  if (infinity && text === '-∞') return MINUS_INFINITY;
  return headings && text === BLANK_NAME ? BLANK_ENTRY : undefined;
}

export function meansNoName(text: string, context: CellContext): boolean {
  return !!context.slot.none && NONE.test(text) && !vocabularyOf(context).find(text);
}

/** Among numbers, a dash on its own is an empty box, unless it may be a minus sign in working. */
export function withBlankSigns(text: string): string {
  return /[-_]/.test(text) && !text.includes('=') ? text.replace(DASH_ALONE, BLANK_NAME) : text;
}

/**
 * Puts entries that say which box they are for in the order of the boxes. They come as an object,
 * or as text such as "B: 4, A: 0". An array with an item for each box keeps its empty ones.
 * Anything else is returned as it is.
 */
export function inBoxOrder(raw: unknown, slot: FormSlot): unknown {
  const { headings = [] } = slot;
  const empty = (item: unknown): unknown =>
    item === null && slot.none ? NO_NAME : (item ?? '') === '' ? BLANK_NAME : item;
  if (Array.isArray(raw) && raw.length === headings.length && !raw.some(isHeaded)) {
    return raw.map(empty);
  }
  const isObject = typeof raw === 'object' && raw !== null && !Array.isArray(raw);
  const pairs = isObject ? Object.entries(raw) : headedEntries(raw, slot);
  if (!pairs) return raw;
  const vocabulary = vocabularyOfNames(headings);
  const boxes = new Map<string, unknown>();
  for (const [typed, entry] of pairs) {
    const heading = vocabulary.find(typed);
    if (heading === undefined) {
      const reason = `There is no box for ${quote(typed)}. The boxes are ${listed(headings)}.`;
      // Text may name its entries in other ways, such as by the items that they hold.
      const isOtherNaming = !isObject && !pairs.some(([name]) => vocabulary.find(name));
      return isOtherNaming || (/^\d+$/.test(typed) && !isObject)
        ? raw
        : new UnreadableCell('unknown-name', reason);
    }
    if (boxes.has(heading)) return new UnreadableCell('twice', `${heading} is given twice.`);
    boxes.set(heading, entry);
  }
  return headings.map((heading) => empty(boxes.get(heading)));
}

/** In a spreadsheet, a short row of a triangular table has empty cells beside it. */
export function withoutSpareBoxes(cells: Cells, columns: readonly FormSlot[], row: number): Cells {
  for (const { key, lengths } of columns) {
    const entries = lengths && (cells[key] as readonly Exact[] | undefined);
    if (!entries?.some(isBlankEntry)) continue;
    const named = columns.find(({ given }) => given);
    const place = named?.choices?.indexOf(cells[named.key] as string) ?? -1;
    const length = lengths?.[place < 0 ? row - 1 : place] ?? entries.length;
    const cuts = [
      [entries.slice(0, length), entries.slice(length)],
      [entries.slice(-length), entries.slice(0, -length)],
    ];
    const [kept] = cuts.find(([, spare]) => spare?.every(isBlankEntry)) ?? [];
    if (kept) cells = { ...cells, [key]: kept };
  }
  return cells;
}

function isHeaded(item: unknown): boolean {
  return typeof item === 'string' && /^[^+]+[:=]/.test(item.slice(0, 100));
}

function headedEntries(raw: unknown, slot: FormSlot): [string, unknown][] | undefined {
  const isTexts = Array.isArray(raw) && raw.every((item) => typeof item === 'string');
  const typed = isTexts ? raw.join('; ') : raw;
  if (typeof typed !== 'string' || !/[:=]/.test(typed)) return undefined;
  const text = unwrapped(normalise(typed), slot);
  const pairs: [string, unknown][] = [];
  for (HEADED_ENTRY.lastIndex = 0; HEADED_ENTRY.lastIndex < text.length;) {
    const [, inBrackets, bare = '', entry] = HEADED_ENTRY.exec(text) ?? [];
    if (entry === undefined) return undefined;
    pairs.push([inBrackets ?? bare, entry]);
  }
  // One such entry is a cell of a list that is spread over several.
  return pairs.length > 1 ? pairs : undefined;
}

/** Without the slot's own label, and without brackets round the whole. */
function unwrapped(text: string, slot: FormSlot): string {
  const [label = '', words = ''] = LABEL.exec(text) ?? [];
  const isOwn = findSlot([slot], words) && !vocabularyOfNames(slot.headings ?? []).find(words);
  return (isOwn ? text.slice(label.length) : text).replace(BRACKETS, '$1');
}

/** Reads one name to a box. Here a dash is an entry, and not a separator as in other lists of names. */
export function readNameBoxes(typed: string, context: CellContext): string[] | UnreadableCell {
  const { slot } = context;
  const vocabulary = vocabularyOf(context);
  const nameOf = (part: string): string | undefined => {
    const name = vocabulary.find(part);
    if (name !== undefined) return name;
    if (slot.none && NONE.test(part)) return NO_NAME;
    return /^[-?_]$/.test(part) ? BLANK_NAME : undefined;
  };
  const text = unwrapped(typed, slot);
  // Brackets may part the list into runs, as in "[N, X] [R]".
  const words = text.split(/[ ,;|[\]{}]+/).filter(Boolean);
  const ways = [text.split(/ *[,;] */), words, [...words.join('')]];
  const readings = ways.map((parts) => parts.map(nameOf));
  const names = readings.find((way) => way.every((name) => name !== undefined));
  if (names) return names;
  const unknown = quote(words.find((word) => nameOf(word) === undefined) ?? text);
  const advice = slot.none ? ' Write - for none.' : '';
  const reason = `${unknown} is not one of ${listed(slot.choices ?? [], 'or')}.${advice}`;
  return new UnreadableCell('unknown-name', reason);
}
