import { findSlot, isList, isNoteHeading, isStepHeading, labelKey, normalise } from '#engine';
import { isBlank, isFilled } from '../files/line.js';
import { hasTitleWord } from './notes.js';
import type { Meaning } from './table.js';
import type { Vocabulary } from './vocabulary.js';

const DATA =
  /^(?:item|job)?(?:deadlines?|slack|nextuse|hit(?:or)?miss|weights?|w|wi|freq(?:uency)?|f|fi|count|occurrences|prob(?:ability)?|p|pi|px|s|si|start|finish|end|value|profit|v|vi|length|code(?:word|length)?|ratio|density|vw|valueweight|valueperweight|duration|interval)(?:time)?$/;
const NAME_HEADING = /^(?:name|label|id|activity|item|job|task|interval|event|object)$/;
const NUMBERED = /^(\D{0,20}?) ?\(?(\d{1,6})\)?$/;
const WORDS_THEN_NUMBER = /^\p{L}[^=:\d]{0,80}(?:\d{1,6}\)?)?$/u;
/** "d(B)", "dist[B]", "key B", "d_B" or "B.d". */
const STEM_AND_BOX = /^(?:(\p{L}+) ?[([{ _]\{?(.+?)[)\]}]?|(.+)\.(\p{L}+))$/u;
/** What people write for the empty prefix of a word, which a sheet heads "∅". */
const EMPTY_PREFIX = /^(?:[∅Øøεϵλ#_0-]|""|'')?$/;
const MAX_HEADING_WORDS = 8;

/** Whether a heading is over a column that restates the problem, like "Weight" or "Start time". */
export function isDataHeading(heading: string): boolean {
  return DATA.test(labelKey(heading.replace(/(?<=..)\(.*\)/, '')));
}

/** Whether it is over such a column or over working, which may be what the sheet asks for. */
export function isWorkingHeading(heading: string): boolean {
  return isDataHeading(heading) || /^(?:bits|sum|picked)$/.test(labelKey(heading));
}

/** Whether a heading such as "Item" is over the names that a student gave to rows they made up. */
export function isRowNameHeading(heading: string, { hasInventedRows }: Vocabulary): boolean {
  return hasInventedRows && NAME_HEADING.test(labelKey(heading));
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
export function isHeader(cells: string[], vocabulary: Vocabulary, isUnderlined = false): boolean {
  const { columns } = vocabulary.form;
  const boxes = boxesIn(cells, vocabulary);
  const headings = cells.filter((cell, index) => isFilled(cell) && !boxes?.[index]);
  const start = headings.slice(0, 10).findIndex((cell) => numberedHeading(cell));
  const run = countingRun(headings, start);
  const words = headings.toSpliced(start, run);
  const isValue = (text: string): boolean =>
    vocabulary.isName(text) || (/\d/.test(text) && !WORDS_THEN_NUMBER.test(text));
  const values = words.filter((cell) => !vocabulary.meaningOf(cell) && isValue(cell.trim()));
  const areFew = 2 * values.length < words.length && values.every((cell) => /\p{L}/u.test(cell));
  if (values.length > 0 && !(isUnderlined && areFew)) return false;

  const isColumn = (cell: string): boolean => !!vocabulary.meaningOf(cell)?.column;
  // "Order, A, C, B" gives a field.
  if (boxes) return words.every((cell) => isColumn(cell) || !vocabulary.meaningOf(cell));
  if (run > 0) {
    const { stem, number = 0 } = numberedHeading(headings[start]) ?? {};
    // Names may count up too, as in the rows "v1, v2" and "1, 2, accept".
    if ((stem || words.length > 0) && headings.every((cell) => vocabulary.isValueWord(cell.trim())))
      return false;
    if (stem) return columns.some(isList);
    if (words.slice(start).some(isColumn)) return true;
    const list = columns.find(({ ordered, length }) => ordered && length === run);
    if (!list || cells.length < 3) return false;
    // The places of an array may be counted from 1, unless the array holds just those numbers.
    const held = [list.headings ? (vocabulary.form.start?.[list.key] ?? []) : []]
      .flat()
      .map(Number);
    const mayBeRow =
      Math.max(...held) === number + run - 1 && cells.length === run && !isUnderlined;
    return !mayBeRow && (number === 0 || list.headings?.[0] === '1');
  }
  if (isUnderlined && words.length > 1 && columns.length > 0) return true;
  const known = words.filter(isColumn).length;
  if (known !== 1) return known > 1;
  if (words.length >= Math.max(columns.length, 2)) return true;
  if (words.length > 2 && !words.some(hasTitleWord)) return true;
  const unknown = words.filter((cell) => !vocabulary.meaningOf(cell));
  return unknown.every((cell) => isStepHeading(cell) || isNoteHeading(cell) || isDataHeading(cell));
}

/** How many headings count up from 0 or 1 there: "0, 1, 2" or "w1, w2, w3". One alone is none. */
function countingRun(headings: readonly string[], start: number): number {
  const { stem = '', number: first = Infinity } = numberedHeading(headings[start]) ?? {};
  let length = 1;
  for (; first <= 1; length++) {
    const next = numberedHeading(headings[start + length]);
    if (next?.stem !== stem || next.number !== first + length) break;
  }
  return length > 1 ? length : 0;
}

/** Splits plain text, such as "Step Weights left Running total", if all its headings are known. */
export function headingsOf(text: string, vocabulary: Vocabulary): string[] {
  const words = text.trim().split(/\s+/, text.length > 2000 && !/\b0 +1 +2 /.test(text) ? 0 : -1);
  const boxes = boxesIn(words, vocabulary);
  // The sheet's own labels come first, or "Depth Weight × depth" would begin with "depth × weight".
  const labels = vocabulary.form.columns.map(({ label }) => label);
  for (const own of [labels, [words[0] ?? '', ...labels]])
    if (own.join(' ') === words.join(' ') && (own === labels || isStepHeading(own[0] ?? '')))
      return own;
  const headings: string[] = [];
  for (let index = 0; index < words.length;) {
    let size = /^\p{L}/u.test(words[index] ?? '') && !boxes?.[index] ? MAX_HEADING_WORDS : 1;
    const phrase = (): string => words.slice(index, index + size).join(' ');
    while (size > 1 && !vocabulary.meaningOf(phrase())) size--;
    const heading = phrase();
    const isOfSheet = boxes?.[index] ?? numberedHeading(heading) ?? vocabulary.meaningOf(heading);
    const isOverNames =
      (index === 0 && isStepHeading(heading)) || isRowNameHeading(heading, vocabulary);
    if (!isOfSheet && !isOverNames && !isWorkingHeading(heading)) return [];
    headings.push(heading);
    index += size;
  }
  return headings;
}

type Box = { meaning: Meaning; box: number } | undefined;

/** Finds the headings over the boxes of lists, as in "Vertex, A, B, C". A list has all or none. */
export function boxesIn(cells: string[], { form, hasWord }: Vocabulary): Box[] | undefined {
  // Capacities and other numbers from 0 are read as the numbered headings of any list are.
  const lists = form.columns.filter(({ headings, hints }) => headings && !hints?.fits);
  if (lists.length === 0 || cells.length > 10 + lists.length * (lists[0]?.length ?? 0)) return;
  // Numbers alone may be a row of the answer.
  if (!isBlank(cells[0]) && !cells.some((cell) => /\p{L}/u.test(cell))) return undefined;
  const free = lists.map((column) => ({
    meaning: { column },
    headings: column.headings?.slice() ?? [],
  }));
  const texts = cells.map((cell) => normalise(cell.slice(0, 100)));
  // A word's letters end the line, in their order. The column for its empty prefix may be left out.
  if (hasWord && free[0]) {
    const at = texts.length - free[0].headings.length;
    if ((at > 0 ? EMPTY_PREFIX : /^[∅εϵλ0]$/).test(texts[at] ?? ''))
      texts.fill('', 0, at)[at] = '∅';
    else free[0].headings.shift();
  }
  const take = (heading = '', stem?: string): Box => {
    for (const { meaning, headings } of free) {
      if (stem !== undefined && !findSlot([meaning.column], stem)) continue;
      // Case does not matter, unless two headings differ only in that.
      const box = meaning.column.headings?.includes(heading)
        ? headings.indexOf(heading)
        : headings.findIndex((other) => other.toLowerCase() === heading.toLowerCase());
      if (box < 0 || heading === '' || (hasWord && headings[box - 1])) continue;
      headings[box] = '';
      return { meaning, box };
    }
    return undefined;
  };
  const boxes = texts.map((text) => {
    const [, stem, inner, before, suffix] = STEM_AND_BOX.exec(text) ?? [];
    return take(text) ?? take(inner ?? before, stem ?? suffix ?? '');
  });
  const whole = free.flatMap(({ meaning, headings }) => (headings.some(Boolean) ? [] : meaning));
  if (whole.length === 0) return undefined;
  return boxes.map((box) => (whole.some((meaning) => meaning === box?.meaning) ? box : undefined));
}
