import * as z from 'zod';
import { FIELD_WORDS, ROSTER_FIELDS, type RosterField, type RosterOptions } from '#intake';
import { lineSchema } from '#platform';
import { PERSON_FIELDS } from './people.js';

const ROW_OUTCOMES = ['added', 'updated', 'restored', 'unchanged', 'skipped', 'error'] as const;

const columnChoices = Object.fromEntries(
  ROSTER_FIELDS.map((field) => [
    `${field}Column`,
    lineSchema(500)
      .optional()
      .describe(
        `The column of the ${FIELD_WORDS[field]}: its heading, its number from 1, or 0 for none`,
      ),
  ]),
) as Record<`${RosterField}Column`, z.ZodOptional<z.ZodString>>;

/** Unknown parameters are rejected, so that a misspelt `dryRun` cannot cause a real import. */
export const rosterQuerySchema = z.strictObject({
  // `?dryRun` without a value means true. `dropMissing` needs a value, because it removes access.
  dryRun: z
    .stringbool({ truthy: ['true', '1', 'yes', 'on', ''] })
    .default(false)
    .describe('Report what would happen, and change nothing'),
  dropMissing: z
    .stringbool()
    .default(false)
    .describe('Drop the students whom the file does not list, unless it has a bad row'),
  badRows: z
    .enum(['skip', 'refuse'])
    .default('skip')
    .describe('Import the good rows and report the bad, or import nothing'),
  headerLine: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe('The line of the header, or 0 for none'),
  encoding: lineSchema(40)
    .optional()
    .describe('Of a file that is not Unicode, such as windows-1251'),
  sheet: z.string().max(100).optional().describe('The name of the worksheet to read'),
  ...columnChoices,
});
export type RosterQuery = z.output<typeof rosterQuerySchema>;

export function rosterFileOptions(query: RosterQuery): RosterOptions {
  const { headerLine, encoding, sheet } = query;
  const choices = ROSTER_FIELDS.map((field) => [field, query[`${field}Column`]] as const);
  return {
    headerLine,
    encoding,
    sheet,
    columns: Object.fromEntries(choices.filter(([, choice]) => choice)),
  };
}

const noteSchema = z
  .object({ code: z.string(), message: z.string(), field: z.enum(ROSTER_FIELDS).optional() })
  .meta({ id: 'RosterNote' });

const person = {
  name: z.string(),
  email: z.string(),
  studentNumber: z.string(),
  login: z.string(),
  canvasId: z.string(),
  section: z.string(),
};

const rowReportSchema = z
  .object({
    line: z.int().describe('From 1, as an editor or a spreadsheet shows it'),
    outcome: z.enum(ROW_OUTCOMES),
    memberId: z.uuid().nullable().describe('Null if the row is nobody on the roster'),
    ...person,
    changes: z.array(z.object({ field: z.enum(PERSON_FIELDS), from: z.string(), to: z.string() })),
    notes: z.array(noteSchema).describe('Why it is an error or was skipped, or what to check'),
  })
  .meta({ id: 'RosterRow', description: 'What is not known of the person is an empty string.' });
export type RowReport = z.output<typeof rowReportSchema>;

export const rosterReportSchema = z
  .object({
    dryRun: z.boolean(),
    refusal: noteSchema.nullable().describe('In a dry run, why the import itself would be refused'),
    counts: z.object({
      added: z.int(),
      updated: z.int(),
      restored: z.int(),
      unchanged: z.int(),
      skipped: z.int(),
      errors: z.int().describe('Rows that were not imported because of a fault'),
      missing: z.int().describe('Students whom the file does not list'),
      dropped: z.int().describe('Those of them who were dropped'),
    }),
    warnings: z.array(noteSchema),
    errors: z.array(noteSchema.extend({ line: z.int() })).describe('The faults of all rows'),
    headerLine: z.int().nullable(),
    columns: z.array(
      z.object({
        number: z.int().describe('From 1'),
        heading: z.string(),
        field: z.enum(ROSTER_FIELDS).nullable().describe('What it was taken for'),
        samples: z.array(z.string()),
      }),
    ),
    rows: z.array(rowReportSchema),
    missing: z.array(z.object({ memberId: z.uuid(), ...person, dropped: z.boolean() })),
  })
  .meta({ id: 'RosterReport' });
export type RosterReport = z.output<typeof rosterReportSchema>;
