import {
  add,
  type AnswerRow,
  type CellMark,
  compare,
  equal,
  type Exact,
  isNegative,
  isRoundingOf,
  isZero,
  say,
  subtract,
  type Trace,
  ZERO,
} from '#engine';
import { isWeightless, worth } from '../../common/items.js';
import { asListed, otherTieBreak } from '../../common/listed-ties.js';
import { bestValue, type RunningValue } from '../../common/running-value.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import {
  wrongCapacity,
  wrongFraction,
  wrongGain,
  wrongName,
  wrongPick,
  wrongRatio,
  wrongTaken,
  wrongValue,
} from './mistakes.js';
import { COLUMNS, type Fields, type Problem, type Row } from './problem.js';
import {
  fractionOf,
  freeItems,
  mostThatFits,
  type PickStep,
  type RatedItem,
  rowsLeft,
  startState,
  type State,
  weightTaken,
} from './state.js';

export function knapsackTrace(problem: Problem): Trace<State, RatedItem, Row, Fields> {
  const inTie = problem.tieBreak === 'listed' ? asListed(problem.items) : () => 0;
  const start = startState(problem, (a, b) => compare(b.ratio, a.ratio) || inTie(a, b));
  const named = new Map<unknown, RatedItem>(itemsLeft(start).map((item) => [item.name, item]));
  const waitingItem = (state: State, row?: Row): RatedItem | undefined => {
    const item = named.get(row?.item);
    return item && (state.queue.items.includes(item) || state.unranked.includes(item))
      ? item
      : undefined;
  };

  return {
    start,
    choose: (state, row) => {
      const item = waitingItem(state, row);
      const isFull = compare(state.room, ZERO) <= 0;
      if (item && (isFull || isZero(item.ratio))) return [item];
      if (isFull) return freeItems(state);
      if (!row || !item || !state.queue.isDue(item)) {
        return [...freeItems(state), ...state.queue.due()];
      }
      // The row may have the numbers of another item of the same ratio.
      const shows = (other: RatedItem): boolean => showsWeight(row, state, other);
      return [shows(item) ? item : (state.queue.due().find(shows) ?? item)];
    },
    moves: itemsLeft,
    whyNot: (state, item) =>
      problem.tieBreak === 'listed' && state.queue.items[0]?.ratio.equals(item.ratio)
        ? otherTieBreak(item.name, 'equal ratios')
        : wrongPick(state, item),
    cells: {
      item: { value: ({ move }) => move.name, mistake: wrongName },
      ratio: {
        value: ({ move }) => move.ratio,
        accepts: (written, ratio, { move }) => isWeightless(move) || isRoundingOf(written, ratio),
        mistake: wrongRatio,
      },
      taken: {
        value: ({ state, move }) => (isZero(move.value) ? ZERO : mostThatFits(state, move)),
        accepts: (written, taken, step) => equal(written, taken) || fillsSpareRoom(written, step),
        mistake: wrongTaken,
      },
      fraction: {
        value: fractionOf,
        accepts: isRoundingOf,
        mistake: wrongFraction,
      },
      capacityLeft: {
        value: (step) => subtract(step.state.room, weightTaken(step)),
        accepts: (written, room, { state }) =>
          equal(written, room) || (isZero(written) && isNegative(state.room)),
        mistake: wrongCapacity,
      },
      gain: {
        value: (step) => worth(step.move, weightTaken(step)),
        accepts: (written, gain, step) => equal(written, gain) || isRightGain(written, step),
        mistake: wrongGain,
      },
      value: {
        value: ({ state, left }) => add(state.value.written, left.gain),
        accepts: (written, value, step) =>
          equal(written, value) || valueBefore(step).leadsTo(written, gainsOf(step)),
        mistake: wrongValue,
      },
    },
    deciding: ['item'],
    next,
    stepsLeft: rowsLeft,
    fields: { value: bestValue },
    codes,
    misconceptions: () => misconceptions(start, problem.items),

    movesShown: (state, row) => {
      const item = waitingItem(state, row);
      return item ? [item] : [];
    },
    lostWithWrongMove: ['capacityLeft', 'value'],
    unmarked: (state, item, row) => {
      const isOptional = isZero(item.value) || (item.units > 0n && compare(state.room, ZERO) <= 0);
      const blanks = isOptional ? COLUMNS.filter((key) => row[key] === undefined) : [];
      return isWeightless(item) ? [...blanks, 'ratio'] : blanks;
    },
    alsoNext: (state, item, row) => {
      const queue = state.queue.passingOver(item);
      return queue ? [{ ...next(state, item, row), queue }] : [];
    },
    repeats: (state, row) => row.item !== undefined && !waitingItem(state, row),
    // Work carries from an item that was really taken again, but not from any numbers at all.
    afterRepeat: (state, row) => {
      const { taken, capacityLeft: room, value } = row;
      if (!taken || !room || !value || !equal(add(room, taken), state.room)) return state;
      return { ...state, room, value: state.value.after(value, []) };
    },
    stoppedEarly: (state) => (state === start ? undefined : stoppedBeforeFraction(state)),
    ownStart: (_fields, rows) => withMiscalculatedRatio(start, named, rows),
  };
}

function next(state: State, item: RatedItem, row: Required<Row>): State {
  const step = { state, move: item, left: row };
  const after = {
    ...state,
    queue: state.queue.without(item),
    unranked: state.unranked.filter((other) => other !== item),
    room: row.capacityLeft,
    value: valueBefore(step).after(row.value, gainsOf(step)),
  };
  if (compare(row.capacityLeft, ZERO) > 0) return after;
  // A knapsack that is wrongly called full excuses the one row that it crowds out, but no more.
  const meant = { ...after, room: subtract(state.room, mostThatFits(state, item)) };
  return rowsLeft(meant) > rowsLeft(after) + 1 ? meant : after;
}

function itemsLeft({ queue, unranked }: State): RatedItem[] {
  return [...queue.items, ...unranked];
}

function showsWeight({ taken }: Row, state: State, item: RatedItem): boolean {
  return !taken || equal(taken, mostThatFits(state, item));
}

/** Any part of an item of value 0 may go in, once nothing of value is waiting. */
function fillsSpareRoom(taken: Exact, { state, move }: PickStep): boolean {
  const fits = !isNegative(taken) && compare(taken, mostThatFits(state, move)) <= 0;
  return fits && isZero(move.value) && state.queue.size === 0;
}

/** Values may be rounded from the first part of an item, or rounded ratio, on. */
function hasDivision({ move, left }: PickStep): boolean {
  const isPart = !isZero(left.taken) && !equal(left.taken, move.weight);
  return isPart || !equal(left.ratio, move.ratio);
}

function valueBefore(step: PickStep): RunningValue {
  return hasDivision(step) ? step.state.value.afterDivision() : step.state.value;
}

/** The exact one, and what comes of multiplying by the ratio or the fraction as it was written. */
function rightGains(step: PickStep): Exact[] {
  const { move, left } = step;
  const taken = weightTaken(step);
  const gains = [worth(move, taken)];
  if (isWeightless(move)) return gains;
  if (!equal(left.ratio, move.ratio)) gains.push(taken.mul(left.ratio));
  if (!equal(left.fraction, fractionOf(step))) gains.push(move.value.mul(left.fraction));
  return gains;
}

function isRightGain(written: Exact, step: PickStep): boolean {
  return rightGains(step).some((gain) => (hasDivision(step) ? isRoundingOf : equal)(written, gain));
}

/** What the running value may grow by. A wrong value for the row is believed. */
function gainsOf(step: PickStep): Exact[] {
  const gains = rightGains(step);
  const { gain } = step.left;
  if (gains.some((other) => equal(other, gain))) return gains;
  return isRightGain(gain, step) ? [...gains, gain] : [gain];
}

function stoppedBeforeFraction(state: State): CellMark | undefined {
  const [item] = state.queue.items;
  if (!item || rowsLeft(state) !== 1 || freeItems(state).length > 0) return undefined;
  if (compare(item.weight, state.room) <= 0) return undefined;
  return {
    verdict: 'missing',
    code: 'stopped-before-fraction',
    message: say`You stopped with a capacity of ${state.room} left. You may take part of an item that does not fit whole.`,
  };
}

/** With just one ratio wrong, the student may have sorted the items soundly by what they wrote. */
function withMiscalculatedRatio(
  start: State,
  named: ReadonlyMap<unknown, RatedItem>,
  rows: readonly AnswerRow<Row>[],
): State | undefined {
  const [slip, ...more] = rows.filter(({ cells: { item: name, ratio } }) => {
    const item = named.get(name);
    return item && ratio && !isWeightless(item) && !isRoundingOf(ratio, item.ratio);
  });
  const { item: name, ratio } = slip?.cells ?? {};
  if (!ratio || more.length > 0) return undefined;
  const ratioOf = (item: RatedItem): Exact => (item.name === name ? ratio : item.ratio);
  const queue = SortedQueue.of(start.queue.items, (a, b) => compare(ratioOf(b), ratioOf(a)));
  return { ...start, queue };
}
