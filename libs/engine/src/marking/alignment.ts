import type { AnswerRow } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { BLANK, CARRIED, type CellMark, extra, markAll, type RowMark } from './marks.js';
import type { Mistake, StepRules } from './step-rules.js';
import {
  type MarkedStep,
  progressOf,
  restateStep,
  skipStep,
  stepsToCome,
  takeRow,
  type Tracks,
} from './tracks.js';

/** A row whose messages are not yet written, since its alignment may still be given up. */
export interface PendingRow extends Omit<RowMark, 'cells'> {
  cells: Record<string, CellMark | Mistake>;
  /** It lies past the last step, so it earns nothing if it has a mistake. */
  isSurplus?: boolean;
  markEntries?: (column: string, cell: CellMark | Mistake) => CellMark[] | undefined;
}

/** One way to line up the rows read so far with the algorithm's steps. */
export interface Alignment<State> {
  tracks: Tracks<State>;
  /** Steps used up, written or not. */
  step: number;
  /** About one for each mistake that this alignment accuses the student of. */
  cost: number;
  /** Whether a step was skipped, whose row may yet come late. */
  hasGap?: boolean | undefined;
  /** Its rows, newest first. Alignments share their common beginning. */
  marked?: { row: PendingRow; before: Alignment<State>['marked'] } | undefined;
}

export const MISTAKE = 1;
/** Added for a row with no sound cell, and in proportion for one with some. */
const WHOLE_ROW = 0.5;
/** Decides ties in favour of the simpler alignment. */
const SLIGHT = 0.01;
/** Among many legal moves, some skipped one often fits a slip by chance, so a slip is likelier. */
export const OPEN_SKIP = 1.25;
/** Steps in a row that may be skipped with no blank rows to show it. */
const MAX_UNMARKED_SKIP = 8;

/** With more steps than this to go, searching at every slip would make marking slow. */
const LONG_TABLE = 30;

const SKIPPED: CellMark = {
  verdict: 'missing',
  code: 'skipped-step',
  message: 'A step is missing here: your next row belongs to a later step.',
};
const NOT_NEEDED: CellMark = { ...CARRIED, message: 'Your table ended before this step.' };
const REPEATED = extra('repeated-step', 'This row repeats an earlier step.');
const REPEATED_OR_LATE = extra(
  'repeated-step',
  'This row repeats an earlier step, or it belongs in an earlier place where a step is missing.',
);
const STRAY = extra('extra-row', 'This row is not one of the steps.');
const PAST_THE_END = extra('extra-row', 'The table was already finished before this row.');

export function placeAsNext<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
  row: AnswerRow<Row>,
): Alignment<State> | undefined {
  const outcome = takeRow(rules, from.tracks, row.cells, row.number);
  return outcome && asStep(rules, from, outcome, row);
}

/** Every reasonable way to place the next row: as the next step, as a later one, or as none. */
export function placeRow<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
  row: AnswerRow<Row>,
  context: { rowsAfter: number; blanksBefore: number; isFirst: boolean; mostSkipped: number },
): Alignment<State>[] {
  const outcome = takeRow(rules, from.tracks, row.cells, row.number);
  const stepsLeft = stepsToCome(rules, from.tracks);
  // Where the rows are as many as the steps, one wrong cell is most likely just that.
  const isPlainSlip =
    stepsLeft > LONG_TABLE &&
    stepsLeft === context.rowsAfter + 1 &&
    outcome?.isRelated &&
    outcome.losses === 1;
  if (outcome && (outcome.losses === 0 || isPlainSlip)) {
    return [asStep(rules, from, outcome, row)];
  }

  const placed = [asExtra(rules, from, row)];
  if (outcome) placed.unshift(asStep(rules, from, outcome, row));

  const unwritten = Math.max(stepsLeft - context.rowsAfter - 1, 0);
  const near = Math.min(unwritten + 1, rules.isOpenLength ? 2 : MAX_UNMARKED_SKIP);
  const far = context.blanksBefore || (context.isFirst ? unwritten : 0);
  let skipped = from;
  for (let count = 1; count <= Math.min(Math.max(near, far), context.mostSkipped); count++) {
    if (stepsToCome(rules, skipped.tracks) <= (rules.isOpenLength ? 0 : 1)) break;
    const mark =
      count <= context.blanksBefore ? BLANK : rules.skipped?.(skipped.tracks.truth, row.cells);
    const cells = markAll(rules.columns, mark ?? SKIPPED);
    const cost = rules.isOpenLength ? OPEN_SKIP : MISTAKE + SLIGHT;
    const after = skipStep(rules, skipped.tracks);
    const slipped =
      count === 1 ? rules.afterUnwrittenSlip?.(progressOf(rules, from.tracks), row.cells) : [];
    for (const state of slipped ?? []) after.push({ ...at(after, 0), own: [state] });
    const ways = after.map((tracks) => ({
      ...extend(rules, skipped, { cells }, cost, tracks),
      hasGap: true,
    }));
    skipped = at(ways, 0);
    if (count > near && count !== far) continue;
    for (const way of count <= 2 ? ways : [skipped]) {
      const later = takeRow(rules, way.tracks, row.cells, row.number);
      // A skipped step is no explanation if the row fits worse after it.
      const fits = later?.isRelated && later.distance <= (outcome?.distance ?? Infinity);
      if (fits && later.losses < rules.columns.length) {
        placed.push(asStep(rules, way, later, row));
        if (later.losses === 0 && !rules.isOpenLength) break;
      }
    }
  }
  return placed;
}

/** Adds the steps that the answer stops short of. */
export function finish<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
): Alignment<State> {
  const { truth, own } = from.tracks;
  let state = progressOf(rules, from.tracks);
  if (rules.stepsLeft(state) === 0)
    return rules.isOpenLength ? withTruthFinished(rules, from) : from;
  const isExcused = isOwnFinished(rules, from.tracks);
  const mark = isExcused ? NOT_NEEDED : (rules.stoppedEarly?.(own[0] ?? truth) ?? BLANK);
  const row = { cells: markAll(rules.columns, mark), isUnneeded: isExcused };
  // The last step may be overlooked like any other, and then the fields follow from the rest.
  const isOverlooked =
    rules.overlook && !isExcused && from.step > 0 && rules.stepsLeft(truth) === 1;
  const ownAtEnd = isOverlooked
    ? at(skipStep(rules, from.tracks), 0).own
    : endsOfShortTable(rules, from);
  let alignment = from;
  while (rules.stepsLeft(state) > 0) {
    state = rules.advance(state);
    const tracks = { ...from.tracks, truth: rules.isOpenLength ? truth : state, own: ownAtEnd };
    const cost = rules.isShown?.(alignment.step) ? 0 : isExcused ? 2 * SLIGHT : MISTAKE;
    alignment = extend(rules, alignment, { ...row }, cost, tracks);
  }
  return withTruthFinished(rules, alignment);
}

/** In a table of open length, the student's own work may end before the right work does. */
function withTruthFinished<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
): Alignment<State> {
  let { truth } = from.tracks;
  while (rules.stepsLeft(truth) > 0) truth = rules.advance(truth);
  return { ...from, tracks: { ...from.tracks, truth } };
}

/**
 * What the fields under an unfinished table may follow from. One missing step may have been
 * overlooked, or only not written down. With more missing, the table has no result to carry.
 */
function endsOfShortTable<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  { tracks: { truth, own, lostAt }, step }: Alignment<State>,
): readonly State[] {
  const stopped = own.length > 0 || lostAt !== undefined || step === 0 ? own : [truth];
  return stopped.flatMap((state) => {
    const stepsLeft = rules.stepsLeft(state);
    return stepsLeft === 0 ? [state] : stepsLeft === 1 ? [state, rules.advance(state)] : [];
  });
}

/** After a lost item, the student's own work ends early through no further mistake. */
function isOwnFinished<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  { own }: Tracks<State>,
): boolean {
  return own.some((state) => rules.stepsLeft(state) === 0);
}

function asStep<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
  { cells, losses, distance, after }: MarkedStep<State>,
  { cells: written, number: answerRow }: AnswerRow<Row>,
): Alignment<State> {
  const stepsLeft = stepsToCome(rules, from.tracks);
  const row: PendingRow = { cells, answerRow };
  const { markEntries } = rules;
  if (markEntries) row.markEntries = (key, cell) => markEntries(key, written, after.truth, cell);
  if (losses === 0 && stepsToCome(rules, after) >= stepsLeft) row.optional = true;
  if (losses > 0 && stepsLeft === 0) row.isSurplus = true;
  // Among many legal moves, a skipped one is likelier than several unconnected slips in one row.
  const share = rules.isOpenLength && distance > 1 ? 1 : losses / rules.columns.length;
  const cost = losses === 0 ? 0 : MISTAKE + WHOLE_ROW * share;
  return extend(rules, from, row, cost, after);
}

function asExtra<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
  { cells, number: answerRow }: AnswerRow<Row>,
): Alignment<State> {
  const restated = restateStep(rules, from.tracks, cells);
  const isFinished = stepsToCome(rules, from.tracks) === 0;
  if (restated && !isFinished && isOwnFinished(rules, from.tracks)) {
    // They ran out of work early, and filled the sheet's last line with their result.
    const tracks = { ...restated, truth: rules.advance(restated.truth) };
    const row = { cells: markAll(rules.columns, NOT_NEEDED), answerRow, isUnneeded: true };
    return extend(rules, from, row, 2 * SLIGHT, tracks);
  }
  const repeated = from.hasGap ? REPEATED_OR_LATE : REPEATED;
  const mark = restated ? repeated : isFinished ? PAST_THE_END : STRAY;
  return {
    tracks: restated ?? from.tracks,
    step: from.step,
    hasGap: from.hasGap,
    cost: from.cost + MISTAKE + (restated ? SLIGHT : WHOLE_ROW + SLIGHT),
    marked: { row: { cells: markAll(rules.columns, mark), answerRow }, before: from.marked },
  };
}

function extend<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  from: Alignment<State>,
  row: PendingRow,
  cost: number,
  tracks: Tracks<State>,
): Alignment<State> {
  row.isForced = rules.isForced?.(from.tracks.truth);
  const marked = rules.isShown?.(from.step) ? from.marked : { row, before: from.marked };
  return { tracks, step: from.step + 1, cost: from.cost + cost, hasGap: from.hasGap, marked };
}
