import { findSlot, type FormSlot } from '#engine';
import { isFilled, type Line } from '../files/line.js';
import type { FieldValues } from './field-values.js';
import { hasTitleWord } from './ignored-lines.js';
import { cellPenalty } from './penalty.js';
import { isSimilar, RESULT_FILLER, wordsOf } from './similar-labels.js';
import type { TableLine } from './table-line.js';
import { holdsNames, type SheetVocabulary } from './vocabulary.js';

// A note is a line outside the table that has no label of the sheet. It gives a field in other
// words, or it is passed over, or it is sent back because it may be a field that is still blank.

const MAX_NOTE_LENGTH = 2000;
const LABEL_AND_VALUE =
  /^[\s*•-]*(\p{L}[^=:?,;|\t]{0,80}?)\s*(?:[=:?,;|\t]+| is |(?= \d[\d./]*$))\s*(.+?)[\s.!]*$/u;
/** An entry of a table in a program's or a book's notation: "dp[2][5] = 7", "V(4, 7) = 23". */
const TABLE_ENTRY =
  /(?:^|[\s:=])\p{L}{1,5} ?[[(](\w{1,6})(?:\]\[|, ?)(\w{1,6})[\])] ?= ?([\d./]+)\W*$/u;
const COUNT = /(?:^|[:,;=→—-] ?|\(|size )(\d+)(?: \p{L}{4,20})?\)?\W*$/u;

/** Whether a line below the rows is prose or a statement, and does not begin as a row does. */
export function isNote(
  { line, unlabelled }: TableLine,
  firstRow: TableLine | undefined,
  vocabulary: SheetVocabulary,
): boolean {
  const wordsIn = (cells: readonly string[] = []): string[] =>
    textOf(cells, ' ')
      .split(/[\s,;:=.*]+/)
      .filter(Boolean);
  const isProse = (word: string): boolean =>
    /^\p{L}{3,}$/u.test(word) && !vocabulary.isName(word) && !vocabulary.isYesOrNo(word);
  const text = textOf(unlabelled, ' ');
  const words = wordsIn(unlabelled);
  const [opening = ''] = words;
  if (TABLE_ENTRY.test(text) || (/^\d+ \p{Ll}{4,}s\.?$/u.test(text) && words.some(isProse)))
    return true;

  const isName = [opening, unlabelled.find(isFilled) ?? ''].some((name) =>
    vocabulary.isName(name.trim()),
  );
  if (isName || wordsIn(firstRow?.unlabelled)[0] === opening) return false;
  if (!/^[\s*]*\p{L}{3}[\p{L} -]*[=:]/u.test(text))
    return /^\p{L}/u.test(opening) && words.filter(isProse).length > 2;
  // A label and then only numbers, as in "Finally: 12, 19", may be a row if it is split like one.
  const isOutside = line.cells.length === 1 && (firstRow?.line.cells.length ?? 0) > 1;
  return isOutside || !/^[^=:]*[=:][\s\d.,;/()[\]{}]+$/.test(text);
}

function textOf(cells: readonly string[], separator: string): string {
  const filled = cells.slice(0, 200).filter(isFilled);
  const length = filled.reduce((sum, cell) => sum + cell.length, 0);
  return length > MAX_NOTE_LENGTH ? '' : filled.join(separator).trim();
}

/**
 * What a note is. It is `read` if it gave a field, `unasked` if it gives one that this sheet leaves
 * out, and `doubtful` if its value would fit a field that is blank.
 */
export function takeNote(
  line: Line,
  separator: string | undefined,
  fields: FieldValues,
  { form }: SheetVocabulary,
): 'read' | 'unasked' | 'doubtful' | 'other' {
  const text = textOf(line.cells, separator === '|' ? ':' : (separator ?? ' '));
  const [, label = '', value = ''] = LABEL_AND_VALUE.exec(text) ?? [];
  const blank = form.fields.filter((slot) => !fields.values.has(slot));
  const read = (slot: FormSlot, typed: string): 'read' => {
    fields.add(slot, [typed], line);
    return 'read';
  };

  const isLike = (slot: FormSlot): boolean =>
    isSimilar(label, slot, RESULT_FILLER) && (!holdsNames(slot) || cellPenalty(value, slot) < 1);
  const unasked = form.unasked?.fields.filter(({ key }) => key !== 'optimum') ?? [];
  const [similar, rival] = form.fields.filter(
    (slot) => isLike(slot) && cellPenalty(value, slot) < 1,
  );
  if (findSlot(unasked, label)) return 'unasked';
  if (similar && !rival && blank.includes(similar) && !unasked.some(isLike))
    return read(similar, value);

  const result = blank.find((slot) => slot.type === 'number' && findSlot([slot], 'optimum'));
  const stated = result && statedResult(text, label, result, form.columns);
  if (result && stated) return read(result, stated);
  if (unasked.some(isLike) || TABLE_ENTRY.test(text)) return 'unasked';
  const mayBeField = blank.some((slot) => cellPenalty(value, slot) === 0);
  return mayBeField && !hasTitleWord(label.replace(/huffman/i, '')) ? 'doubtful' : 'other';
}

/** The final result in "dp[n][W] = 7", "Answer: 7", "Result: A, D, G (3 meetings)" or "3 meetings". */
function statedResult(
  text: string,
  label: string,
  result: FormSlot,
  columns: readonly FormSlot[],
): string | undefined {
  const [, row = '', box = '', entry] = TABLE_ENTRY.exec(text) ?? [];
  if (entry !== undefined) {
    const rows = columns.find(({ given }) => given)?.choices?.length;
    const lastBox = columns.find(({ headings }) => headings)?.headings?.at(-1);
    const isLast =
      (/^[nN]$/.test(row) || Number(row) === rows) && (/^\D$/.test(box) || box === lastBox);
    return isLast ? entry : undefined;
  }
  const isResult = wordsOf(label).every((word) => RESULT_FILLER.includes(word));
  // Beside a heuristic's result, "Answer" does not say which of the two it is.
  if (!isResult || (result.key === 'optimal' && !/opt|best|max/i.test(label))) return undefined;
  if (label !== '' && /^[^=:]*[=:][\s\d./]+$/.test(text))
    return text.replace(/.*[=:]/, '').replace(/\.$/, '');
  // A number among names is the result only where the result is a count of them.
  return result.key === 'count' && /\p{L}\W*$|size \d/u.test(text)
    ? COUNT.exec(text)?.[1]
    : undefined;
}
