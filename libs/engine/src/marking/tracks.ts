import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { isDecision } from './codes.js';
import { afterUnrelated, BLANK, CARRIED, type CellMark, CORRECT } from './marks.js';
import {
  type Mistake,
  mistake,
  FOLLOWS,
  isUnwritten,
  type Judgement,
  type StepRules,
} from './step-rules.js';

const MAX_OWN_STATES = 6;

/** Where the work stands between two rows: for the problem as set, and as the student has it. */
export interface Tracks<State> {
  /** After legal steps only, with the student's own tie-breaks. */
  truth: State;
  /** What the student may be working from, with what they wrote first. Empty until they slip. */
  own: readonly State[];
  /** The unrelated row since which nothing carries. A right row clears it. */
  lostAt?: number | undefined;
  /** Whether the tracks parted at a wrong decision, and not only at slips. */
  hasWrongDecision?: boolean | undefined;
}

export interface MarkedStep<State> {
  cells: Record<string, CellMark | Mistake>;
  /** Cells that earn nothing. */
  losses: number;
  /** Its mistakes, without the cells that only follow from them. */
  distance: number;
  /** Whether the row is right, carried or a recognisable slip. */
  isRelated: boolean;
  after: Tracks<State>;
}

interface Candidate<State, Row> extends Judgement<State, Row> {
  state: State;
  /** The number of its mistakes, and more if the row is unrelated. */
  distance: number;
}

/** The state from which the steps still to come are counted. */
export function progressOf<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  { truth, own }: Tracks<State>,
): State {
  if (!rules.isOpenLength || own.length === 0) return truth;
  return own.reduce((a, b) => (rules.stepsLeft(b) < rules.stepsLeft(a) ? b : a));
}

export function stepsToCome<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  tracks: Tracks<State>,
): number {
  return rules.stepsLeft(progressOf(rules, tracks));
}

/** Marks one row as the next step. Undefined if no step can follow on any track. */
export function takeRow<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  tracks: Tracks<State>,
  row: Row,
  rowNumber: number,
): MarkedStep<State> | undefined {
  const onTruth = judged(rules, tracks.truth, row);
  const onOwn: Candidate<State, Row>[] = [];
  for (const state of tracks.own) {
    const candidate = judged(rules, state, row);
    if (candidate) onOwn.push(candidate);
  }
  // On a tie the student's own track explains the row, since that is where they said they were.
  let best = onOwn[0] ?? onTruth;
  if (!best) return undefined;
  for (const other of onOwn) if (other.distance < best.distance) best = other;
  if (onTruth && onTruth.distance < best.distance) best = onTruth;

  // After a slip, a student may take one cell from what they wrote and another from what they meant.
  // After a wrong decision they may not, or both a yes and a no would pass in the rows below it.
  const { lostAt, hasWrongDecision } = tracks;
  const isOneState =
    best.distance > 0 && (hasWrongDecision || Object.values(best.findings).includes(FOLLOWS));
  const otherStates = isOneState ? [] : onOwn;
  const cells: MarkedStep<State>['cells'] = {};
  let wrongDecision: Mistake | undefined;
  for (const key of rules.columns) {
    if (best.unmarked?.includes(key) || isUnwritten(row, key)) continue;
    const finding = best.findings[key];
    let cell: CellMark | Mistake;
    if (row[key] === undefined) cell = rules.blank?.(key, row) ?? BLANK;
    else if (onTruth && !onTruth.findings[key]) cell = CORRECT;
    else if (lostAt !== undefined) cell = afterUnrelated(lostAt);
    else if (!finding || finding === FOLLOWS) cell = CARRIED;
    else cell = otherStates.some((other) => !other.findings[key]) ? CARRIED : finding;
    cells[key] = cell;
    const counts = cell === finding || (hasWrongDecision && lostAt === undefined);
    if (counts && typeof finding === 'object' && isDecision(rules.codes, finding.code)) {
      wrongDecision ??= finding;
    }
  }
  if (wrongDecision && !Object.values(cells).includes(wrongDecision)) {
    // The choice is right for the problem by luck, as it goes against the student's own rows. That
    // cell stays correct, and the mistake is shown on the cell that rests on those rows.
    const key = Object.keys(cells).find((key) => cells[key] !== CORRECT && row[key] !== undefined);
    if (key) cells[key] = wrongDecision;
  }
  if (wrongDecision && best.lostWithWrongMove) {
    const follows = mistake(
      wrongDecision.code,
      () => 'This earns no marks, because the choice in this row is wrong.',
    );
    // A row that is no step has no right row to agree with.
    const unearned: unknown[] = rules.isOpenLength ? [CARRIED, CORRECT] : [CARRIED];
    for (const key of best.lostWithWrongMove)
      if (unearned.includes(cells[key])) cells[key] = follows;
  }
  let losses = 0;
  for (const key in cells) if (cells[key] !== CORRECT && cells[key] !== CARRIED) losses++;

  const truthIfRight = onTruth?.distance === 0 ? onTruth.next[0] : undefined;
  const isStep = onTruth && !(rules.isOpenLength && best.lostWithWrongMove);
  const truth = truthIfRight ?? (isStep ? rules.advance(tracks.truth, row) : tracks.truth);
  const { distance } = best;
  const isRelated = lostAt === undefined ? best.next.length > 0 : best.distance === 0;
  if (!isRelated) {
    return {
      cells,
      losses,
      distance,
      isRelated,
      after: { truth, own: [], lostAt: lostAt ?? rowNumber },
    };
  }
  const own = ownStatesAfter(rules, row, best.distance, onOwn, onTruth);
  const isApart = own.length > 0 && (hasWrongDecision || wrongDecision !== undefined);
  return { cells, losses, distance, isRelated, after: { truth, own, hasWrongDecision: isApart } };
}

/** The tracks after a step that the student did not write: one for each way that it may have gone. */
export function skipStep<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  tracks: Tracks<State>,
): Tracks<State>[] {
  const { truth, own, lostAt } = tracks;
  const successors = (state: State): State[] => rules.successors?.(state) ?? [rules.advance(state)];
  const going = own.filter((state) => rules.stepsLeft(state) > 0);
  if (rules.isOpenLength && going.length > 0) {
    // The moves are too many to keep them all on one track.
    const [truths, ways] = [successors(truth), going.map(successors)];
    return at(ways, 0).map((_next, way) => ({
      ...tracks,
      truth: truths[way] ?? rules.advance(truth),
      own: ways.flatMap((nexts) => nexts[way] ?? []),
    }));
  }
  const states = going.flatMap(successors);
  if (rules.overlook && lostAt === undefined) {
    states.push(...(own.length > 0 ? going : [truth]).map(rules.overlook));
  }
  const truths = own.length > 0 ? [rules.advance(truth)] : successors(truth);
  return truths.map((next) => ({ ...tracks, truth: next, own: states.slice(0, MAX_OWN_STATES) }));
}

/** The tracks after a row that writes the last step again; undefined if it does not. */
export function restateStep<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  tracks: Tracks<State>,
  row: Row,
): Tracks<State> | undefined {
  const { truth, own, lostAt } = tracks;
  // On an open route, the right track's last step may be one that the student never wrote.
  const states = rules.isOpenLength && own.length > 0 ? own : [...own, truth];
  const restated = states.flatMap((state) => rules.restate(state, row) ?? []);
  if (restated.length === 0) return undefined;
  if (lostAt !== undefined) return tracks;
  return { ...tracks, own: [...restated, ...own].slice(0, MAX_OWN_STATES) };
}

function judged<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  state: State,
  row: Row,
): Candidate<State, Row> | undefined {
  const judgement = rules.judge(state, row);
  if (!judgement) return undefined;
  const { findings, next, unmarked, lostWithWrongMove } = judgement;
  let distance = next.length === 0 ? rules.columns.length : 0;
  for (const key of rules.columns) {
    if (findings[key] && findings[key] !== FOLLOWS) distance++;
  }
  return { findings, next, unmarked, lostWithWrongMove, state, distance };
}

function ownStatesAfter<State, Row extends Cells>(
  rules: StepRules<State, Row>,
  row: Row,
  distance: number,
  onOwn: readonly Candidate<State, Row>[],
  onTruth: Candidate<State, Row> | undefined,
): State[] {
  const states: State[] = [];
  // Feedback must stay true of the table as written, even while another state fits it better.
  const [asWritten] = onOwn;
  if (asWritten && asWritten.distance > distance && onTruth?.distance !== 0) {
    states.push(...asWritten.next.slice(0, 1));
  }
  const nearest = onOwn.filter((candidate) => candidate.distance === distance);
  for (const candidate of nearest) states.push(...candidate.next);
  if (distance > 0) {
    if (onTruth?.distance === distance) states.push(...onTruth.next);
    // A slip of the pen may be gone by the next row, while earlier slips live on.
    for (const { state } of nearest) states.push(rules.advance(state, row));
  }
  return states.length > MAX_OWN_STATES ? states.slice(0, MAX_OWN_STATES) : states;
}
