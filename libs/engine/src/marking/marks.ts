import * as z from 'zod';

export const verdictSchema = z.enum(['correct', 'carried', 'missing', 'wrong', 'extra']);
export type Verdict = z.infer<typeof verdictSchema>;

const markSchema = z.object({
  verdict: verdictSchema,
  code: z.string().optional().describe('Stable across variants and releases, unlike the message'),
  message: z.string().optional(),
});
export const cellMarkSchema = markSchema.extend({
  entries: z
    .array(markSchema)
    .optional()
    .describe(
      'For a list in boxes: the mark of each box. Left out if the cell is correct, or is marked as a whole',
    ),
});
export type CellMark = z.infer<typeof cellMarkSchema>;
export type CellMarks = Record<string, CellMark>;

export interface RowMark {
  /** Only the cells that were asked for. */
  cells: CellMarks;
  /** The number of the answer's row, if one was written. */
  answerRow?: number;
  /** A sound row that was not asked for: it neither earns nor costs. */
  optional?: boolean;
  /** The step left no choice, as with the last merge, so it says nothing of the student's decisions. */
  isForced?: boolean;
  /** The student's own table, after a mistake, was finished before this step. */
  isUnneeded?: boolean;
  /** In a dynamic-programming table: the marks of the entries that share the row's unit. */
  entries?: CellMark[];
}

/** The fewest changes that turn a list of lines into a right one. To move a line takes one of each. */
export interface Edits {
  insertions: number;
  deletions: number;
  /** Of a right answer. */
  length: number;
}

/** A kind's findings. Turning them into a score is the engine's job. */
export interface Marks {
  rows: RowMark[];
  fields: CellMarks;
  /** Feedback on the answer as a whole, such as the run of a student's own instance. */
  notes?: string[];
  /** The columns that hold the decisions. Leaving one blank shows no more than getting it wrong. */
  deciding?: readonly string[];
  /** The rows of the solution. A student who finds a shorter route is credited with those it saves. */
  solutionRows?: number | undefined;
  /** An honest table may hold one number throughout, as equal bottlenecks do. See `isBlind`. */
  mayRepeatNumber?: boolean;
  /** For an answer that is scored by how far it is from a right one, and not row by row. */
  edits?: Edits;
  /** The code of the wrong rule that explains the whole answer. The engine sets it. */
  wrongRule?: string;
}

export const CORRECT: CellMark = Object.freeze({ verdict: 'correct' });
export const CARRIED: CellMark = Object.freeze({ verdict: 'carried' });
export const BLANK: CellMark = Object.freeze({
  verdict: 'missing',
  code: 'blank',
  message: 'This was left blank.',
});

export function emptyBoxes(count: number): CellMark {
  return { ...BLANK, message: count === 1 ? 'One box is empty.' : `${count} boxes are empty.` };
}

export function wrong(code: string, message: string): CellMark {
  return { verdict: 'wrong', code, message };
}

export function afterUnrelated(row: number): CellMark {
  const reason = `This is not the right value. It is also not counted as following from your row ${row}, because that row is too far from a correct step.`;
  return wrong('unrelated', reason);
}

export function extra(code: string, message: string): CellMark {
  return { verdict: 'extra', code, message };
}

export function earnsCredit({ verdict }: CellMark): boolean {
  return verdict === 'correct' || verdict === 'carried';
}

export function mapCells(marks: Marks, change: (mark: CellMark) => CellMark): Marks {
  const withEntries = (mark: CellMark): CellMark =>
    change(mark.entries ? { ...mark, entries: mark.entries.map(change) } : mark);
  const changed = (cells: CellMarks): CellMarks =>
    Object.fromEntries(Object.entries(cells).map(([key, mark]) => [key, withEntries(mark)]));
  const rows = marks.rows.map((row) => ({
    ...row,
    cells: changed(row.cells),
    entries: row.entries?.map(change),
  }));
  return { ...marks, rows, fields: changed(marks.fields) };
}

export function markAll(keys: readonly string[], mark: CellMark): CellMarks {
  const cells: CellMarks = {};
  for (const key of keys) cells[key] = mark;
  return cells;
}
