import { at } from '../arrays.js';
import { MAX_BOXES } from '../boxes.js';
import type { Cells } from '../form.js';
import {
  BLANK,
  CARRIED,
  type CellMark,
  type CellMarks,
  CORRECT,
  emptyBoxes,
  type RowMark,
  wrong,
} from '../marking/marks.js';
import { markOf } from '../marking/step-rules.js';
import { BLANK_ENTRY, equal, type Exact } from '../numbers/exact.js';
import { UNRELATED } from '../trace/trace.js';
import { counted } from '../words.js';
import { byFormula, type Column, entriesIn, type Filler, follows, followsFormula } from './fill.js';
import type { Position, WrongFormula } from './recurrence.js';

/** Up to this many wrong entries are slips even in a short list. */
const FEW_ENTRIES = 2;

const FAR_OFF = wrong(
  UNRELATED.code,
  'Most entries of this row do not follow from the given data and your earlier entries.',
);

export interface MarkedRow<Row> {
  mark: RowMark;
  /** What later rows carry from: the row as written, with blank and miscounted cells filled in. */
  own: Required<Row>;
  /** The wrong rules that give a wrong cell of the row, entry for entry. */
  rules: WrongFormula<Row>[];
}

interface MarkedCell<Row> {
  mark: CellMark;
  /** Left out if the cell is marked as a whole. */
  entries?: CellMark[];
  rules?: WrongFormula<Row>[];
}

/** Marks each entry: right for the problem, or following from the student's own, or wrong. */
export function markRow<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  rows: readonly Required<Row>[],
  written: Row,
  writtenBefore: Row | undefined,
): MarkedRow<Row> {
  const row = rows.length;
  // A cell that is blank or of the wrong length is marked as a whole, and nothing in it is believed.
  const whole: CellMarks = {};
  const believed: Record<string, readonly Exact[]> = {};
  for (const column of filler.columns) {
    const { key, list } = column;
    const entries = entriesIn(written, key);
    if (written[key] === undefined) whole[key] = BLANK;
    else if (!list || entries.length === list.length(row)) believed[key] = entries;
    else {
      const due = entriesIn(filler.row(rows, byFormula), key);
      const right = entriesIn(at(filler.solution, row), key);
      const restored = list.mayOmitFirst ? withFirstEntry(entries, due, right) : undefined;
      if (restored) believed[key] = restored;
      else if (isCutAgain(entries, due, entriesIn(writtenBefore ?? {}, key))) whole[key] = CARRIED;
      else whole[key] = markOf(list.wrongLength(entries.length, row));
    }
  }
  const own = filler.row(
    rows,
    (column, place) => {
      const entry = believed[column.key]?.[place.index] ?? BLANK_ENTRY;
      return entry === BLANK_ENTRY ? column.value(place) : entry;
    },
    written,
  );

  const start = { row, index: 0, rows, left: own, written };
  const marked = filler.asked.map((column): MarkedCell<Row> => {
    const mark = whole[column.key];
    const typed = believed[column.key] ?? [];
    return mark ? { mark } : markCell(filler, column, start, typed, row > 0 && !writtenBefore);
  });
  const mark: RowMark = { cells: {} };
  filler.asked.forEach(({ key }, column) => (mark.cells[key] = at(marked, column).mark));
  if (marked.some((cell) => cell.entries)) {
    mark.entries = ([] as CellMark[]).concat(...marked.map((cell) => cell.entries ?? [cell.mark]));
  }
  return { mark, own, rules: marked.flatMap((cell) => cell.rules ?? []) };
}

function markCell<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  column: Column<Row>,
  start: Position<Row>,
  typed: readonly Exact[],
  isAfterGap: boolean,
): MarkedCell<Row> {
  const { solution } = filler;
  const { key, list } = column;
  const { row, rows, left, written } = start;
  const rightRow = at(solution, row);
  const right = entriesIn(rightRow, key);
  const entries = entriesIn(left, key);
  // The entries that count towards the score, apart from the wrong ones.
  const counting: CellMark[] = [];
  const boxes = list && entries.length <= MAX_BOXES ? entries.map(() => CORRECT) : undefined;
  const inBoxes = (found: CellMark): CellMark =>
    boxes && found !== CORRECT ? { ...found, entries: boxes } : found;
  let blanks = 0;
  const off: number[] = [];
  let mark = CORRECT;
  entries.forEach((entry, index) => {
    if (typed[index] === BLANK_ENTRY) {
      if (index === 0 && list?.mayOmitFirst) return;
      blanks++;
      counting.push(BLANK);
      if (boxes) boxes[index] = BLANK;
      return;
    }
    const value = at(right, index);
    const truth = { row, index, rows: solution, left: rightRow, written };
    const isRight = equal(entry, value) || column.alsoRight?.(entry, truth) === true;
    if (!isRight) mark = CARRIED;
    if (!isRight && boxes) boxes[index] = CARRIED;
    if (!isRight && !followsFormula(column, entry, { row, index, rows, left, written })) {
      off.push(index);
    } else if (!list?.isCopy(value, truth)) {
      counting.push(isRight ? CORRECT : CARRIED);
    }
  });
  if (off.length === 0) {
    return { mark: inBoxes(blanks > 0 ? emptyBoxes(blanks) : mark), entries: list && counting };
  }

  const first = { ...start, index: at(off, 0) };
  const firstEntry = at(entries, first.index);
  mark = markOf(column.mistake(firstEntry, column.value(first), first));
  const rules = filler.rules.filter(
    (rule) =>
      rule.column === key &&
      equal(firstEntry, rule.value(first)) &&
      follows(start, key, rule.value),
  );
  if (!list) return { mark, rules };

  const named = nameRule(rules, first, off);
  // The cell's message is about the first of them, so the others need none of their own.
  for (const index of off)
    if (boxes) boxes[index] = { verdict: 'wrong', code: (named ?? mark).code };
  if (!named && off.length > 1) {
    const others = counted(off.length - 1, 'more such entry', 'more such entries');
    mark = { ...mark, message: `${mark.message ?? ''} The row has ${others}.` };
    if ((isAfterGap && list.spreads) || list.isMiscopied?.(start)) {
      return { mark: inBoxes(mark), entries: [mark], rules };
    }
    const isFar = off.length > Math.max(FEW_ENTRIES, entries.length / 2);
    if (isFar && rules.length === 0) return { mark: inBoxes(FAR_OFF) };
  }
  const found = named ?? mark;
  // One slip in a row that was not written may show in a few entries of the next.
  const isOneSlip = isAfterGap && off.length <= FEW_ENTRIES;
  const wrongOnes = isOneSlip ? found : off.map(() => found);
  return { mark: inBoxes(found), entries: counting.concat(wrongOnes), rules };
}

function nameRule<Row>(
  rules: readonly WrongFormula<Row>[],
  first: Position<Row>,
  off: readonly number[],
): CellMark | undefined {
  for (const rule of rules) {
    const message = rule.message?.(first, off);
    if (message) return wrong(rule.code, message);
  }
  return undefined;
}

/** Puts back a first entry that was left out. Undefined if the list has lost another one instead. */
function withFirstEntry(
  entries: readonly Exact[],
  due: readonly Exact[],
  right: readonly Exact[],
): readonly Exact[] | undefined {
  if (entries.length !== due.length - 1) return undefined;
  const endsLike = (list: readonly Exact[], from: number): boolean =>
    entries.every((entry, index) => index < from || equal(entry, at(list, index + 1)));
  if (endsLike(right, 0)) return right;
  if (endsLike(due, 0)) return due;
  const lost = entries.findIndex((entry, index) => !equal(entry, at(due, index)));
  return lost < 0 || endsLike(due, lost) ? undefined : [at(due, 0), ...entries];
}

/** Someone who leaves off the last entry, or adds one, is likely to do so in every row. */
function isCutAgain(
  entries: readonly Exact[],
  due: readonly Exact[],
  before: readonly Exact[],
): boolean {
  return (
    entries.length === before.length &&
    Math.abs(entries.length - due.length) === 1 &&
    entries.every((entry, index) => equal(entry, due[index] ?? entry))
  );
}
