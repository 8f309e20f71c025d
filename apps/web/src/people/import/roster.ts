import { api, asFile, dataOf } from '../../api/client';
import type { Schemas } from '../../api/types';

export type Report = Schemas['RosterReport'];
export type Column = Report['columns'][number];
export type RosterField = NonNullable<Column['field']>;

export const FIELD_NAMES: Record<RosterField, string> = {
  name: 'Full name',
  firstName: 'First name',
  lastName: 'Last name',
  email: 'Email',
  studentNumber: 'Student number',
  login: 'Login',
  canvasId: 'Canvas ID',
  section: 'Section',
  role: 'Role',
  status: 'Status',
};
export const FIELDS = Object.keys(FIELD_NAMES) as RosterField[];

export interface Source {
  /** Differs for each upload, so that a corrected file of the same name gets a new preview. */
  key: number;
  name: string;
  kind: 'pasted' | 'text' | 'workbook';
  content: Blob;
}

/** The number of each field's column. A field that is left out has none. */
export type Mapping = Partial<Record<RosterField, number>>;

/** How the user wants the file to be read. The server detects whatever is not set here. */
export interface ImportOptions {
  mapping?: Mapping;
  headerLine?: number;
  encoding?: string;
  sheet?: string;
  dropMissing?: boolean;
}

export function sendRoster(
  courseId: string,
  { content }: Source,
  { mapping, ...choices }: ImportOptions,
  dryRun: boolean,
): Promise<Report> {
  const columns =
    mapping && FIELDS.map((field) => [`${field}Column`, mapping[field] ?? 0] as const);
  const query = {
    ...Object.fromEntries(columns ?? []),
    ...choices,
    dropMissing: String(choices.dropMissing ?? false),
    dryRun: String(dryRun),
  };
  return dataOf(
    api.POST('/courses/{courseId}/roster', {
      params: { path: { courseId }, query },
      ...asFile(content),
    }),
  );
}

export function mappingOf(columns: Column[]): Mapping {
  return Object.fromEntries(
    columns.flatMap(({ field, number }) => (field ? [[field, number]] : [])),
  );
}

/**
 * Assigns a column to a field, and drops the assignments that conflict with it. A column holds one
 * field, and "Full name" cannot be used together with "First name" or "Last name".
 */
export function remap(mapping: Mapping, column: number, field: RosterField | ''): Mapping {
  const conflictingFields =
    field === 'name' ? ['firstName', 'lastName'] : field.endsWith('Name') ? ['name'] : [];
  const kept = Object.entries(mapping).filter(
    ([other, number]) => number !== column && !conflictingFields.includes(other),
  );
  return { ...Object.fromEntries(kept), ...(field && { [field]: column }) };
}
