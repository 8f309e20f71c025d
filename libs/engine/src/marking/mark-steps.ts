import type { AnswerRow } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import {
  type Alignment,
  finish,
  MISTAKE,
  OPEN_SKIP,
  type PendingRow,
  placeAsNext,
  placeRow,
} from './alignment.js';
import {
  BLANK,
  type CellMark,
  type CellMarks,
  earnsCredit,
  extra,
  type RowMark,
  wrong,
} from './marks.js';
import { markOf, type StepRules } from './step-rules.js';
import { stepsToCome, type Tracks } from './tracks.js';

const BEAM_WIDTH = 4;
/** In a table of open length, alignments that have reached the same step may differ in its move. */
const OPEN_BEAM_WIDTH = 12;
/** A skipped step may have been any of many moves there, so only the best alignments try one. */
const OPEN_SKIPPING = 2;
/** An alignment that needs this many more mistakes than the best is given up. */
const BEAM_MARGIN = 2;
/** With this many mistakes, and in most rows, the score is low however the rows are lined up. */
const HOPELESS = 4;
/** With this many mistakes, and more than there are steps so far, skipped steps are no longer tried. */
const LOST = 30;

export interface MarkedSteps<State> {
  rows: RowMark[];
  /** Where the work ends, for marking the fields that follow from it. */
  end: Tracks<State>;
}

/**
 * Marks the trace of an algorithm. Rows are lined up with steps by a beam search for the alignment with
 * the fewest mistakes, so a skipped or repeated step is one mistake. It branches only at a wrong
 * row, and its work is linear in the number of rows.
 */
export function markSteps<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  rows: readonly AnswerRow<Row>[],
): MarkedSteps<State> {
  const own = rules.ownStart === undefined ? [] : [rules.ownStart];
  const start: Alignment<State> = { tracks: { truth: rules.start, own }, step: 0, cost: 0 };
  const plain = rowForStep(rules, start, rows);
  const best = plain && plain.cost < 2 * MISTAKE ? plain : at(searched(rules, start, rows), 0);
  const marks: RowMark[] = [];
  for (let link = best.marked; link; link = link.before) marks.push(settled(link.row));
  return { rows: marks.reverse(), end: best.tracks };
}

/** Whether a table is sure to have `least` mistakes or more. It is much quicker than marking it. */
export function hasSeveralMistakes<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  rows: readonly AnswerRow<Row>[],
  least = 2,
): boolean {
  const start: Alignment<State> = { tracks: { truth: rules.start, own: [] }, step: 0, cost: 0 };
  const limit = least * MISTAKE;
  const plain = rowForStep(rules, start, rows, limit);
  return plain ? plain.cost >= limit : searched(rules, start, rows, limit).length === 0;
}

/**
 * Takes each row as the next step, up to the second wrong one. Undefined if only a search can tell.
 * Any other way to line up a table of the right length has a skipped step and an extra row, so with
 * fewer than two wrong rows there is no need to search. On a route of another length, one wrong cell
 * is still likelier than a skipped step.
 */
function rowForStep<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  start: Alignment<State>,
  rows: readonly AnswerRow<Row>[],
  limit = 2 * MISTAKE,
): Alignment<State> | undefined {
  const isRightLength = rows.length === rules.stepsLeft(rules.start);
  if (!isRightLength && !rules.isOpenLength) return undefined;
  let alignment: Alignment<State> | undefined = start;
  for (const row of rows) {
    alignment = placeAsNext(rules, alignment, row);
    if (!alignment || (!isRightLength && alignment.cost >= OPEN_SKIP)) return undefined;
    if (alignment.cost >= limit) return alignment;
  }
  return stepsToCome(rules, alignment.tracks) === 0 ? finish(rules, alignment) : undefined;
}

/** The alignments that cost less than `limit`, cheapest first. */
function searched<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  start: Alignment<State>,
  rows: readonly AnswerRow<Row>[],
  limit = Infinity,
): Alignment<State>[] {
  const mostSkipping = rules.isOpenLength ? OPEN_SKIPPING : BEAM_WIDTH;
  const mayBeLonger = rules.isOpenLength === true || goesOnPastTheEnd(rules, rows);
  let beam = [start];
  rows.forEach((row, index) => {
    const { cost = 0, step = 0 } = beam[0] ?? {};
    const context = {
      rowsAfter: rows.length - index - 1,
      blanksBefore: row.number - (rows[index - 1]?.number ?? 0) - 1,
      isFirst: index === 0,
      mostSkipped: cost >= LOST && cost > step ? 0 : limit / MISTAKE - 1 - cost,
    };
    const placed = beam
      .flatMap((alignment, rank) =>
        placeRow(
          rules,
          alignment,
          row,
          rank < mostSkipping ? context : { ...context, mostSkipped: 0 },
        ),
      )
      .filter(({ cost }) => cost < limit);
    beam = placed.length > 1 ? narrowed(rules, placed, context.rowsAfter, mayBeLonger) : placed;
  });
  return beam
    .map((alignment) => finish(rules, alignment))
    .filter(({ cost }) => cost < limit)
    .sort((a, b) => a.cost - b.cost);
}

/** Whether a table that is too long may end in optional rows, such as edges after the tree is complete. */
function goesOnPastTheEnd<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  rows: readonly AnswerRow<Row>[],
): boolean {
  if (rows.length <= rules.stepsLeft(rules.start)) return false;
  let state = rules.start;
  while (rules.stepsLeft(state) > 0) state = rules.advance(state);
  return rules.judge(state, at(rows, -1).cells) !== undefined;
}

/** The most promising alignments, one for each step reached. */
function narrowed<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  alignments: readonly Alignment<State>[],
  rowsAfter: number,
  mayBeLonger: boolean,
): Alignment<State>[] {
  const mismatch = (state: State): number => Math.abs(rules.stepsLeft(state) - rowsAfter);
  const ranked = alignments
    .map((alignment) => {
      const { truth, own } = alignment.tracks;
      const toCome = mayBeLonger
        ? Math.max(stepsToCome(rules, alignment.tracks) - rowsAfter, 0)
        : Math.min(mismatch(truth), ...own.map(mismatch));
      return { alignment, outlook: alignment.cost + toCome };
    })
    .sort((a, b) => a.outlook - b.outlook);
  const { cost, step } = at(ranked, 0).alignment;
  const widest = rules.isOpenLength ? OPEN_BEAM_WIDTH : BEAM_WIDTH;
  const width = cost >= HOPELESS && 2 * cost > step ? 1 : widest;
  const kept: Alignment<State>[] = [];
  for (const { alignment, outlook } of ranked) {
    if (kept.length === width || outlook > at(ranked, 0).outlook + BEAM_MARGIN) break;
    if (rules.isOpenLength || !kept.some((other) => other.step === alignment.step))
      kept.push(alignment);
  }
  return kept;
}

function settled(row: PendingRow): RowMark {
  const { cells: pending, answerRow, optional, isForced, isUnneeded, isSurplus } = row;
  const cells: CellMarks = {};
  let rest: CellMark | undefined;
  for (const key in pending) {
    const cell = pending[key];
    if (cell && 'restOfRow' in cell && cell.restOfRow) rest = wrong(cell.code, cell.restOfRow);
  }
  for (const key in pending) {
    let cell = pending[key] ?? BLANK;
    if (rest && 'verdict' in cell && earnsCredit(cell)) cell = rest;
    const mark = 'verdict' in cell ? cell : markOf(cell);
    const entries = mark.verdict === 'correct' ? undefined : row.markEntries?.(key, cell);
    if (!isSurplus) cells[key] = entries ? { ...mark, entries } : mark;
    else if (mark.verdict === 'wrong') cells[key] = { ...mark, verdict: 'extra' };
    else
      cells[key] = extra('extra-row', 'This row comes after the last step, and it has a mistake.');
  }
  return { cells, answerRow, optional, isForced, isUnneeded };
}
