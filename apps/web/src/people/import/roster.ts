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
  /** Tells a mended file from the one of the same name before it. */
  key: number;
  name: string;
  kind: 'pasted' | 'text' | 'workbook';
  content: Blob;
}

/** The number of each field's column. A field that is left out has none. */
export type Mapping = Partial<Record<RosterField, number>>;

/** What is unset, the server works out. */
export interface Choices {
  mapping?: Mapping;
  headerLine?: number;
  encoding?: string;
  sheet?: string;
  dropMissing?: boolean;
}

export function sendRoster(
  courseId: string,
  { content }: Source,
  { mapping, ...choices }: Choices,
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

/** A field has one column, and a name is either whole or in halves. */
export function remap(mapping: Mapping, column: number, field: RosterField | ''): Mapping {
  const rivals =
    field === 'name' ? ['firstName', 'lastName'] : field.endsWith('Name') ? ['name'] : [];
  const kept = Object.entries(mapping).filter(
    ([other, number]) => number !== column && !rivals.includes(other),
  );
  return { ...Object.fromEntries(kept), ...(field && { [field]: column }) };
}
