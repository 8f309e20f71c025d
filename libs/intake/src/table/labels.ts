import { isBlank } from '../files/line.js';
import type { Meaning, SheetVocabulary } from './vocabulary.js';

/** A line that has been split at its labels, such as "7 3 2, Running total = 2". */
export interface LabelledLine {
  /** The cells before the first label. */
  unlabelled: string[];
  parts: LabelledPart[];
}

export interface LabelledPart {
  meaning: Meaning;
  cells: string[];
  /** The value follows the label in the same cell, after "=" or ":". */
  isInline: boolean;
}

const WORDS = /\p{L}[\p{L} _×*/?-]{0,200}/gu;
const OPENING = /^[\s*_]{0,20}(\p{L}[^=:≈?\t]{0,80}?)[*_ ]{0,5}(?:\? ?[=:]?|[=:≈])(?:\*\*)? ?/u;
const OPENING_WORDS = /^[\s*_]{0,20}(\p{L}[\p{L} _-]{0,80})/u;
const AFTER_LABEL = /^[*_ ]{0,5}(?:(?<sign>[=:≈])(?:\*\*)? ?|(?=[\d.[{]))/;
const FILLER = /^(?:(?:so|thus|hence|therefore|and|the|my|final|answer)\b[ ,:]{0,3}){1,5}/i;
const MAX_LABEL_WORDS = 6;

export function splitAtLabels(cells: readonly string[], vocabulary: SheetVocabulary): LabelledLine {
  const line: LabelledLine = { unlabelled: [], parts: [] };
  let open = line.unlabelled;
  let isInMessage = false;
  for (const [index, cell] of cells.entries()) {
    const found: LabelMatch[] =
      isInMessage || !/\p{L}/u.test(cell)
        ? []
        : labelsIn(cell, vocabulary).filter(
            (label) =>
              !isInRemark(label, cell) &&
              !isInName(label, cell, vocabulary) &&
              !isValueNotLabel(label, cell, cells[index + 1], vocabulary),
          );
    let from = 0;
    for (const { start, end, meaning, hasSign } of found) {
      const before = cell
        .slice(from, start)
        .trimEnd()
        .replace(/[,;|]$|(?<=[\d)\]}]) ?(?:→|->)$/, '');
      if (!isBlank(before)) open.push(before);
      // "greedy = optimal = 5" gives both, so the two share their cells.
      const isChained =
        from > 0 &&
        isBlank(before) &&
        [from, end].every((at) => /= ?$/.test(cell.slice(Math.max(at - 2, 0), at)));
      if (!isChained) open = [];
      line.parts.push({ meaning, cells: open, isInline: hasSign });
      from = end;
      // A decoded message may hold any words, so no more labels are looked for after this one.
      isInMessage = meaning.field?.type === 'names' && !!meaning.field.ordered && !meaning.column;
      if (isInMessage) break;
    }
    if (from === 0 || from < cell.length) open.push(cell.slice(from));
  }
  return line;
}

interface LabelMatch {
  start: number;
  end: number;
  meaning: Meaning;
  hasSign: boolean;
}

/** The "w=7" of "A (w=7, v=2)" is part of a remark on A, and is not the row's weight. */
function isInRemark({ start }: LabelMatch, cell: string): boolean {
  return /[^\s,;:=] ?\([^()]*$/.test(cell.slice(Math.max(start - 200, 0), start));
}

/** Where an item is called "Item 1", the word is part of its name and not a label. */
function isInName(
  { start, hasSign }: LabelMatch,
  cell: string,
  { names }: SheetVocabulary,
): boolean {
  const [name = ''] = /^\s*\p{L}+ \w+/u.exec(cell.slice(start, start + 80)) ?? [];
  return (
    !hasSign &&
    [name.trim(), name.trim().replace(/^./, (first) => first.toUpperCase())].some((one) =>
      names.has(one),
    )
  );
}

/**
 * The word "take" is both a column's label and a value in that column. It counts as a label only
 * before a sign or before a yes or no, as in "take: no". Anywhere else it is the value.
 */
function isValueNotLabel(
  label: LabelMatch,
  cell: string,
  next: string | undefined,
  vocabulary: SheetVocabulary,
): boolean {
  if (label.hasSign || label.meaning.column?.type !== 'boolean') return false;
  const after = cell.slice(label.end, label.end + 40).trim() || (next ?? '').trim();
  const [word = ''] = after.split(/[\s,;]/, 1);
  return (
    vocabulary.isYesOrNo(cell.slice(label.start, label.end).replace(/[\s,;]$/, '')) &&
    !vocabulary.isYesOrNo(word)
  );
}

function labelsIn(cell: string, vocabulary: SheetVocabulary): LabelMatch[] {
  const whole =
    !/\d/.test(cell.slice(-3)) && !/[=:?] ?[^\s*:]/.test(cell) && meaningOf(cell, vocabulary);
  if (whole && !vocabulary.names.has(cell.trim())) {
    return [{ start: 0, end: cell.length, meaning: whole, hasSign: false }];
  }
  const opening = openingLabel(cell, vocabulary);
  const found = opening ? [opening] : [];
  WORDS.lastIndex = opening?.end ?? 0;
  for (let run = WORDS.exec(cell); run; run = WORDS.exec(cell)) {
    const label =
      labelWithDigits(cell, run[0], run.index, vocabulary) ??
      innerLabel(cell, run[0].trimEnd(), run.index, vocabulary);
    if (label) WORDS.lastIndex = Math.max(label.end, WORDS.lastIndex);
    if (label && found.push(label) > 2 * MAX_LABEL_WORDS) break;
  }
  return found;
}

/** Finds a label at the start of a cell, as in "Cost (bits): 19", "cost 19" or "chosen A C". */
function openingLabel(cell: string, vocabulary: SheetVocabulary): LabelMatch | undefined {
  const [signed, label = ''] = OPENING.exec(cell) ?? [];
  const meaning = signed && meaningOf(label, vocabulary);
  // In "W:5 B:3" the W names a weight, whatever else it is short for.
  if (
    meaning &&
    label.length < 3 &&
    /^[\d./]+[ ,;]*\p{L}{1,2} ?[=:]/u.test(cell.slice(signed.length, signed.length + 100))
  )
    return undefined;
  if (meaning) return { start: 0, end: signed.length, meaning, hasSign: true };

  const [run = '', phrase = ''] = OPENING_WORDS.exec(cell) ?? [];
  const words = phrase.trimEnd().split(' ');
  for (let size = Math.min(words.length, MAX_LABEL_WORDS); size > 0; size--) {
    const text = words.slice(0, size).join(' ');
    const end = run.length - phrase.length + text.length;
    const found =
      text.length > 1 && /^[\s,;]/.test(cell.charAt(end)) && meaningOf(text, vocabulary);
    const slot = found && (found.field ?? found.column);
    const takesWords = slot && slot.type !== 'number' && slot.type !== 'numbers';
    // "Bits saved = 5" has a label of its own, which only begins like that of the codewords.
    const next = words[size] ?? '';
    const isLonger =
      label.trim() === phrase.trim() &&
      /^\p{Ll}{3,}$/u.test(next) &&
      !vocabulary.isName(next) &&
      !vocabulary.isYesOrNo(next);
    if (slot && isLonger && !slot.ordered) return undefined;
    if (slot && (takesWords || size === words.length) && !vocabulary.names.has(text)) {
      return { start: 0, end: end + 1, meaning: found, hasSign: false };
    }
  }
  return undefined;
}

/**
 * Finds a label with digits or brackets in it: "Best value at capacity 0…9 =" or "Cost (bits):".
 */
function labelWithDigits(
  cell: string,
  run: string,
  at: number,
  vocabulary: SheetVocabulary,
): LabelMatch | undefined {
  if (run.length < 4 || !/[\d(]/.test(cell.charAt(at + run.length))) return undefined;
  const start = at + (/^\S+ {2,}/.exec(run)?.[0].length ?? 0);
  const [signed, label = ''] = OPENING.exec(cell.slice(start, start + 100)) ?? [];
  const meaning = signed && vocabulary.meaningOf(label);
  return meaning ? { start, end: start + signed.length, meaning, hasSign: true } : undefined;
}

/**
 * Finds a label at the end of a run of words, if the words before it are all values. In "A yes free
 * from = 4" the label is "free from".
 */
function innerLabel(
  cell: string,
  run: string,
  at: number,
  vocabulary: SheetVocabulary,
): LabelMatch | undefined {
  const end = at + run.length;
  const after = AFTER_LABEL.exec(cell.slice(end, end + 12));
  const hasSign = after?.groups?.sign !== undefined;
  if (!after || (!hasSign && after[0] === '')) return undefined;
  const words = run.split(' ');
  for (let index = 0; index < words.length; index++) {
    const label = words.slice(index).join(' ');
    const meaning = words.length - index <= MAX_LABEL_WORDS && vocabulary.meaningOf(label);
    const isKey = meaning && hasSign && (meaning.column ?? meaning.field)?.key === label;
    const opensList = hasSign && /[[{]/.test(cell.charAt(end + after[0].length));
    if (meaning && (label.length > 2 || isKey || opensList)) {
      return { start: end - label.length, end: end + after[0].length, meaning, hasSign };
    }
    const word = words[index] ?? '';
    if (
      !/^(?:|yes|no|bits)$/i.test(word) &&
      !vocabulary.isName(word) &&
      !vocabulary.isYesOrNo(word)
    )
      break;
  }
  return undefined;
}

function meaningOf(label: string, vocabulary: SheetVocabulary): Meaning | undefined {
  if (label.length > 100) return undefined;
  return (
    vocabulary.meaningOf(label) ??
    vocabulary.meaningOf(label.replace(FILLER, '').replace(/ is$/, ''))
  );
}
