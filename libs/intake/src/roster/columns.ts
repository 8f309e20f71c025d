import { listed, quote } from '#engine';
import { badFile } from '../files/bad-file.js';
import type { Line } from '../files/line.js';
import { holdsEmail, mostly, wordKey } from './cells.js';
import { guessColumns } from './guess-columns.js';
import type { Outline } from './header.js';
import { type ColumnMap, knownColumns } from './headings.js';
import { SAMPLE_LINES } from './limits.js';
import {
  FIELD_WORDS,
  IDENTIFIERS,
  ROSTER_FIELDS,
  type RosterNote,
  type RosterOptions,
} from './roster-file.js';

export interface Layout {
  columns: ColumnMap;
  isCanvas: boolean;
  /**
   * In a Canvas export, the lines above the first student, such as "Points Possible". They are
   * found by position, because their words depend on the user's language.
   */
  preamble?: Line[];
  warnings: RosterNote[];
}

/**
 * Decides which column holds which field. The caller's choices come first, then known headings, and
 * last a guess from what the cells look like.
 */
export function layoutOf(
  { header, body }: Outline,
  width: number,
  given: RosterOptions['columns'] = {},
): Layout {
  const headings = header?.cells ?? [];
  const sample = body.slice(0, SAMPLE_LINES);
  const values = Array.from({ length: width }, (_, index) =>
    sample.map(({ cells }) => cells[index] ?? ''),
  );
  const isCanvas = isCanvasExport(headings, sample);
  const chosen = chosenColumns(given, headings, width);
  const choosesName = (chosen.name ?? chosen.firstName ?? chosen.lastName) !== undefined;
  const known = columnsByHeading(
    headings.map((heading) => (isCanvas && wordKey(heading) === 'id' ? 'Canvas ID' : heading)),
    values,
  );

  const columns = { ...chosen };
  const fill = (found: ColumnMap): string[] =>
    ROSTER_FIELDS.flatMap((field) => {
      const index = found[field];
      if (index === undefined || given[field] !== undefined || field in columns) return [];
      if (Object.values(columns).includes(index) || (field === 'name' && choosesName)) return [];
      if (chosen.name !== undefined && field.endsWith('Name')) return [];
      columns[field] = index;
      return [`column ${index + 1} for the ${FIELD_WORDS[field]}`];
    });
  fill(known);
  const guessed = fill(guessColumns(values, header?.cells, columns));
  const message = `Going by what the cells hold, the import takes ${listed(guessed)}.`;
  const firstStudent = sample.findIndex(({ cells }) => cells[columns.canvasId ?? -1]);
  const preamble = sample
    .slice(0, isCanvas && firstStudent <= 2 ? Math.max(firstStudent, 0) : 0)
    .filter(({ cells }) => IDENTIFIERS.every((field) => !cells[columns[field] ?? -1]));
  return {
    columns,
    isCanvas,
    preamble,
    warnings: guessed.length > 0 ? [{ code: 'columns-guessed', message }] : [],
  };
}

function columnsByHeading(headings: string[], values: string[][]): ColumnMap {
  const { name, ...columns } = knownColumns(withoutScores(headings, values));
  if (name === undefined) return columns;
  // A column headed "Student" may hold email addresses or student numbers instead of names.
  const cells = values[name] ?? [];
  if (mostly(cells, holdsEmail) && columns.email === undefined) return { ...columns, email: name };
  if (mostly(cells, (cell) => /^\d+$/.test(cell))) return { studentNumber: name, ...columns };
  // "Name" beside "Vorname" is the last name, and "Nombre" beside "Apellidos" the first.
  const { firstName, lastName } = columns;
  const half = firstName ?? lastName;
  if (half === undefined || (firstName !== undefined && lastName !== undefined))
    return { ...columns, name };
  const halves = values[half] ?? [];
  const whole = cells.filter(
    (cell, row) => halves[row] && cell.split(/[ ,]+/).includes(halves[row]),
  );
  if (whole.length * 2 <= cells.length) return { firstName: name, lastName: name, ...columns };
  delete columns.firstName;
  delete columns.lastName;
  return { ...columns, name };
}

/**
 * Blanks out the headings of score columns that look like a person's details. In an exported
 * gradebook, a problem set may be titled "Last", "Name" or "Email".
 */
function withoutScores(headings: string[], values: string[][]): string[] {
  const isScores = values.map((cells) => mostly(cells, (cell) => /^\d{1,4}([.,]\d+)?$/.test(cell)));
  const others = knownColumns(headings.map((heading, index) => (isScores[index] ? '' : heading)));
  if ((others.name ?? others.lastName) === undefined) return headings;
  return headings.map((heading, index) => {
    const { name, firstName, lastName, email } = knownColumns([heading]);
    const isWords =
      (firstName ?? lastName ?? email ?? (others.name === undefined ? undefined : name)) !==
      undefined;
    return isScores[index] && isWords ? '' : heading;
  });
}

/** In a Canvas export, the "ID" column is Canvas's own ID and not the student number. */
function isCanvasExport(headings: string[], sample: Line[]): boolean {
  const keys = headings.map(wordKey);
  return (
    keys.includes('sisloginid') ||
    keys.includes('sisuserid') ||
    (keys.includes('id') &&
      (sample.some(isPointsPossible) || headings.some((heading) => / \(\d+\)$/.test(heading))))
  );
}

export function isPointsPossible({ cells }: Line): boolean {
  return cells.some((cell) => /^points possible$/i.test(cell));
}

function chosenColumns(
  given: RosterOptions['columns'] = {},
  headings: string[],
  width: number,
): ColumnMap {
  const columns: ColumnMap = {};
  for (const field of ROSTER_FIELDS) {
    const choice = given[field]?.trim();
    if (choice === undefined || choice === '0') continue;
    const index = /^\d+$/.test(choice) ? Number(choice) - 1 : columnHeaded(choice, headings);
    if (index < 0 || index >= width) {
      const has =
        headings.length > 0
          ? `Its headings are ${listed(headings.map(quote))}.`
          : `Its last is number ${width}.`;
      throw badFile(
        'no-such-column',
        `The file has no column ${quote(choice)} for the ${FIELD_WORDS[field]}. ${has}`,
      );
    }
    columns[field] = index;
  }
  return columns;
}

function columnHeaded(choice: string, headings: string[]): number {
  const exact = headings.indexOf(choice);
  return exact >= 0
    ? exact
    : headings.findIndex((heading) => heading !== '' && wordKey(heading) === wordKey(choice));
}
