import { type FormSlot, isList, isNoteHeading, isStepHeading, quote } from '#engine';
import { isBlank, isFilled } from '../files/line.js';
import { excerpt, type ReadingOptions } from '../reading-report.js';
import { isRowNameHeading, numberedHeading } from './headings.js';
import { type Candidate, guessColumns, matchColumns } from './match-columns.js';
import { countConsecutive, stepNumber } from './steps.js';
import { columnOf, type Header, type Target } from './targets.js';
import type { SheetVocabulary } from './vocabulary.js';

/** A line of headings, with the first few rows below it. */
export interface HeaderLine {
  number: number;
  cells: readonly string[];
  samples: readonly (readonly string[])[];
}

/** Past this many columns, a table is a spread list, and is not offered for matching. */
export const MAX_MATCHED_COLUMNS = 60;

/** Works out what each heading means. Its `issues` name every column that is in doubt. */
export function readHeader(
  line: HeaderLine,
  vocabulary: SheetVocabulary,
  { isStored, columns: keys }: ReadingOptions,
): Header | undefined {
  const isChosen = keys?.length === line.cells.length;
  const known = isChosen ? chosenTargets(keys, vocabulary) : knownTargets(line, vocabulary);
  // The numbered headings of a long list need no matching, and would only make it slow.
  const places = known.flatMap((target, index) =>
    index >= MAX_MATCHED_COLUMNS && columnOf(target) && target === known[index - 1] ? [] : index,
  );
  if (places.length > 3 * MAX_MATCHED_COLUMNS) return undefined;
  const candidates = (): Candidate[] =>
    places.map((index) => ({
      heading: line.cells[index] ?? '',
      cells: line.samples.map((cells) => cells[index] ?? ''),
      target: known[index],
    }));
  let matched = candidates();
  if (!isChosen) matchColumns(matched, vocabulary);
  if (isStored && matched.some(({ doubt }) => doubt)) {
    matched = candidates();
    if (!guessColumns(matched, vocabulary)) return undefined;
  }

  const targets = known.map((target) => target ?? 'ignored');
  matched.forEach(({ target = 'ignored' }, index) => (targets[places[index] ?? 0] = target));
  const isExact =
    (isChosen || targets.includes('ignored') || known.every(Boolean)) &&
    line.cells.every(
      (cell, index) =>
        isChosen ||
        (!isBlank(cell) &&
          !numberedHeading(cell) &&
          (!columnOf(known[index]) || known[index] !== known[index - 1])),
    );
  return {
    targets,
    columns: [...new Set(targets.flatMap((target) => columnOf(target) ?? []))],
    isExact,
    fileColumns: matched.map(({ heading, cells, target, doubt }) => ({
      heading: excerpt([heading]),
      samples: cells.slice(0, 3).map((cell) => excerpt([cell])),
      key: (!doubt && columnOf(target)?.key) || null,
      doubtful: !!doubt,
    })),
    issues: matched.flatMap(({ heading, doubt }) => {
      const message =
        `Line ${line.number} has a column ${quote(heading.trim())}, ${doubt?.cause}. ` +
        'Give it a heading from the sheet, or head it "notes" if it is not to be marked.';
      return doubt ? { code: doubt.code, message } : [];
    }),
  };
}

function chosenTargets(keys: readonly string[], { form }: SheetVocabulary): Target[] {
  return keys.map((key) => {
    const column = form.columns.find((slot) => slot.key === key);
    return column ? { column } : 'ignored';
  });
}

/** What each heading means by itself. The cells of one spread list share one target. */
function knownTargets(
  { cells, samples }: HeaderLine,
  vocabulary: SheetVocabulary,
): (Target | undefined)[] {
  const named = new Set(cells.map((cell) => vocabulary.meaningOf(cell)?.column));
  const unnamedColumns = vocabulary.form.columns.filter((slot) => !named.has(slot));
  const known: (Target | undefined)[] = [];
  let hasColumn = false;
  cells.forEach((cell, index) => {
    let target: Target | undefined = isRowNameHeading(cell, vocabulary)
      ? index === 0
        ? 'step'
        : 'ignored'
      : (continuedList(known[index - 1], cell, vocabulary) ??
        targetOf(cell, unnamedColumns, vocabulary));
    // In a header such as "i, 0, 1, 2", the first heading is over the rows' names, not step
    // numbers.
    const isCorner =
      (target === 'step' || (!target && index === 0)) &&
      unnamedColumns[0]?.type === 'name' &&
      numberedHeading(cells[index + 1])?.number === 0;
    const values = (): string[] => samples.map((row) => row[index] ?? '').filter(isFilled);
    // "Merge" and "n" may be over step numbers, but are not if the cells are anything else.
    const isData = (): boolean =>
      index === 0
        ? values().some((value) => /\d\D+\d/.test(value) && stepNumber(value) === undefined)
        : values().length > 0 && countConsecutive(values()) === undefined;
    if (isCorner) target = { column: unnamedColumns.splice(0, 1)[0] as FormSlot };
    else if (target === 'step' && index > 0 && isBlank(cell)) target = 'empty';
    else if (
      target === 'step' &&
      ((hasColumn && unnamedColumns.length > 0) || (isFilled(cell) && isData()))
    )
      target = undefined;
    // A field has one value, so a "Cost" with another in each row is not that field.
    else if (typeof target === 'object' && 'field' in target && new Set(values()).size > 1)
      target = undefined;
    else if (/\(.*before/i.test(cell) && columnOf(target)?.before) target = 'ignored';
    hasColumn ||= !!columnOf(target);
    known.push(target);
  });
  return known;
}

/**
 * A list that is spread over several cells continues under a blank, numbered or repeated heading.
 */
function continuedList(
  before: Target | undefined,
  cell: string,
  vocabulary: SheetVocabulary,
): Target | undefined {
  const list = columnOf(before);
  if (!list || !isList(list)) return undefined;
  const numbered = numberedHeading(cell);
  const column = vocabulary.meaningOf(numbered?.stem ?? cell)?.column;
  return column === list || (!column && (numbered ?? isBlank(cell))) ? before : undefined;
}

/**
 * What one heading means. A numbered heading such as "w1" stands for a list that no other heading
 * names, and that list is then removed from `unnamedColumns`.
 */
function targetOf(
  cell: string,
  unnamedColumns: FormSlot[],
  vocabulary: SheetVocabulary,
): Target | undefined {
  const { column, field } = vocabulary.meaningOf(cell) ?? {};
  if (column) return { column };
  if (field) return { field };
  if (isNoteHeading(cell)) return 'ignored';
  if (isStepHeading(cell)) return 'step';
  const numbered = numberedHeading(cell);
  const list =
    numbered && (vocabulary.meaningOf(numbered.stem)?.column ?? unnamedColumns.find(isList));
  if (list && unnamedColumns.includes(list)) unnamedColumns.splice(unnamedColumns.indexOf(list), 1);
  return list && { column: list };
}
