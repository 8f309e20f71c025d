import type { FormSlot } from '#engine';
import type { Line } from '../files/line.js';

/** A line of the file that belongs to the table, as opposed to a title, the header or a field. */
export interface TableLine {
  line: Line;
  /** The cells before the first label, without the blank ones at the end. */
  unlabelled: string[];
  /** The cells that follow a column's label, as the 6 does in "Sum = 6". */
  labelled: { column: FormSlot; cells: string[] }[];
  /** The line began with "Step 1:" or the like, which has been removed from its first cell. */
  hasStep: boolean;
  /** How many blank lines stand between this line of the table and the one before. */
  blanksBefore: number;
}
