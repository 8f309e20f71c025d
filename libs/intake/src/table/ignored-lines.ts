import { normalise } from '#engine';
import type { SheetVocabulary } from './vocabulary.js';

// Recognises the lines that are not part of an answer: horizontal rules, comments and titles.

const NOT_RULE = /[^-=+|:_~*\s,;\u2500-\u257f]/;
const RULE_STROKE = /[-=_]{2}|[\u2500-\u257f]|:-|-:|^\s*-(?:\s*\|\s*-)+\s*$|\*{3}/;
const COMMENT = /^\s*(?:#(?!\d|(?:DIV\/0|N\/A|NAME|NULL|NUM|REF|VALUE|SPILL|CALC)\b)|\/\/)/;
const TITLE_WORD =
  /(?<!\p{L})(?:name|student|id|date|due|homework|hw|problem|question|exercise|task|course|class|assignment|section|group|page|table|variant|seed|e-?mail|huffman)(?!\p{L})/iu;
const DATE_FIRST = /^(?:\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4}|\d\d?\.\d\d?\.\d{4})[\s,;]*$/;
const VALUE_WORD = /^(?:yes|no|true|false|take|skip|none|bits?|and)$/i;
const CODE_ENTRY = /(?<![^\s,;{])([^\s,;:={]{1,40}) ?[:=] ?[01]/g;
const MAX_TITLE_LENGTH = 2000;

export function isHorizontalRule(text: string): boolean {
  return text.length < 100_000 && !NOT_RULE.test(text) && RULE_STROKE.test(text);
}

export function isComment(text: string, vocabulary: SheetVocabulary): boolean {
  const [mark] = COMMENT.exec(text) ?? [];
  if (mark === undefined) return false;
  // If # is one of the problem's symbols, "# 001" and "#," are rows and not comments.
  return !vocabulary.isSymbol(mark.slice(-1)) || /^[^\d]{0,20}\p{L}{3}|^\s*##/u.test(text);
}

/** Removes a remark after the values, as in "7 3 2, 2 # took both ones". */
export function withoutRemark(cell: string, vocabulary: SheetVocabulary): string {
  const at =
    vocabulary.isSymbol('#') || !cell.includes('#') ? -1 : cell.search(/(?<=[\d)\]}]) +# ?\p{L}/u);
  return at < 0 ? cell : cell.slice(0, at);
}

/**
 * Whether a line above the first row is a title, a student's name or an unknown heading. When in
 * doubt it says no, because a row with a typo in it must be sent back and not dropped.
 */
export function isTitle(cells: readonly string[], vocabulary: SheetVocabulary): boolean {
  const filled = cells.filter((cell) => cell.trim() !== '');
  if (filled.reduce((length, cell) => length + cell.length, 0) > MAX_TITLE_LENGTH) return false;
  const text = normalise(filled.join(' '));
  if (DATE_FIRST.test(text) || isStudentNumber(text, vocabulary)) return true;

  const tokens = text.split(/<?->|[\s,;:=()[\]{}|"→↔⇒]/).filter(Boolean);
  const isWord = (token: string): boolean =>
    /\p{L}{2}|^\p{Lo}/u.test(token) &&
    !VALUE_WORD.test(token) &&
    !vocabulary.isYesOrNo(token) &&
    !vocabulary.isName(token);
  const words = tokens.filter(isWord);
  const values = tokens.filter(
    (token) => !isWord(token) && (/\d/.test(token) || vocabulary.isName(token)),
  );
  if (
    words.length === 0 ||
    vocabulary.names.has(filled[0]?.trim() ?? '') ||
    vocabulary.names.has(tokens[0] ?? '')
  )
    return false;
  // "Huffman tree: A=0, B=1x" holds codewords, so it is not a title, whatever its first words.
  const codeEntries = [...text.matchAll(CODE_ENTRY)].filter(([, name = '']) =>
    vocabulary.names.has(name),
  );
  if (codeEntries.length > 1 && vocabulary.form.columns.some(({ type }) => type === 'code'))
    return false;
  if (words.some(hasTitleWord)) return true;
  if (/[=:] ?[[{]/.test(text)) return false;
  const isOneCell = filled.length === 1 && isWord(tokens[0] ?? '') && !/[,;|]/.test(text);
  return (
    words.length > values.length || (isOneCell && values.length === 1 && !/^\p{Ll}/u.test(text))
  );
}

/**
 * A long number alone on its line is a student number if it is far too large for the first column.
 */
function isStudentNumber(text: string, { form }: SheetVocabulary): boolean {
  const [first] = form.columns;
  if (!/^\d{6,12}$/.test(text) || form.columns.length < 2 || !first?.hints) return false;
  return Number(text) > 100 * first.hints.most.valueOf();
}

export function hasTitleWord(text: string): boolean {
  return TITLE_WORD.test(text);
}
