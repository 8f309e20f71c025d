import * as z from 'zod';
import { figureSchema } from './figure.js';

const slotSchema = z.object({
  key: z.string(),
  label: z.string(),
  type: z.enum(['number', 'numbers', 'name', 'names', 'code', 'boolean']),
  ordered: z.boolean().optional().describe('For a list: its order has meaning'),
  length: z.int().optional().describe('For a list: how many entries it usually has'),
  choices: z
    .array(z.string())
    .readonly()
    .optional()
    .describe(
      'The names, or the digits of a code. In a given column, the name of each row in turn',
    ),
  // These refine a type rather than add one, so a program that ignores them still works.
  edge: z
    .enum(['undirected', 'directed'])
    .optional()
    .describe('For a name: the choices are edges, which may also be typed AB, (A, B) or A→B'),
  grouped: z.boolean().optional().describe('For names: they stand in groups, as in {A, B}; {C, D}'),
  headings: z
    .array(z.string())
    .readonly()
    .optional()
    .describe(
      'For an ordered list: it has a box under each of these, which may repeat. An empty box is written ?',
    ),
  lengths: z
    .array(z.int())
    .readonly()
    .optional()
    .describe('With headings: how many of the boxes each row has, if that differs between rows'),
  infinity: z
    .boolean()
    .optional()
    .describe('For numbers: one may be ∞, also typed inf or infinity'),
  none: z.boolean().optional().describe('For names: one may be -, also typed nil or none'),
  open: z.boolean().optional().describe('For a name: the student may also make up their own'),
  given: z.boolean().optional().describe('Shown in every row, so it earns nothing'),
  linesIn: z
    .int()
    .optional()
    .describe(
      'For a name: the index of the figure whose lines of text are picked and put in order',
    ),
});
/** A column of the table, or a single field. */
export type Slot = z.infer<typeof slotSchema>;

const textCellsSchema = z.record(z.string(), z.string());
export type TextCells = z.infer<typeof textCellsSchema>;

/** Everything that a student is shown. It holds nothing of the solution. */
export const sheetSchema = z.object({
  title: z.string(),
  prompt: z.string().describe('A sentence or two, and then a line for each step: "1. …"'),
  conventions: z.array(z.string()),
  example: z
    .object({ given: z.string(), row: textCellsSchema })
    .describe('One row from another instance. Empty if `ask` leaves none of it'),
  figures: z.array(figureSchema),
  columns: z.array(slotSchema),
  rows: z.int().nullable().describe('How many rows to fill; null if finding that out is the task'),
  blankRows: z
    .int()
    .optional()
    .describe('If `rows` is null: how many blank rows to offer at first'),
  start: textCellsSchema.optional().describe('The starting row, shown above row 1'),
  startMatrix: z
    .array(textCellsSchema)
    .optional()
    .describe(
      'Set if the table is matrices, one under another: the rows of the given one above them. Each has as many rows. The first column names the matrix, and the second its row',
    ),
  given: z.array(z.object({ row: z.int(), cells: textCellsSchema })).describe('Cells filled in'),
  fields: z.array(slotSchema),
});
export type Sheet = z.infer<typeof sheetSchema>;
