import { at } from '../arrays.js';
import { isBlankEntry, MAX_BOXES } from '../boxes.js';
import { isListValue, type Value } from '../form.js';
import { CARRIED, type CellMark, CORRECT, earnsCredit, emptyBoxes } from '../marking/marks.js';
import { markOf, type Mistake, mistake } from '../marking/step-rules.js';
import type { Exact } from '../numbers/exact.js';
import { counted } from '../words.js';
import { sameValue } from './formulas.js';
import { type Formula, UNRELATED } from './trace.js';

/** A list in boxes, whose entries are marked one by one. */
export interface Entries<From, Entry> {
  values: (from: From) => readonly Entry[];
  /** What is wrong with one entry. `isExplained` says that a known mistake gives exactly this entry. */
  mistake: (written: Entry, index: number, from: From) => Mistake & { isExplained?: boolean };
  /** Whether an entry is right although it is not the one in `values`, as after a tie. */
  alsoAccepts?: (written: Entry, index: number, from: From) => boolean;
  /** Whether a box may be left empty, as that of a vertex which is done with. */
  isOptional?: (index: number, from: From) => boolean;
}

/** With more entries than this that no known mistake explains, nothing carries from the row. */
const MOST_SLIPS = 2;

const EMPTY_BOX = mistake('blank', () => 'This box is empty.');

/**
 * The formula of a list in boxes. Its kind declares the code `wrong-length`. The cell takes the code
 * of its first explained mistake, or else of its first.
 */
export function entryByEntry<From, Entry extends Exact | string>(
  list: Entries<From, Entry>,
): Formula<From, readonly Entry[]> {
  const isRight = (entry: Entry, value: Entry, index: number, from: From): boolean =>
    sameValue(entry, value) ||
    (isBlankEntry(entry)
      ? list.isOptional?.(index, from)
      : list.alsoAccepts?.(entry, index, from)) === true;
  return {
    value: list.values,
    accepts: (written, values, from) =>
      written.length === values.length &&
      written.every((entry, index) => isRight(entry, at(values, index), index, from)),
    filledIn: (written, values) => {
      if (written.length !== values.length) return values;
      if (!written.some(isBlankEntry)) return written;
      return written.map((entry, index) => (isBlankEntry(entry) ? at(values, index) : entry));
    },
    mistake: (written, values, from) => {
      if (written.length !== values.length) return wrongLength(written, values);
      const entries = written.map((entry, index): ReturnType<typeof list.mistake> | undefined => {
        if (isRight(entry, at(values, index), index, from)) return undefined;
        return isBlankEntry(entry) ? EMPTY_BOX : list.mistake(entry, index, from);
      });
      const off = entries.filter((found) => found !== undefined);
      const wrong = off.filter((found) => found !== EMPTY_BOX);
      const first = wrong.find(({ isExplained }) => isExplained) ?? wrong[0];
      if (!first)
        return { ...EMPTY_BOX, message: () => emptyBoxes(off.length).message ?? '', entries };
      if (wrong.filter(({ isExplained }) => !isExplained).length > MOST_SLIPS) return UNRELATED;
      const others = (): string =>
        off.length > 1
          ? ` Check ${counted(off.length - 1, 'other box', 'other boxes')} here too.`
          : '';
      return { ...first, message: () => first.message() + others(), entries };
    },
  };
}

/** A list that has lost or gained one entry, and is otherwise right, is a slip of the pen. */
function wrongLength(
  written: readonly (Exact | string)[],
  values: readonly (Exact | string)[],
): Mistake {
  const [short, long] = written.length < values.length ? [written, values] : [values, written];
  const gap = long.findIndex((entry, index) => !sameValue(entry, short[index] ?? false));
  const isNear = sameValue(long.toSpliced(gap, 1) as Value, short as Value);
  const message = (): string =>
    `This list has ${counted(written.length, 'entry', 'entries')}. It needs ${values.length}, one for each box.`;
  return { ...mistake('wrong-length', message), carriesNothing: !isNear };
}

/**
 * The mark of each box of a cell that is not correct: `right` is the list for the problem as set.
 * Undefined if the cell is marked as a whole.
 */
export function markEntries(
  written: Value | undefined,
  right: Value | undefined,
  cell: CellMark | Mistake,
): CellMark[] | undefined {
  if (written === undefined || right === undefined) return undefined;
  if (!isListValue(written) || !isListValue(right)) return undefined;
  if (written.length !== right.length || right.length > MAX_BOXES) return undefined;
  const isCarried = 'verdict' in cell && earnsCredit(cell);
  const found = 'verdict' in cell ? undefined : cell.entries;
  const marks = written.map((entry, index): CellMark => {
    if (sameValue(entry, at<Exact | string>(right, index))) return CORRECT;
    const own = found?.[index];
    if (own) return markOf(own);
    if (isBlankEntry(entry) && (isCarried || found)) return CORRECT;
    return isCarried || found ? CARRIED : { verdict: 'wrong', code: cell.code };
  });
  return marks.every(earnsCredit) === isCarried ? marks : undefined;
}
