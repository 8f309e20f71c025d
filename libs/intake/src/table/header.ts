import { isList, isNoteHeading, isStepHeading, quote } from '#engine';
import { isBlank, isFilled } from '../files/line.js';
import { excerpt, type ReadingOptions } from '../reading-report.js';
import { boxesIn, isRowNameHeading, numberedHeading } from './headings.js';
import { type Candidate, ColumnMatcher } from './match-columns.js';
import { countConsecutive, stepNumber } from './row-names.js';
import { EMPTY, type Header, IGNORED, type Meaning, STEP } from './table.js';
import type { Vocabulary } from './vocabulary.js';

/** A line of headings, with the first few rows below it. */
interface HeaderLine {
  number: number;
  cells: string[];
  samples: string[][];
}

/** Past this many columns, a table is a spread list, and is not offered for matching. */
export const MAX_MATCHED_COLUMNS = 60;

/** Works out what each heading means, unless the student has said so. */
export function readHeader(
  { number, cells, samples }: HeaderLine,
  vocabulary: Vocabulary,
  { isStored, columns: keys }: ReadingOptions,
): Header | undefined {
  const { form } = vocabulary;
  const boxes = boxesIn(cells, vocabulary);
  const valuesAt = (index: number): string[] => samples.map((row) => row[index] ?? '');
  const isChosen = keys?.length === cells.length;
  const chosen = (key: string): Meaning => {
    const column = form.columns.find((slot) => slot.key === key);
    return column ? { column } : IGNORED;
  };
  const inBoxes = boxes?.map((box) => box?.meaning) ?? [];
  const known = isChosen ? keys.map(chosen) : knownMeanings(cells, inBoxes, valuesAt, vocabulary);
  const goesOn = (index: number): boolean =>
    !!known[index]?.column && known[index] === known[index - 1];
  // The headings of a long list need no matching, and would only make it slow.
  const places = [...cells.keys()].filter((index) => index < MAX_MATCHED_COLUMNS || !goesOn(index));
  if (places.length > 3 * MAX_MATCHED_COLUMNS) return undefined;
  const candidates = (): Candidate[] =>
    places.map((at) => ({ heading: cells[at] ?? '', cells: valuesAt(at), meaning: known[at] }));
  let matched = isChosen ? candidates() : new ColumnMatcher(candidates(), form).match();
  if (isStored && matched.some(({ doubt }) => doubt)) {
    matched = new ColumnMatcher(candidates(), form).guess();
    if (matched.some(({ meaning }) => !meaning)) return undefined;
  }

  const meanings = [...known];
  matched.forEach(({ meaning }, index) => (meanings[places[index] ?? 0] = meaning));
  const settled = meanings.map((meaning) => meaning ?? IGNORED);
  const isSingle = (cell: string, at: number): boolean =>
    isFilled(cell) && !numberedHeading(cell) && !goesOn(at);
  const areKnown = settled.includes(IGNORED) || known.every(Boolean);
  const advice = 'Give it a heading from the sheet, or head it "notes" if it is not to be marked.';
  return {
    meanings: settled,
    boxes: boxes?.map((box, at) =>
      box?.meaning.column === settled[at]?.column ? box?.box : undefined,
    ),
    columns: [...new Set(settled.flatMap(({ column }) => column ?? []))],
    isExact: isChosen || (areKnown && cells.every(isSingle)),
    fileColumns: matched.map(({ heading, cells, meaning, doubt }) => ({
      heading: excerpt([heading]),
      samples: cells.slice(0, 3).map((cell) => excerpt([cell])),
      key: (!doubt && meaning?.column?.key) || null,
      doubtful: !!doubt,
    })),
    issues: matched.flatMap(({ heading, doubt }) => {
      const message = `Line ${number} has a column ${quote(heading.trim())}, ${doubt?.cause}. ${advice}`;
      return doubt ? { code: doubt.code, message } : [];
    }),
  };
}

/** What each heading means by itself, or undefined where that takes the other columns too. */
function knownMeanings(
  cells: readonly string[],
  inBoxes: readonly (Meaning | undefined)[],
  valuesAt: (index: number) => string[],
  vocabulary: Vocabulary,
): (Meaning | undefined)[] {
  const own = cells.map((cell, index) => inBoxes[index] ?? vocabulary.meaningOf(cell));
  const unnamed = vocabulary.form.columns.filter(
    (slot) => !own.some((one) => one?.column === slot),
  );
  const known: (Meaning | undefined)[] = [];

  const meaningAt = (cell: string, index: number): Meaning | undefined => {
    if (inBoxes[index]) return inBoxes[index];
    if (isRowNameHeading(cell, vocabulary)) return index === 0 ? STEP : IGNORED;
    const numbered = numberedHeading(cell);
    const named = (numbered ? vocabulary.meaningOf(numbered.stem) : own[index])?.column;
    // A list that is spread over several cells goes on under a blank, numbered or repeated heading.
    const list = !inBoxes[index - 1] && known[index - 1]?.column;
    if (list && isList(list) && (named ? named === list : (numbered ?? isBlank(cell))))
      return known[index - 1];

    const { column, field } = own[index] ?? {};
    const values = valuesAt(index).filter(isFilled);
    if (column) return /\(.*before/i.test(cell) && column.before ? IGNORED : { column };
    // A field has one value, so a "Cost" with another in each row is not that field.
    if (field) return new Set(values).size > 1 ? undefined : { field };
    if (isNoteHeading(cell)) return IGNORED;
    const isStep = isStepHeading(cell);
    // The corner of "i, 0, 1, 2" or ", A, B, C" is over the rows' names, and "w1" opens a list.
    const isBeforeBoxes = inBoxes[index + 1] && (isBlank(cell) || !isStep || unnamed[0]?.given);
    const isBeforeList = !!isBeforeBoxes || numberedHeading(cells[index + 1])?.number === 0;
    const isCorner = (isStep || index === 0) && unnamed[0]?.type === 'name' && isBeforeList;
    const opened = numbered ? (named ?? unnamed.find(isList)) : undefined;
    const slot = opened ?? (isCorner ? unnamed[0] : undefined);
    if (slot && unnamed.includes(slot)) unnamed.splice(unnamed.indexOf(slot), 1);
    if (slot || !isStep) return slot && { column: slot };
    if (isBlank(cell) && index > 0) return EMPTY;
    // "Merge" and "n" may be over step numbers, but are not if the cells are anything else.
    const isData =
      index === 0
        ? values.some((value) => /\d\D+\d/.test(value) && stepNumber(value) === undefined)
        : values.length > 0 && countConsecutive(values) === undefined;
    const isLate = unnamed.length > 0 && known.some((meaning) => meaning?.column);
    return isLate || (isFilled(cell) && isData) ? undefined : STEP;
  };
  cells.forEach((cell, index) => known.push(meaningAt(cell, index)));
  return known;
}
