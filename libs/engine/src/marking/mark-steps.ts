import type { AnswerRow } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import {
  type Alignment,
  finish,
  MISTAKE,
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
import type { StepRules } from './step-rules.js';
import type { Tracks } from './tracks.js';

const BEAM_WIDTH = 4;
/** An alignment that needs this many more mistakes than the best is given up. */
const BEAM_MARGIN = 2;
/** With this many mistakes, and in most rows, the score is low however the rows are lined up. */
const HOPELESS = 4;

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
  const best = plain && plain.cost < 2 * MISTAKE ? plain : searched(rules, start, rows);
  const marks: RowMark[] = [];
  for (let link = best.marked; link; link = link.before) marks.push(settled(link.row));
  return { rows: marks.reverse(), end: best.tracks };
}

/** Whether a table is sure to have two mistakes or more. It is much quicker than marking it. */
export function hasSeveralMistakes<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  rows: readonly AnswerRow<Row>[],
): boolean {
  const start: Alignment<State> = { tracks: { truth: rules.start, own: [] }, step: 0, cost: 0 };
  const plain = rowForStep(rules, start, rows);
  if (plain) return plain.cost >= 2 * MISTAKE;
  // A table of another length is lined up in every way that has fewer than two mistakes so far.
  let open = [start];
  for (const [index, row] of rows.entries()) {
    open = open
      .flatMap((alignment) => placeRow(rules, alignment, row, contextOf(rows, index)))
      .filter(({ cost }) => cost < 2 * MISTAKE);
  }
  return open.length === 0;
}

function contextOf(rows: readonly AnswerRow[], index: number): Parameters<typeof placeRow>[3] {
  return {
    rowsAfter: rows.length - index - 1,
    blanksBefore: at(rows, index).number - (rows[index - 1]?.number ?? 0) - 1,
    isFirst: index === 0,
  };
}

/**
 * Takes each row as the next step, up to the second wrong one. Undefined unless the table has the
 * right length. Any other way to line such a table up has a skipped step and an extra row, so with
 * fewer than two wrong rows there is no need to search.
 */
function rowForStep<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  start: Alignment<State>,
  rows: readonly AnswerRow<Row>[],
): Alignment<State> | undefined {
  if (rows.length !== rules.stepsLeft(rules.start)) return undefined;
  let alignment: Alignment<State> | undefined = start;
  for (const row of rows) {
    alignment = placeAsNext(rules, alignment, row);
    if (!alignment || alignment.cost >= 2 * MISTAKE) return alignment;
  }
  return rules.stepsLeft(alignment.tracks.truth) === 0 ? alignment : undefined;
}

function searched<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  start: Alignment<State>,
  rows: readonly AnswerRow<Row>[],
): Alignment<State> {
  let beam = [start];
  rows.forEach((row, index) => {
    const context = contextOf(rows, index);
    const placed: Alignment<State>[] = [];
    for (const alignment of beam) placed.push(...placeRow(rules, alignment, row, context));
    beam = placed.length > 1 ? narrowed(rules, placed, context.rowsAfter) : placed;
  });
  return beam
    .map((alignment) => finish(rules, alignment))
    .reduce((cheapest, other) => (other.cost < cheapest.cost ? other : cheapest));
}

/** The most promising alignments, one for each step reached. */
function narrowed<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  alignments: readonly Alignment<State>[],
  rowsAfter: number,
): Alignment<State>[] {
  const mismatch = (state: State): number => Math.abs(rules.stepsLeft(state) - rowsAfter);
  const ranked = alignments
    .map((alignment) => {
      const { truth, own } = alignment.tracks;
      const toCome = Math.min(mismatch(truth), ...own.map(mismatch));
      return { alignment, outlook: alignment.cost + toCome };
    })
    .sort((a, b) => a.outlook - b.outlook);
  const { cost, step } = at(ranked, 0).alignment;
  const width = cost >= HOPELESS && 2 * cost > step ? 1 : BEAM_WIDTH;
  const kept: Alignment<State>[] = [];
  for (const { alignment, outlook } of ranked) {
    if (kept.length === width || outlook > at(ranked, 0).outlook + BEAM_MARGIN) break;
    if (!kept.some((other) => other.step === alignment.step)) kept.push(alignment);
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
    const mark = 'verdict' in cell ? cell : wrong(cell.code, cell.message());
    if (!isSurplus) cells[key] = mark;
    else if (mark.verdict === 'wrong') cells[key] = { ...mark, verdict: 'extra' };
    else cells[key] = extra('extra-row', 'This row is past the last step, and is not all sound.');
  }
  return { cells, answerRow, optional, isForced, isUnneeded };
}
