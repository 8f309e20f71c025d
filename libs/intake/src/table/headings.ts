import { isList, isNoteHeading, isStepHeading, labelKey, normalise } from '#engine';
import { isFilled } from '../files/line.js';
import type { SheetVocabulary } from './vocabulary.js';

const WORKING =
  /^(?:deadlines?|slack|nextuse|hit(?:or)?miss|weights?|w|freq(?:uency)?|count|prob(?:ability)?|p|start|finish|end|value|v|length|bits|sum|picked|ratio|density|vw|valueweight|valueperweight|duration)$/;
const NAME_HEADING = /^(?:name|label|id|activity|item|job|task|interval|event|object)$/;
const NUMBERED = /^(\D{0,20}?) ?\(?(\d{1,6})\)?$/;
const WORDS_THEN_NUMBER = /^\p{L}[^=:\d]{0,80}(?:\d{1,6}\)?)?$/u;
const MAX_HEADING_WORDS = 8;

/** Whether a heading is over a column that restates the problem or shows working, like "Weight". */
export function isWorkingHeading(heading: string): boolean {
  return WORKING.test(labelKey(heading));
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

/** Whether the cells are headings. Unknown ones may be among them, but no values. */
export function isHeader(cells: readonly string[], vocabulary: SheetVocabulary): boolean {
  const headings = cells.filter(isFilled);
  const run = countingRun(headings);
  const words = run ? headings.toSpliced(run.start, run.length) : headings;
  if (words.some((cell) => !vocabulary.meaningOf(cell) && isValue(cell, vocabulary))) return false;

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
  if (known !== 1) return known > 1;
  return (
    words.length >= Math.max(columns.length, 2) ||
    words.every(
      (cell) => vocabulary.meaningOf(cell) ?? (isStepHeading(cell) || isNoteHeading(cell)),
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
