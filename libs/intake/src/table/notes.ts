import { findSlot, type Form, type FormSlot, normalise } from '#engine';
import { isFilled, type Line } from '../files/line.js';
import type { FieldValues } from './field-values.js';
import { cellPenalty } from './penalty.js';
import { shortText, type TableLine } from './table.js';
import { holdsNames, isSimilar, type Vocabulary, wordsOf } from './vocabulary.js';

// A note is a line above or below the table that has no label of the sheet. It gives a field in
// other words, or it is passed over, or it is sent back because it may be a field that is blank.

const NOT_RULE = /[^-=+|:_~*\s,;\u2500-\u257f]/;
const RULE_STROKE = /[-=_]{2}|[\u2500-\u257f]|:-|-:|^\s*-(?:\s*\|\s*-)+\s*$|\*{3}/;
const COMMENT = /^\s*(?:#(?!\d|(?:DIV\/0|N\/A|NAME|NULL|NUM|REF|VALUE|SPILL|CALC)\b)|\/\/)/;
const TITLE_WORD =
  /(?<!\p{L})(?:name|student|id|date|due|homework|hw|problem|question|exercise|task|course|class|assignment|section|group|page|table|variant|seed|e-?mail|huffman)(?!\p{L})/iu;
const DATE = /^(?:\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4}|\d\d?\.\d\d?\.\d{4})[\s,;]*$/;
const CODE_ENTRY = /(?<![^\s,;{])([^\s,;:={]{1,40}) ?[:=] ?[01]/g;
const LABEL_AND_VALUE =
  /^[\s*•-]*(\p{L}[^=:?,;|\t]{0,80}?)\s*(?:[=:?,;|\t]+| is |(?= \d[\d./]*$))\s*(.+?)[\s.!]*$/u;
/** An entry of a table in a program's or a book's notation: "dp[2][5] = 7", "V(4, 7) = 23". */
const TABLE_ENTRY =
  /(?:^|[\s:=])\p{L}{1,5} ?[[(](\w{1,6})(?:\]\[|, ?)(\w{1,6})[\])] ?= ?([\d./]+)\W*$/u;
const COUNT = /(?:^|[:,;=→—-] ?|\(|size )(\d+)(?: \p{L}{4,20})?\)?\W*$/u;
/** The distance or the parent of a vertex that is not reached. */
const NOT_REACHED = /^[+\\]?(?:inf(?:inity|inite|ty)?|oo|nil|null)$/i;
const RESULT_FILLER = wordsOf(
  'the of in is my so final total number minimum min maximum max optimal best answer ' +
    'result sequence required needed used size',
);

export function isHorizontalRule(text: string): boolean {
  return text.length < 100_000 && !NOT_RULE.test(text) && RULE_STROKE.test(text);
}

export function isComment(text: string, { symbols }: Vocabulary): boolean {
  const [mark] = COMMENT.exec(text) ?? [];
  // If # is one of the problem's symbols, "# 001" and "#," are rows and not comments.
  return !!mark && (!symbols.has(mark.slice(-1)) || /^[^\d]{0,20}\p{L}{3}|^\s*##/u.test(text));
}

export function hasTitleWord(text: string): boolean {
  return TITLE_WORD.test(text);
}

/** The words and values of a line, and those of them that are words and nothing that a cell holds. */
function tokensOf(text: string, vocabulary: Vocabulary): { tokens: string[]; prose: string[] } {
  const tokens = text.split(/<?->|[\s,;:=()[\]{}|"→↔⇒]/).filter(Boolean);
  const isProse = (token: string): boolean =>
    /^(?!(?:yes|no|true|false|take|skip|none|bits?|and)$)(?:.*\p{L}{2}|\p{Lo})/iu.test(token);
  const hasInfinity = vocabulary.form.columns.some(({ infinity }) => infinity);
  const isValue = (token: string): boolean =>
    vocabulary.isValueWord(token) || (hasInfinity && NOT_REACHED.test(token));
  const prose = tokens.filter((token) => isProse(token) && !isValue(token));
  return { tokens, prose };
}

/**
 * Whether a line above the first row is a title, a student's name or an unknown heading. When in
 * doubt it says no, because a row with a typo in it must be sent back and not dropped.
 */
export function isTitle(cells: readonly string[], vocabulary: Vocabulary): boolean {
  const { names, form } = vocabulary;
  const text = normalise(shortText(cells));
  // A long number alone on its line is a student number if it is far too large for the first column.
  const most = form.columns.length > 1 ? form.columns[0]?.hints?.most.valueOf() : undefined;
  if (DATE.test(text) || (/^\d{6,12}$/.test(text) && +text > 100 * (most ?? Infinity))) return true;

  const { tokens, prose } = tokensOf(text, vocabulary);
  const [first = '', second] = cells.filter(isFilled);
  if (prose.length === 0 || names.has(first.trim()) || names.has(tokens[0] ?? '')) return false;
  // "Huffman tree: A=0, B=1x" holds codewords, so it is not a title, whatever its first words.
  const codes = [...text.matchAll(CODE_ENTRY)].filter(([, name = '']) => names.has(name));
  if (codes.length > 1 && form.columns.some(({ type }) => type === 'code')) return false;
  if (prose.some(hasTitleWord)) return true;
  const isValue = (token: string): boolean => /\d/.test(token) || vocabulary.isName(token);
  const values = tokens.filter((token) => !prose.includes(token) && isValue(token)).length;
  const isNumbered =
    !second && tokens[0] === prose[0] && values === 1 && !/^\p{Ll}|[,;|]/u.test(text);
  return !/[=:] ?[[{]/.test(text) && (prose.length > values || isNumbered);
}

/** Whether a line below the rows is prose or a statement, and does not begin as a row does. */
export function isNote(last: TableLine, firstRow: TableLine, vocabulary: Vocabulary): boolean {
  const { line, unlabelled } = last;
  const text = shortText(unlabelled);
  const { tokens, prose } = tokensOf(text, vocabulary);
  const isCount = /^\d+ \p{Ll}{4,}s\.?$/u.test(text) && prose.length > 0;
  if (isCount || TABLE_ENTRY.test(shortText(unlabelled, ','))) return true;
  const isName = [tokens[0], unlabelled.find(isFilled)].some((one = '') =>
    vocabulary.isName(one.trim()),
  );
  if (isName || tokensOf(shortText(firstRow.unlabelled), vocabulary).tokens[0] === tokens[0])
    return false;
  if (!/^[\s*]*\p{L}{3}[\p{L} -]*[=:]/u.test(text))
    return /^\p{L}/u.test(tokens[0] ?? '') && prose.length > 2;
  // A label and then only numbers, as in "Finally: 12, 19", may be a row if it is split like one.
  const isOutside = line.cells.length === 1 && firstRow.line.cells.length > 1;
  return isOutside || !/^[^=:]*[=:][\s\d.,;/()[\]{}]+$/.test(text);
}

/** It gave a field, or gives one that this sheet leaves out, or would fit one that is blank. */
type NoteKind = 'read' | 'unasked' | 'doubtful' | 'other';

export function takeNote(line: Line, fields: FieldValues): NoteKind {
  const { form, separator } = fields;
  const text = shortText(line.cells, separator === '|' ? ':' : separator);
  const [, label = '', value = ''] = LABEL_AND_VALUE.exec(text) ?? [];
  const blank = form.fields.filter((slot) => !fields.values.has(slot));
  const fits = (slot: FormSlot): boolean => cellPenalty(value, slot) < 1;
  const isLike = (slot: FormSlot): boolean =>
    isSimilar(label, slot, RESULT_FILLER) && (!holdsNames(slot) || fits(slot));
  const unasked = form.unasked?.fields.filter(({ key }) => key !== 'optimum') ?? [];
  if (findSlot(unasked, label)) return 'unasked';

  const [similar, rival] = form.fields.filter((slot) => isLike(slot) && fits(slot));
  const isSimilarOnly = similar && !rival && blank.includes(similar) && !unasked.some(isLike);
  const result = blank.find((slot) => slot.type === 'number' && findSlot([slot], 'optimum'));
  const slot = isSimilarOnly ? similar : result;
  const stated = isSimilarOnly ? value : result && statedResult(text, label, result, form);
  if (slot && stated) fields.add(slot, [stated], line);
  if (slot && stated) return 'read';
  if (unasked.some(isLike) || TABLE_ENTRY.test(text)) return 'unasked';
  const mayBeField = blank.some((slot) => cellPenalty(value, slot) === 0);
  return mayBeField && !hasTitleWord(label.replace(/huffman/i, '')) ? 'doubtful' : 'other';
}

/** The final result in "dp[n][W] = 7", "Answer: 7", "Result: A, D, G (3 meetings)" or "3 meetings". */
function statedResult(text: string, label: string, { key }: FormSlot, { columns }: Form): string {
  const [, row = '', box = '', entry] = TABLE_ENTRY.exec(text) ?? [];
  const rows = columns.find(({ given }) => given)?.choices?.length;
  const lastBox = columns.find(({ headings }) => headings)?.headings?.at(-1);
  const isLast = (/^[nN]$/.test(row) || +row === rows) && (/^\D$/.test(box) || box === lastBox);
  if (entry !== undefined) return isLast ? entry : '';
  if (!wordsOf(label).every((word) => RESULT_FILLER.includes(word))) return '';
  // Beside a heuristic's result, "Answer" does not say which of the two it is.
  if (key === 'optimal' && !/opt|best|max/i.test(label)) return '';
  const [, number] = (label !== '' && /^[^=:]*[=:]([\s\d./]+?)\.?$/.exec(text)) || [];
  // A number among names is the result only where the result is a count of them.
  const isCount = key === 'count' && /\p{L}\W*$|size \d/u.test(text);
  return number ?? (isCount ? COUNT.exec(text)?.[1] : undefined) ?? '';
}
