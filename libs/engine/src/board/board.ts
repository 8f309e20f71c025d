// A board is a picture of the student's own table, in which they tap the next move.
import * as z from 'zod';
import { answerJsonSchema } from '../answer.js';
import type { FormSlot } from '../form.js';
import { type Drawing, pictureSchema } from '../pictures/picture.js';
import type { TextCells } from '../sheet.js';

const MOST_ROWS = 1000;
const MOST_TAPS = 40;
const MOST_MEMO_ENTRIES = 200;
const LONGEST_MEMO = 1000;

const memoSchema = z
  .record(z.string().max(LONGEST_MEMO), z.string().max(LONGEST_MEMO))
  .refine((memo) => Object.keys(memo).length <= MOST_MEMO_ENTRIES, {
    error: `A memo has at most ${MOST_MEMO_ENTRIES} entries.`,
  })
  .describe(
    'What the table does not say, such as which of two equal trees was tapped. Send back the last one',
  );
export type Memo = z.infer<typeof memoSchema>;

export const boardRequestSchema = z.object({
  rows: answerJsonSchema.shape.rows
    .max(MOST_ROWS)
    .describe('The table as typed, with its blank rows'),
  memo: memoSchema.optional(),
  tapped: z
    .array(z.string())
    .max(MOST_TAPS)
    .optional()
    .describe('The names of the options that answer the choice for these rows, in order'),
});
export type BoardRequest = z.infer<typeof boardRequestSchema>;

const row = z.int().describe('Its place among the rows that were sent, from 1');

const optionSchema = z.object({
  name: z.string(),
  label: z.string(),
  inPicture: z.boolean().describe('A part of the picture has this name or id'),
  alone: z.boolean().optional().describe('One tap on it is a whole answer, whatever `least` is'),
});
export type Option = z.infer<typeof optionSchema>;

const choiceSchema = z.object({
  row: row.optional(),
  prompt: z.string(),
  options: z.array(optionSchema).describe('Right and wrong ones alike'),
  least: z.int().describe('How many of them to tap'),
  most: z.int(),
});

const waitsForSchema = z
  .object({ row, column: z.string(), prompt: z.string() })
  .describe('A cell that the student must write before the next move');

const noteSchema = z
  .object({ key: z.string(), label: z.string() })
  .describe('A number that has no cell. The student may put it in the memo, to see it drawn');

export const boardSchema = z
  .object({
    picture: pictureSchema.optional(),
    choice: choiceSchema.optional().describe('What to tap next'),
    waitsFor: waitsForSchema.optional(),
    note: noteSchema.optional(),
    edits: z
      .array(z.object({ row, cells: z.record(z.string(), z.string()) }))
      .describe('What the taps write in the table. All else here is for the table after them'),
    fields: z.record(z.string(), z.string()).describe('What the taps write in the fields'),
    memo: memoSchema,
  })
  .meta({ id: 'Board' });
export type Board = z.infer<typeof boardSchema>;

/** The student's table, and nothing that the engine has worked out from it. */
export interface OwnWork<Row> {
  /** With the blank rows. A cell that is blank, unreadable or not asked for has no entry. */
  rows: readonly Row[];
  /** Whether there is no text in a cell, so that a tap would overwrite nothing. */
  isEmpty: (row: number, key: string) => boolean;
  memo: Memo;
}

/** What a move writes. Rows count from 0, here and in `Scene`. */
export interface Played {
  edits: { row: number; cells: TextCells }[];
  fields?: TextCells;
  memo?: Memo;
}

export interface Scene {
  drawing?: Drawing | undefined;
  choice?: z.infer<typeof choiceSchema> & { play: (names: readonly string[]) => Played };
  waitsFor?: z.infer<typeof waitsForSchema>;
  note?: z.infer<typeof noteSchema> | undefined;
}

/** The rules of a board. `traceBoard` derives them from a trace. */
export type BoardRules<Row> = (work: OwnWork<Row>) => Scene;

/** What a trace's board needs besides the trace. */
export interface BoardLook<Row> {
  /** Those that are asked for. */
  columns: readonly FormSlot[];
  /** As on the sheet: null if the student decides where the table ends. */
  rowCount: number | null;
  draw: (rows: readonly Row[]) => Drawing | undefined;
  taps: Partial<Record<string, string>> | undefined;
}
