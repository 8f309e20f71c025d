import type { Exact } from './numbers/exact.js';
import type { UnreadableCell } from './reading/unreadable-cell.js';
import type { Slot } from './sheet.js';

export type Value = Exact | readonly Exact[] | string | readonly string[] | boolean;

/** A row, or the fields, as read. A blank cell has no entry. */
export type Cells = Partial<Record<string, Value>>;

/** What the problem alone (never its solution) says of a cell, to settle "1,250" or "1 1/2". */
export interface NumberHints {
  whole: boolean;
  least: Exact;
  /** If it is a `timeOfDay`, the cell is read as one. */
  most: Exact;
  /** Whether a list has the shape of a right one, after `rowsBefore` written rows. */
  fits?: (values: readonly Exact[], rowsBefore: number) => boolean;
}

/** The two vertices of each edge, by the edge's name. */
export type EdgeEnds = ReadonlyMap<string, readonly [from: string, to: string]>;

/** A slot with what the readers need to know of it. */
export interface FormSlot extends Slot {
  /** Other headings and labels that people give it. */
  aliases?: readonly string[];
  /**
   * Those of its headings that people also put over something else: "Weight" may be the weight
   * taken or the item's own. In a table with other columns, the reader does not rely on them.
   */
  vagueHeadings?: readonly string[];
  hints?: NumberHints;
  /** For an `edge`: the ends of each of its choices. */
  ends?: EdgeEnds;
  /** What people write, in lower case, where this cell has no value: "∞" for a ratio. */
  blanks?: readonly string[];
  /**
   * With `none`, for a column in which nothing is a usual answer, as "no eviction" is. A blank in a
   * row that is otherwise filled in then means none, and so do "no", "n/a", "0" and a cross.
   */
  blankIsNone?: boolean;
  /** For a field of names: whether the other fields say that it has none, so that it may stay blank. */
  isEmptyBeside?: (fields: Cells) => boolean;
  /** Rewrites text that is not one of the choices before it is read: "slot 3" becomes "3". */
  respell?: (text: string) => string;
  /** The list holds what is added up, so "2+4=6" means 2 and 4. */
  summands?: boolean;
  /**
   * Every row's list adds up to the same as this column's list in `start`. The reader of files uses
   * this to tell which cells of a line belong to the list.
   */
  keepsSum?: boolean;
  /** The number is a ratio, so "16:11" and "16 to 11" mean 16/11. */
  isRatio?: boolean;
  /** The number is an amount of an item, so "20 (2/3)" means 20, which is 2/3 of the item. */
  isAmount?: boolean;
  /** With `lengths`: each row is a diagonal of a triangular table, which a file may hold as it is. */
  isDiagonal?: boolean;
  /** It is on the sheet only if `ask` names it. */
  isExtra?: boolean;
  /** For a column of states: its label if it is asked for before each step, as `${key}Before`. */
  before?: string;
  /** Set by the engine on such a column: the key of the one that it comes from. */
  insteadOf?: string;
  /** For a `name` that is no choice from a list: gives the clean form of what was typed. */
  read?: (typed: string) => string | UnreadableCell;
  /** How a prompt names it, where "the" and its label will not do: "whether you take it". */
  phrase?: string;
  /** It may be asked for only with one of these. `because` follows its label: "is only a count". */
  needs?: { oneOf: readonly string[]; because: string };
}

/** The cells that an answer is read into. */
export interface Form {
  columns: readonly FormSlot[];
  fields: readonly FormSlot[];
  /** The starting row, which a student may copy above their first step. */
  start?: Cells;
  /** See `Sheet`. A file may then hold the matrices as people write them. */
  startMatrix?: readonly Cells[];
  /** With `startMatrix`: the names of the matrices that the table has. */
  askedMatrices?: readonly string[];
  /** A longer table is sent back unmarked. */
  maxRows?: number;
  /** What the kind could ask for and this sheet does not. In a file, it is passed over. */
  unasked?: Pick<Form, 'columns' | 'fields'>;
}

type TypeOf<V> = V extends boolean
  ? 'boolean'
  : V extends string
    ? 'name' | 'code'
    : V extends readonly string[]
      ? 'names'
      : V extends readonly Exact[]
        ? 'numbers'
        : 'number';

/** A slot whose `type` reads into the type that its key has in `Shape`. */
export type SlotOf<Shape> = {
  [Key in keyof Shape & string]: FormSlot & { key: Key; type: TypeOf<NonNullable<Shape[Key]>> };
}[keyof Shape & string];

export interface FormOf<Row, Fields> {
  columns: readonly SlotOf<Row>[];
  fields: readonly SlotOf<Fields>[];
  start?: Row;
  startMatrix?: readonly Row[];
  askedMatrices?: readonly string[];
  maxRows?: number;
}

export function isList(slot: Slot): boolean {
  return slot.type === 'numbers' || slot.type === 'names';
}

export function isListValue(value: Value): value is readonly Exact[] | readonly string[] {
  return Array.isArray(value);
}

/** One entry of a `grouped` list. Its names hold no commas or brackets. */
export function writeGroup(names: readonly string[]): string {
  return `{${names.join(', ')}}`;
}

export function namesInGroup(group: string): string[] {
  return group.slice(1, -1).split(', ');
}

/** Every number in some cells, lists included. */
export function numbersIn(cells: Cells): Exact[] {
  return Object.values(cells)
    .flatMap((value) => value ?? [])
    .filter((value) => typeof value === 'object');
}
