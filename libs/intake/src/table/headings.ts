import { isList, isNoteHeading, isStepHeading, labelKey, normalise } from '#engine';
import { isFilled } from '../files/line.js';
import { hasTitleWord } from './ignored-lines.js';
import type { SheetVocabulary } from './vocabulary.js';

const DATA =
  /^(?:item|job)?(?:deadlines?|slack|nextuse|hit(?:or)?miss|weights?|w|wi|freq(?:uency)?|f|fi|count|occurrences|prob(?:ability)?|p|pi|px|s|si|start|finish|end|value|profit|v|vi|length|code(?:word|length)?|ratio|density|vw|valueweight|valueperweight|duration|interval)(?:time)?$/;
const NAME_HEADING = /^(?:name|label|id|activity|item|job|task|interval|event|object)$/;
const NUMBERED = /^(\D{0,20}?) ?\(?(\d{1,6})\)?$/;
const WORDS_THEN_NUMBER = /^\p{L}[^=:\d]{0,80}(?:\d{1,6}\)?)?$/u;
const MAX_HEADING_WORDS = 8;

/** Whether a heading is over a column that restates the problem, like "Weight" or "Start time". */
export function isDataHeading(heading: string): boolean {
  return DATA.test(labelKey(heading.replace(/(?<=..)\(.*\)/, '')));
}

/** Whether it is over such a column or over working, which may be what the sheet asks for. */
export function isWorkingHeading(heading: string): boolean {
  return isDataHeading(heading) || /^(?:bits|sum|picked)$/.test(labelKey(heading));
}

/** Whether students make up the rows of this sheet, as they do in a counterexample. */
export function hasInventedRows({ form: { columns } }: SheetVocabulary): boolean {
  return columns.length > 1 && columns.every(({ type }) => type === 'number');
}

/** Whether a heading such as "Item" is over the names that a student gave to rows they made up. */
export function isRowNameHeading(heading: string, vocabulary: SheetVocabulary): boolean {
  return hasInventedRows(vocabulary) && NAME_HEADING.test(labelKey(heading));
}

/** Parses a heading such as "3", "w3" or "Weight 3", which is one of several over a list. */
export function numberedHeading(heading = ''): { stem: string; number: number } | undefined {
  const [, stem, number] = (heading.length < 100 && NUMBERED.exec(normalise(heading))) || [];
  return stem === undefined ? undefined : { stem, number: Number(number) };
}

/**
 * Whether the cells are headings. Unknown ones may be among them, but no values. A line that is
 * underlined, as in Markdown, needs no known heading.
 */
export function isHeader(
  cells: readonly string[],
  vocabulary: SheetVocabulary,
  isUnderlined = false,
): boolean {
  const headings = cells.filter(isFilled);
  const run = countingRun(headings);
  const words = run ? headings.toSpliced(run.start, run.length) : headings;
  const values = words.filter((cell) => !vocabulary.meaningOf(cell) && isValue(cell, vocabulary));
  if (
    values.length > 0 &&
    !(
      isUnderlined &&
      2 * values.length < words.length &&
      values.every((cell) => /\p{L}/u.test(cell))
    )
  )
    return false;

  const { columns } = vocabulary.form;
  const known = words.filter((cell) => vocabulary.meaningOf(cell)?.column).length;
  if (run?.stem) return columns.some(isList);
  if (run) {
    const spansList = columns.some(({ ordered, length }) => ordered && length === run.length);
    const isWholeRange = spansList && run.first === 0 && (run.length > 2 || cells.length > 2);
    return (
      isWholeRange || words.slice(run.start).some((cell) => vocabulary.meaningOf(cell)?.column)
    );
  }
  if (isUnderlined && words.length > 1 && columns.length > 0) return true;
  if (known !== 1) return known > 1;
  return (
    words.length >= Math.max(columns.length, 2) ||
    (words.length > 2 && !words.some(hasTitleWord)) ||
    words.every(
      (cell) =>
        vocabulary.meaningOf(cell) ??
        (isStepHeading(cell) || isNoteHeading(cell) || isDataHeading(cell)),
    )
  );
}

/**
 * Splits a line of plain text, such as "Step Weights left Running total", into its headings. It
 * returns none unless all of them are known.
 */
export function headingsOf(text: string, vocabulary: SheetVocabulary): string[] {
  const words = text.trim().split(/\s+/, text.length > 2000 && !/\b0 +1 +2 /.test(text) ? 0 : -1);
  const headings: string[] = [];
  for (let index = 0; index < words.length;) {
    let size = /^\p{L}/u.test(words[index] ?? '') ? MAX_HEADING_WORDS : 1;
    const phrase = (): string => words.slice(index, index + size).join(' ');
    while (size > 1 && !vocabulary.meaningOf(phrase())) size--;
    const heading = phrase();
    const isKnown =
      numberedHeading(heading) ??
      vocabulary.meaningOf(heading) ??
      ((index === 0 && isStepHeading(heading)) ||
        isWorkingHeading(heading) ||
        isRowNameHeading(heading, vocabulary));
    if (!isKnown) return [];
    headings.push(heading);
    index += size;
  }
  return headings;
}

function isValue(cell: string, vocabulary: SheetVocabulary): boolean {
  const text = cell.trim();
  return vocabulary.isName(text) || (/\d/.test(text) && !WORDS_THEN_NUMBER.test(text));
}

interface Run {
  start: number;
  length: number;
  stem: string;
  first: number;
}

/** The first headings that count up from 0 or 1: "0, 1, 2" or "w1, w2, w3". */
function countingRun(headings: readonly string[]): Run | undefined {
  const start = headings.slice(0, 10).findIndex((cell) => numberedHeading(cell));
  const { stem = '', number: first = Infinity } = numberedHeading(headings[start]) ?? {};
  let length = 1;
  while (first <= 1) {
    const next = numberedHeading(headings[start + length]);
    if (next?.stem !== stem || next.number !== first + length) break;
    length++;
  }
  return length > 1 ? { start, length, stem, first } : undefined;
}
