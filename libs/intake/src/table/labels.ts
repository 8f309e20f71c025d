import { isBlank } from '../files/line.js';
import type { Meaning } from './table.js';
import type { Vocabulary } from './vocabulary.js';

/** A label with the cells that follow it. */
export interface LabelledPart extends Meaning {
  cells: string[];
  /** The value follows the label in the same cell, after "=" or ":". */
  hasSign: boolean;
}

/** A label in a cell. Its length includes its sign. */
type Label = Meaning & { length: number; hasSign: boolean };

const WORDS = /\p{L}[\p{L} _×*/?-]{0,200}/gu;
const SIGNED = /^(\p{L}[^=:≈?\t]{0,80}?)[*_ ]{0,5}(?:\? ?[=:]?|[=:≈])(?:\*\*)? ?/u;
const FILLER = /^(?:(?:so|thus|hence|therefore|and|the|my|final|answer)\b[ ,:]{0,3}){1,5}| is$/gi;
const MAX_LABEL_WORDS = 6;
const MAX_LABELS = 13;

/** Splits a line such as "7 3 2, Running total = 2". No label is looked for in a `skipped` cell. */
export function splitAtLabels(
  cells: readonly string[],
  vocabulary: Vocabulary,
  isSkipped?: (index: number) => boolean,
): { unlabelled: string[]; parts: LabelledPart[] } {
  const unlabelled: string[] = [];
  const parts: LabelledPart[] = [];
  let open = unlabelled;
  let isInMessage = false;
  cells.forEach((cell, index) => {
    if (isInMessage || !/\p{L}/u.test(cell) || isSkipped?.(index)) return void open.push(cell);
    let from = 0;
    for (const [start, label] of labelsIn(cell, cells[index + 1] ?? '', vocabulary)) {
      const gap = cell.slice(from, start).trimEnd();
      const before = gap.replace(/^[\s*_]+$|[,;|]$|(?<=[\d)\]}]) ?(?:→|->)$/, '');
      if (!isBlank(before)) open.push(before);
      // "greedy = optimal = 5" gives both, so the two share their cells.
      const ends = [from, (from = start + label.length)];
      if (!isBlank(before) || !ends.every((end) => /= ?$/.test(cell.slice(0, end).slice(-2))))
        open = [];
      parts.push({ ...label, cells: open });
      // A decoded message may hold any words, so no more labels are looked for after its own.
      isInMessage = label.field?.type === 'names' && !!label.field.ordered && !label.column;
      if (isInMessage) break;
    }
    if (from < cell.length) open.push(cell.slice(from));
  });
  return { unlabelled, parts };
}

/** A label begins a run of words, or follows the values in it: "free from" in "A yes free from 4". */
function labelsIn(cell: string, nextCell: string, vocabulary: Vocabulary): [number, Label][] {
  const whole = !/\d.?.?$|[=:?] ?[^\s*:]/s.test(cell.slice(0, 120)) && meaningOf(cell, vocabulary);
  const label = whole && { ...whole, length: cell.length, hasSign: false };
  if (label && !isValue(label, cell.trim(), nextCell, vocabulary)) return [[0, label]];
  const found: [number, Label][] = [];
  const runs = new RegExp(WORDS);
  for (let run = runs.exec(cell); run && found.length < MAX_LABELS; run = runs.exec(cell)) {
    let [start, mayBegin] = [run.index, true];
    // The "w=7" of "A (w=7, v=2)" is part of a remark on A, and is not the row's weight.
    if (/[^\s,;:=] ?\([^()]*$/.test(cell.slice(Math.max(start - 200, 0), start))) continue;
    for (const word of run[0].split(' ')) {
      const text = cell.slice(start, start + 120);
      const isOpening = start <= 20 && /^[\s*_]*$/.test(cell.slice(0, start));
      const label = mayBegin && labelAt(text, isOpening, vocabulary);
      if (label && !isValue(label, text, nextCell, vocabulary)) {
        found.push([start, label]);
        runs.lastIndex = start + label.length;
        break;
      }
      mayBegin = word === '' || (mayBegin && /^(?:yes|no|bits)$/i.test(word));
      mayBegin ||= vocabulary.isValueWord(word);
      start += word.length + 1;
    }
  }
  return found;
}

/** The label that the text begins with:  "Cost (bits): 19", "cost 19" or "chosen A C". */
function labelAt(text: string, isOpening: boolean, vocabulary: Vocabulary): Label | undefined {
  const [signed, label = ''] = SIGNED.exec(text) ?? [];
  const meaning = signed && meaningOf(label, vocabulary);
  if (meaning) {
    const value = text.slice(signed.length);
    // In "W:5 B:3" the W names a weight, whatever else it is short for.
    const namesValue = isOpening
      ? /^[\d./]+[ ,;]*\p{L}{1,2} ?[=:]/u.test(value)
      : !/^[[{]/.test(value);
    if (label.length > 2 || !namesValue || (meaning.column ?? meaning.field)?.key === label)
      return { ...meaning, length: signed.length, hasSign: true };
  }

  const words = /^\p{L}[\p{L} _×*/?-]*/u.exec(text)?.[0].trimEnd().split(' ') ?? [];
  const fewest = isOpening ? 1 : Math.max(words.length, 1);
  for (let size = Math.min(words.length, MAX_LABEL_WORDS); size >= fewest; size--) {
    const phrase = words.slice(0, size).join(' ');
    const isBeforeValue = (isOpening ? /^[\s,;]/ : /^ {1,5}[\d.[{]/).test(
      text.slice(phrase.length),
    );
    const found =
      isBeforeValue && phrase.length > (isOpening ? 1 : 2) && meaningOf(phrase, vocabulary);
    const slot = found && (found.field ?? found.column);
    if (!slot) continue;
    // "Bits saved = 5" has a label of its own, which only begins like that of the codewords.
    const next = words[size] ?? '';
    const isLonger = label === words.join(' ') && /^\p{Ll}{3,}$/u.test(next);
    if (isLonger && !vocabulary.isValueWord(next) && !slot.ordered) return undefined;
    if (size === words.length || !slot.type.startsWith('number'))
      return { ...found, length: phrase.length + 1, hasSign: false };
  }
  return undefined;
}

function meaningOf(label: string, vocabulary: Vocabulary): Meaning | undefined {
  if (label.length > 100) return undefined;
  return vocabulary.meaningOf(label) ?? vocabulary.meaningOf(label.replace(FILLER, ''));
}

/** Without a sign, "Item 1" may be a name, and "take" is a decision unless one comes after it. */
function isValue(label: Label, text: string, nextCell: string, vocabulary: Vocabulary): boolean {
  if (label.hasSign) return false;
  const own = text.slice(0, label.length).replace(/[\s,;]+$/, '');
  const [next = ''] = (text.slice(label.length).trim() || nextCell.trim()).split(/[\s,;]/, 1);
  const name = /^\p{L}+ \w+/u.exec(text)?.[0] ?? own;
  const names = [own, name, name.charAt(0).toUpperCase() + name.slice(1)];
  if (names.some((one) => vocabulary.names.has(one))) return true;
  return (
    label.column?.type === 'boolean' && vocabulary.isYesOrNo(own) && !vocabulary.isYesOrNo(next)
  );
}
