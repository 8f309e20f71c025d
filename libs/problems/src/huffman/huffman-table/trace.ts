import {
  add,
  type Exact,
  inserted,
  integer,
  isWhole,
  isZero,
  sameValues,
  sorted,
  sum,
  times,
  type Trace,
  ZERO,
  type AnswerRow,
  difference,
  type Step,
  without,
  lacking,
} from '#engine';
import { dummyCount, mergeCount } from '../../common/huffman.js';
import { wrongSum } from '../../common/weight-list-mistakes.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongDummies, wrongList, wrongPick, wrongPicked, wrongTotal } from './mistakes.js';
import { COLUMNS, type Fields, type Problem, type Row } from './problem.js';
import { type Merge, mergeOf, type State, takeCount } from './state.js';

export type Table = Pick<Problem, 'weights' | 'k' | 'layout'> & Partial<Pick<Problem, 'reveal'>>;

export function huffmanTrace({
  weights,
  k,
  layout,
  reveal,
}: Table): Trace<State, Merge, Row, Fields> {
  const dummies = dummyCount(weights.length, k);
  const start: State = { pool: sorted(weights), total: ZERO, k, dummies };
  const lastStep = mergeCount(weights.length, k) - 1;
  return {
    start,
    // Ties change which symbols are merged, but never which weights.
    choose: (state) => {
      const take = takeCount(state);
      return state.pool.length < 2
        ? []
        : [{ picked: state.pool.slice(0, take), rest: state.pool.slice(take) }];
    },
    moves: function* (state) {
      for (const picked of choices(state.pool, takeCount(state))) yield mergeOf(state, picked);
    },
    whyNot: wrongPick,
    cells: {
      picked: {
        value: ({ state, move }) => [
          ...times(Math.min(state.dummies, k - move.picked.length), () => ZERO),
          ...move.picked,
        ],
        accepts: (written, _padded, { state, move }) =>
          sameValues(withoutDummies(written, state), move.picked),
        mistake: wrongPicked,
      },
      sum: {
        value: ({ left }) => sum(left.picked),
        mistake: (written, _sum, { left }) => wrongSum(left.picked, written),
      },
      weights: { value: ({ move, left }) => inserted(move.rest, left.sum), mistake: wrongList },
      total: {
        value: (step) => add(step.state.total, layout === 'list' ? sumInList(step) : step.left.sum),
        mistake: wrongTotal,
      },
    },
    columns: COLUMNS[layout],
    deciding: [layout === 'list' ? 'weights' : 'picked'],
    next: (_state, _merge, row) => ({
      pool: row.weights,
      total: row.total,
      k,
      dummies: 0,
      lastSum: row.sum,
    }),
    stepsLeft: (state) =>
      state.pool.length < 2 ? 0 : 1 + Math.ceil((state.pool.length - takeCount(state)) / (k - 1)),
    fields:
      k > 2
        ? {
            dummies: {
              value: () => integer(dummies),
              mistake: (written) => wrongDummies(written, start),
            },
          }
        : {},
    codes,
    misconceptions: () => misconceptions(weights, start),

    movesShown,
    isForced: (state) => state.pool.length <= takeCount(state),
    alsoNext: layout === 'pairs' ? withUnwrittenList : undefined,
    overlook: (state) => {
      const merge = mergeOf(state, state.pool.slice(0, takeCount(state)));
      const lastSum = sum(merge.picked);
      // Not every step from the start: the root's weight alone would pass for a carried cost.
      const total = state.lastSum && isZero(state.total) ? lastSum : state.total;
      return { pool: inserted(merge.rest, lastSum), total, k, dummies: 0, lastSum };
    },
    afterRepeat: (state, row) => ({ ...state, total: row.total ?? state.total }),
    ownStart: ({ dummies: written }) => {
      const count = written && isWhole(written) ? written.valueOf() : dummies;
      return count !== dummies && count >= 0 && count < k
        ? { ...start, dummies: count }
        : undefined;
    },
    isShown: reveal === 'last-row' ? (step) => step === lastStep : undefined,
    stepRows: k > 2 ? (rows) => withoutPaddingRow(rows, start) : undefined,
  };
}

function* choices(pool: readonly Exact[], count: number): Generator<Exact[]> {
  if (count === 0) yield [];
  else
    for (const [index, first] of pool.slice(0, pool.length - count + 1).entries()) {
      for (const others of choices(pool.slice(index + 1), count - 1)) yield [first, ...others];
    }
}

/** The picks say what was merged, and so do the weights that have left the list. */
function movesShown(state: State, row: Row): Merge[] {
  if (row.picked) {
    const picked = withoutDummies(row.picked, state);
    return lacking(state.pool, picked).length === 0 ? [mergeOf(state, picked)] : [];
  }
  if (!row.weights) return [];
  const { removed, added } = difference(state.pool, row.weights, state.k + 2);
  const isMerge =
    sameValues(added, [sum(removed)]) &&
    row.weights.length === state.pool.length - removed.length + 1;
  return isMerge ? [mergeOf(state, removed)] : [];
}

/** Dummies may be written among the picked weights, or left out. */
function withoutDummies(picked: readonly Exact[], state: State): readonly Exact[] {
  const surplus = picked.length - takeCount(state);
  const isPadded =
    surplus > 0 && picked.length <= state.k && picked.slice(0, surplus).every(isZero);
  return isPadded ? picked.slice(surplus) : picked;
}

/** The sum that the student put into their list, which shows a wrong sum even with no column for it. */
function sumInList({ move, left }: Step<State, Merge, Row>): Exact {
  const { removed, added } = difference(move.rest, left.weights, 1);
  return removed.length === 0 && added.length === 1 ? sum(added) : left.sum;
}

/** With no list written, a weight that was passed over may be forgotten, or may still be waiting. */
function withUnwrittenList(state: State, merge: Merge, row: Required<Row>): State[] {
  const after = (pool: readonly Exact[]): State => ({
    ...state,
    pool,
    total: row.total,
    dummies: 0,
    lastSum: row.sum,
  });
  if (lacking(state.pool, withoutDummies(row.picked, state)).length > 0) {
    return [after(inserted(without(state.pool, row.picked), row.sum))];
  }
  const passedOver = without(state.pool.slice(0, takeCount(state)), merge.picked);
  return passedOver.length === 1 ? [after(without(row.weights, passedOver))] : [];
}

/** Adding the dummies may be written as a row of its own, under the starting row. */
function withoutPaddingRow(
  rows: readonly AnswerRow<Row>[],
  start: State,
): readonly AnswerRow<Row>[] {
  const { weights, total, picked } = rows[0]?.cells ?? {};
  if (!weights || weights.length <= start.pool.length || picked) return rows;
  const { removed, added } = difference(start.pool, weights);
  const isPadding = removed.length === 0 && added.every(isZero) && (!total || isZero(total));
  return isPadding ? rows.slice(1) : rows;
}
