import { quote } from '#engine';
import type { Line } from '../files/line.js';
import { displayName, holdsEmail, splitAddress, wordKey } from './cells.js';
import { isPointsPossible, type Layout } from './columns.js';
import { countFilled } from './header.js';
import {
  FIELD_WORDS,
  type RosterField,
  type RosterNote,
  type RosterPerson,
  type RosterRow,
  isEmail,
  isIdentified,
} from './roster-file.js';
import { hasLeft, isStaffRole } from './role-and-status.js';

const BLANK_PERSON: RosterPerson = {
  name: '',
  email: '',
  studentNumber: '',
  login: '',
  canvasId: '',
  section: '',
};
const MAX_LENGTHS = {
  name: 200,
  email: 254,
  studentNumber: 100,
  login: 200,
  canvasId: 100,
  section: 200,
};
const NO_VALUE = /^(?:[-–—?]+|n\/a|null|none)$/i;
const EXPONENT = /^\d(?:[.,]\d+E\+?|E\+)\d+$/i;
const SPREADSHEET_ERROR = /^#(?:N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|#+)$/;
const POSTING_POLICY = /^(?:manual posting|muted|)$/i;
const FOOTER =
  /^(?:(?:grand )?total|count|(?:class|overall) average|average|mean|(?:generated|exported|printed) (?:on|by|at))\b|^\d+ (?:students|rows|records)\b|^# /i;

export interface RowContext extends Layout {
  header?: Line;
  canShift: boolean;
}

export function skippedRow({ number, cells }: Line, code: string, message: string): RosterRow {
  const name = cells.find(Boolean)?.slice(0, MAX_LENGTHS.name) ?? '';
  return {
    line: number,
    person: { ...BLANK_PERSON, name },
    skipped: { code, message },
    errors: [],
  };
}

export function readRow(line: Line, context: RowContext): RosterRow {
  const { columns, header } = context;
  if (header && repeats(line, header))
    return skippedRow(line, 'header', 'This line repeats the header.');
  if (
    context.preamble?.includes(line) ||
    isPointsPossible(line) ||
    line.cells.every((cell) => POSTING_POLICY.test(cell))
  ) {
    return skippedRow(line, 'not-a-person', 'This line describes the assignments.');
  }
  const cell = (field: RosterField): string => {
    const text = line.cells[columns[field] ?? -1] ?? '';
    return field !== 'firstName' && field !== 'lastName' && NO_VALUE.test(text)
      ? ''
      : text.replace(/ ?\n\s*/g, ' ');
  };
  const address = splitAddress(cell('email'));
  const halves = [cell('firstName'), cell('lastName')].filter(Boolean);
  const whole = displayName(
    holdsEmail(cell('name')) ? splitAddress(cell('name')).name : cell('name'),
  );
  const person = {
    name: (halves.length < 2 && whole) || halves.join(' ') || displayName(address.name),
    email: address.email,
    studentNumber: withoutDecimals(cell('studentNumber')),
    login: withoutDecimals(cell('login')),
    canvasId: withoutDecimals(cell('canvasId')),
    section: cell('section'),
  };

  if (
    FOOTER.test(line.cells.find(Boolean) ?? '') &&
    !isEmail(person.email) &&
    (!isIdentified(person) || countFilled(line) <= 2)
  ) {
    return skippedRow(line, 'not-a-person', 'This line is a total or a remark.');
  }
  if (
    !isIdentified(person) &&
    line.cells.length === 1 &&
    countFilled(header ?? line) > 1 &&
    context.canShift
  ) {
    const message = `${quote(person.name)} stands alone in its line, without the other cells.`;
    return { line: line.number, person, errors: [{ code: 'missing-cells', message }] };
  }
  const row = { line: line.number, person, hasHalfName: halves.length === 1 && !whole };
  const skipped = reasonToSkip(person, cell, context);
  return skipped
    ? { ...row, skipped, errors: [] }
    : { ...row, errors: issuesOf(person, line, context) };
}

function repeats({ cells }: Line, header: Line): boolean {
  return (
    cells.every((cell, index) => wordKey(cell) === wordKey(header.cells[index] ?? '')) &&
    cells.length * 2 > countFilled(header)
  );
}

/** Turns "123.0" into "123". Some programs write IDs as decimals if their column has blanks. */
function withoutDecimals(id: string): string {
  return id.replace(/^(\d+)[.,]00?$/, '$1');
}

function reasonToSkip(
  { name, studentNumber, login }: RosterPerson,
  cell: (field: RosterField) => string,
  { isCanvas, header, columns }: RowContext,
): RosterNote | undefined {
  if (
    isCanvas &&
    (name === 'Test Student' ||
      (!studentNumber && /^[\da-f]{40}$/.test(login) && /test|prueba/i.test(name)))
  ) {
    return { code: 'test-student', message: 'This is the test student that Canvas makes.' };
  }
  if (isStaffRole(cell('role'))) {
    return {
      code: 'not-a-student',
      message: `The role is ${quote(cell('role'))}, and an import adds only students.`,
    };
  }
  if (hasLeft(cell('status'), header?.cells[columns.status ?? -1] ?? '')) {
    return {
      code: 'inactive',
      message: 'The file says that this student has left or is suspended.',
    };
  }
  return undefined;
}

function issuesOf(person: RosterPerson, line: Line, context: RowContext): RosterNote[] {
  const broken = brokenLine(line, context);
  if (broken) return [broken];
  if (!person.name && !isIdentified(person)) {
    return [{ code: 'nobody', message: 'This line has no name, email or ID.' }];
  }
  return (Object.keys(BLANK_PERSON) as (keyof RosterPerson)[]).flatMap((field) => {
    const [code, message] = issueOf(field, person[field]) ?? [];
    return code
      ? [{ code, field, message: `The ${FIELD_WORDS[field]} ${quote(person[field])} ${message}` }]
      : [];
  });
}

function brokenLine(
  { cells }: Line,
  { columns, header, canShift }: RowContext,
): RosterNote | undefined {
  const indexes = Object.values(columns);
  const hasStrayQuote = (cell = ''): boolean => /^"[^"]*$|\n.*[,;@]|[;@].*\n/.test(cell);
  if (indexes.some((index) => hasStrayQuote(cells[index]))) {
    return {
      code: 'stray-quote',
      message: 'A quotation mark opens in this line and is not closed in it.',
    };
  }
  if (!canShift || !header || !cells.slice(header.cells.length).some(Boolean)) return undefined;
  // If the email is the last column in use and is where it should be, no cell before it has
  // shifted.
  if (columns.email === Math.max(...indexes) && holdsEmail(cells[columns.email] ?? ''))
    return undefined;
  return {
    code: 'extra-cells',
    message:
      'This line has more cells than the header. Put quotes around a cell that holds the separator.',
  };
}

function issueOf(
  field: keyof RosterPerson,
  value: string,
): [code: string, message: string] | undefined {
  if (value === '') return undefined;
  if (value.length > MAX_LENGTHS[field])
    return ['too-long', `has more than ${MAX_LENGTHS[field]} characters.`];
  if (/[\p{Control}\p{Surrogate}\ufffd]/u.test(value))
    return ['bad-character', 'has a character that was damaged when the file was saved.'];
  if (SPREADSHEET_ERROR.test(value))
    return ['spreadsheet-error', 'is an error from a spreadsheet.'];
  if (field === 'email')
    return isEmail(value) ? undefined : ['bad-email', 'is not one email address.'];
  if (field === 'name' || field === 'section' || !EXPONENT.test(value)) return undefined;
  return [
    'digits-lost',
    'was rounded by a spreadsheet. Format the column as text, and fill it in again from its source.',
  ];
}
