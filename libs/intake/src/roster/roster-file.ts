export const ROSTER_FIELDS = [
  'name',
  'firstName',
  'lastName',
  'email',
  'studentNumber',
  'login',
  'canvasId',
  'section',
  'role',
  'status',
] as const;
export type RosterField = (typeof ROSTER_FIELDS)[number];

/** The fields that identify a person, with the most reliable first. */
export const IDENTIFIERS = ['canvasId', 'studentNumber', 'login', 'email'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];

export const FIELD_WORDS: Record<RosterField, string> = {
  name: 'name',
  firstName: 'first name',
  lastName: 'last name',
  email: 'email',
  studentNumber: 'student number',
  login: 'login',
  canvasId: 'Canvas ID',
  section: 'section',
  role: 'role',
  status: 'status',
};

/** A person's details. Any that the file does not give are ''. */
export type RosterPerson = Record<Identifier | 'name' | 'section', string>;

export interface RosterOptions {
  /** For each field a heading, a column's number from 1, or "0" for none. The rest are detected. */
  columns?: Partial<Record<RosterField, string>>;
  /** The number of the header's line, or 0 if the file has no header. */
  headerLine?: number;
  /** The code page of a file that is not Unicode. */
  encoding?: string;
  /** The name of a worksheet. */
  sheet?: string;
}

export interface RosterNote {
  code: string;
  message: string;
  field?: RosterField;
}

export interface RosterRow {
  /** From 1, as an editor or a spreadsheet shows it. */
  line: number;
  person: RosterPerson;
  /** One of the first name and the last name is blank. */
  hasHalfName?: boolean;
  /** Why the line is not a student's. */
  skipped?: RosterNote;
  errors: RosterNote[];
}

export interface RosterColumn {
  /** The column's number, counted from 1. */
  number: number;
  heading: string;
  field: RosterField | null;
  samples: string[];
}

export interface RosterFile {
  headerLine: number | null;
  columns: RosterColumn[];
  /** No column is known to identify a person, so `rows` has no people until the user maps one. */
  needsMapping: boolean;
  /** It is a list that has staff and former students too, and does not say who they are. */
  hidesRoles: boolean;
  /** One for each person, and for each other line below or above the header that is not blank. */
  rows: RosterRow[];
  /** Notes on what was guessed or left unread, for the user to check. */
  warnings: RosterNote[];
}

export function isIdentified(person: RosterPerson): boolean {
  return IDENTIFIERS.some((field) => person[field] !== '');
}

export function isEmail(text: string): boolean {
  return (
    text.length <= 254 && /^[^\s@<>(),;:"[\]]+@[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)+$/u.test(text)
  );
}
