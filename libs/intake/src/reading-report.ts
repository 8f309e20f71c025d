import * as z from 'zod';
import { type Answer, type Issue, UnreadableAnswer } from '#engine';

export const passedOverSchema = z.object({
  what: z.enum(['line', 'column', 'sheet']),
  number: z.int().describe('Its place in the file, from 1'),
  text: z.string().describe("The start of the line, the column's heading or the sheet's name"),
});
/** A part of a file that is not marked. */
export type PassedOver = z.infer<typeof passedOverSchema>;

export const fileColumnSchema = z.object({
  heading: z.string(),
  samples: z.array(z.string()).describe('Its first cells'),
  key: z.string().nullable().describe('The column of the sheet that it is read as, if any'),
  doubtful: z.boolean(),
});
/** A column of the student's own table. */
export type FileColumn = z.infer<typeof fileColumnSchema>;

export interface FileAnswer extends Answer {
  passedOver?: PassedOver[];
  fileColumns?: FileColumn[];
}

export interface ReadingOptions {
  /**
   * The answer was accepted once, and its student can no longer be asked. Where a new file would be
   * sent back on suspicion, it is read as it stands.
   */
  isStored?: boolean;
  /** The student's own matching: for each column of the file, the key of a column or "". */
  columns?: readonly string[];
}

/** The file is sent back, and may be readable once the student has matched its columns. */
export class DoubtfulColumns extends UnreadableAnswer {
  constructor(
    issues: readonly Issue[],
    readonly fileColumns: FileColumn[],
  ) {
    super(issues);
  }
}

export const MAX_PASSED_OVER = 50;
const MAX_SHOWN_LENGTH = 80;

/** Enough of some cells to know them by. A long cell is cut before it is copied. */
export function excerpt(cells: readonly string[]): string {
  const starts = cells.slice(0, 40).map((cell) => cell.slice(0, 2 * MAX_SHOWN_LENGTH).trim());
  const letters = [...starts.filter(Boolean).join(' ')];
  return (
    letters.slice(0, MAX_SHOWN_LENGTH).join('') + (letters.length > MAX_SHOWN_LENGTH ? '…' : '')
  );
}
