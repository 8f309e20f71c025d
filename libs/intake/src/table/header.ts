import {
  type FormSlot,
  isList,
  isNoteHeading,
  isStepHeading,
  listed,
  quote,
  unreadable,
} from '#engine';
import { isBlank } from '../files/line.js';
import { isRowNameHeading, isWorkingHeading, numberedHeading } from './headings.js';
import type { SheetVocabulary } from './vocabulary.js';

/**
 * What the cells under one heading are. `step` is a step number or a row's name, `ignored` is a
 * column that the student added and that is not marked, and under `empty` no cell should be filled.
 * `box` is the index of one entry of a list.
 */
export type Target =
  { column: FormSlot; box?: number } | { field: FormSlot } | 'step' | 'ignored' | 'empty';

export interface Header {
  targets: Target[];
  /** The columns of the sheet that the header names, in the header's order. */
  columns: FormSlot[];
  /** Every heading is known and stands over one cell, so the rows can be read in only one way. */
  isExact: boolean;
}

/**
 * Works out what each heading means. It throws for an unknown or repeated heading, whose cells
 * would otherwise be dropped or misplaced.
 */
export function readHeader(
  cells: readonly string[],
  line: number,
  vocabulary: SheetVocabulary,
): Header {
  const named = new Set(cells.map((cell) => vocabulary.meaningOf(cell)?.column));
  const unnamedColumns = vocabulary.form.columns.filter((slot) => !named.has(slot));
  const placed = new Set<FormSlot>();
  const known: (Target | undefined)[] = [];
  cells.forEach((cell, index) => {
    const before = known[index - 1];
    const names = isRowNameHeading(cell, vocabulary) && (index === 0 ? 'step' : 'ignored');
    const target =
      names ||
      (continuedList(before, cell, vocabulary) ?? targetOf(cell, unnamedColumns, vocabulary));
    const column = columnOf(target);
    if (column && target !== before && placed.has(column)) throw badHeading(cell, line, vocabulary);
    if (column) placed.add(column);
    // In a header such as "i, 0, 1, 2", the first heading is over the rows' names, not step
    // numbers.
    const isCorner =
      unnamedColumns[0]?.type === 'name' && numberedHeading(cells[index + 1])?.number === 0;
    if (target === 'step' && isCorner)
      known.push({ column: unnamedColumns.splice(0, 1)[0] as FormSlot });
    else if (target === 'step' && index > 0 && isBlank(cell)) known.push('empty');
    else
      known.push(
        target === 'step' && placed.size > 0 && unnamedColumns.length > 0 ? undefined : target,
      );
  });

  const targets = assignUnknownHeadings(known, cells, unnamedColumns).map((target, index) => {
    if (!target) throw badHeading(cells[index] ?? '', line, vocabulary);
    return target;
  });
  const columns = [...new Set(targets.flatMap((target) => columnOf(target) ?? []))];
  const isExact = cells.every(
    (cell, index) =>
      known[index] &&
      !isBlank(cell) &&
      !numberedHeading(cell) &&
      (!columnOf(known[index]) || known[index] !== known[index - 1]),
  );
  return { targets, columns, isExact };
}

export function columnOf(target: Target | undefined): FormSlot | undefined {
  return typeof target === 'object' && 'column' in target ? target.column : undefined;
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

/**
 * Gives the unknown headings to the columns that no heading names, in order, but only if there are
 * as many of the one as of the other.
 */
function assignUnknownHeadings(
  known: readonly (Target | undefined)[],
  cells: readonly string[],
  unnamedColumns: readonly FormSlot[],
): (Target | undefined)[] {
  const targets = [...known];
  const unknown = (): number[] => targets.flatMap((target, index) => (target ? [] : [index]));
  const asked = unnamedColumns.filter((slot) => !slot.given);
  for (const index of unknown().length > asked.length ? unknown() : []) {
    if (isWorkingHeading(cells[index] ?? '')) targets[index] = 'ignored';
  }
  if (unknown().length > unnamedColumns.length) targets[0] ??= 'step';
  const places = unknown();
  const slots = [unnamedColumns, asked].find(({ length }) => length === places.length);
  slots?.forEach((column, index) => (targets[places[index] ?? 0] = { column }));
  return targets;
}

function badHeading(cell: string, line: number, vocabulary: SheetVocabulary): Error {
  const heading = quote(cell.trim());
  if (vocabulary.meaningOf(cell)) {
    return unreadable('twice', `Line ${line} has two columns that mean ${heading}. Keep one.`);
  }
  const known = listed(vocabulary.form.columns.map(({ key }) => key));
  return unreadable(
    'unknown-column',
    `Line ${line} has a column ${heading}, but the sheet has ${known}. ` +
      'Rename it, or head it "notes" if it is not to be marked.',
  );
}
