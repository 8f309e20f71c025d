import type { Codes } from '../marking/codes.js';
import type { KeyedTable } from '../marking/keyed-rows.js';
import type { WrongRule } from '../marking/marker.js';
import type { CellMark } from '../marking/marks.js';
import type { Mistake } from '../marking/step-rules.js';
import type { Exact } from '../numbers/exact.js';
import type { End, Formula, Formulas } from '../trace/trace.js';

/** What an entry is worked out from. Numbers are the student's own, with blanks filled in. */
export interface Position<Row> {
  /** Counted from 0. */
  row: number;
  /** Its place in a list, from 0. It is 0 in a column of single numbers. */
  index: number;
  /** The table, of which a formula may read the rows before `row`. */
  rows: readonly Required<Row>[];
  /** The entry's own row, of which a formula may read the entries before it. */
  left: Required<Row>;
  /** That row with its blanks, so that a message need not give a blank cell away. */
  written: Row;
}

/** What the fields are worked out from. */
export interface Table<Row> {
  rows: readonly Required<Row>[];
  /** The same rows as they were written. A missing one is empty. */
  written: readonly Row[];
}

/** Where an entry stands. Row -1 is the starting row, which is given. */
export interface EntryPlace {
  row: number;
  index: number;
  /** By default, that of the formula which names the place, or else the last. */
  column?: string;
}

/** One of the candidates that an entry is the best of. */
export interface Way {
  value: Exact;
  from: readonly EntryPlace[];
  /** The candidate in words, with its working: "take B: 3 + 4". */
  text: () => string;
}

/** How each entry of a column comes about. */
export interface EntryFormula<Row> extends Omit<Formula<Position<Row>, Exact>, 'accepts'> {
  /** Where the entry is a decision: the values that a simulated student decides among. */
  choices?: (place: Position<Row>) => readonly Exact[];
  /** For pictures. The entry comes from the first way that has its value, and so does the traceback. */
  ways?: (place: Position<Row>) => readonly Way[];
  /** Set if the cell holds a list of entries. Each then counts as a row does in other tables. */
  list?: EntryList<Row>;
  /** Whether an entry other than `value` is right too, as after a tie. `place` is in the right table. */
  alsoRight?: (entry: Exact, place: Position<Row>) => boolean;
  /** Whether an entry other than `value` follows from the student's own table too. */
  alsoFollows?: (entry: Exact, place: Position<Row>) => boolean;
}

export interface EntryList<Row> {
  length: (row: number) => number;
  wrongLength: (count: number, row: number) => Mistake;
  /** Whether a right entry only copies a given or an earlier entry. It then earns nothing. */
  isCopy: (value: Exact, place: Position<Row>) => boolean;
  /** The first entry is a border, such as that for capacity 0, which many people leave out. */
  mayOmitFirst?: boolean;
  /** One wrong entry may change many in the next row, which is then one mistake if this row is missing. */
  spreads?: boolean;
  /** Whether one miscopied given explains the whole list, which is then a single mistake. */
  isMiscopied?: (place: Position<Row>) => boolean;
}

/**
 * A wrong rule, as the same recurrence with the formula of one column replaced. With `showsOnce` it
 * is one mistake however many rows follow it, as counting from 1 is.
 */
export interface WrongFormula<Row> extends Omit<WrongRule<Row, never>, 'work' | 'explains'> {
  column: keyof Row & string;
  value: (place: Position<Row>) => Exact;
  /** What to say of a list that follows the rule, if its wrong entries are a sign of that. */
  message?: (first: Position<Row>, indexes: readonly number[]) => string | undefined;
}

/**
 * A table with one row for each given name, and a formula for each entry. From this the engine
 * derives solving, marking, carrying, the names of wrong rules and simulated students.
 */
export interface Recurrence<Row, Fields> extends Pick<
  KeyedTable<Row>,
  'keys' | 'keyColumn' | 'headings'
> {
  /** The columns that are asked for, from left to right. */
  cells: { [Key in keyof Row]?: EntryFormula<Row> };
  fields: Formulas<End<Table<Row>, Fields>, Fields>;
  codes: Codes;
  /** A function, because a right answer never needs them. */
  misconceptions: () => readonly WrongFormula<Row>[];
  /** An entry of a missing row, for a student who overlooked it rather than did it in their head. */
  overlooked?: (place: Position<Row>) => Exact;
  /** The mark for a row that is missing before the last one, if there is more to say than "blank". */
  skipped?: CellMark;
}
