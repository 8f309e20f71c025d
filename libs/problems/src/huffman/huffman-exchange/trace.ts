import {
  type AnswerRow,
  compare,
  equal,
  type Exact,
  isZero,
  subtract,
  sum,
  type Trace,
  UNRELATED,
} from '#engine';
import { costAtDepths, leafDepths } from '../../common/tree.js';
import type { Swap } from './arrangement.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongContraction, wrongCost, wrongSaving, wrongSwap } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { after, MOST_SWAPS, type Move, startOf, type State, swapsNeeded } from './state.js';
import { isIdle, namedSwap, usefulSwaps, whyNot } from './swaps.js';

/** The `written` rows help to guess a swap that is blank or skipped, from the row after it. */
export function exchangeTrace(
  problem: Problem,
  written: readonly AnswerRow<Row>[] = [],
): Trace<State, Move, Row, Fields> {
  const rowAfter = (row?: Row): Row | undefined =>
    written[written.findIndex(({ cells }) => cells === row) + 1]?.cells;
  return {
    start: startOf(problem),
    choose: (state, row) => {
      // A wrong swap may be mended by one more.
      const mayMend = state.hasWrongSwap === true && !state.tree.hasLightestPair;
      if (state.swaps.length >= MOST_SWAPS + Number(mayMend)) return [];
      const swap = namedSwap(state, row?.swap);
      return swap && !whyNot(state, swap) ? [{ swap }] : guesses(state, row, rowAfter(row));
    },
    moves: function* (state) {
      for (const [index, one] of problem.symbols.entries()) {
        for (const other of problem.symbols.slice(index + 1)) {
          yield* movesShown(state, { swap: [one, other] });
        }
      }
    },
    whyNot: (state, { swap }) => whyNot(state, swap) ?? UNRELATED,
    cells: {
      swap: {
        value: ({ state, move }) => move.swap.map((symbol) => state.tree.name(symbol)),
        accepts: (names, pair) =>
          names.length <= 2 &&
          names.every((name) => pair.includes(name)) &&
          pair.every((name) => names.includes(name)),
        mistake: wrongSwap,
      },
      saving: { value: ({ state, move }) => state.tree.saving(move.swap), mistake: wrongSaving },
      cost: { value: ({ state, left }) => subtract(state.cost, left.saving), mistake: wrongCost },
    },
    deciding: ['swap'],
    next: (state, { swap, agreement }, { cost }) => ({
      ...after(state, swap),
      cost,
      hasWrongSwap: state.hasWrongSwap === true || whyNot(state, swap) !== undefined,
      lastKnown: state.lastKnown ?? (agreement === undefined ? undefined : state),
    }),
    stepsLeft: swapsNeeded,
    fields: {
      contractedCost: {
        value: ({ state }) => subtract(state.cost, problem.pairWeight),
        accepts: (cost, value, { state }) =>
          canContractTo(state, cost) ||
          (state.lastKnown !== undefined && canContractTo(state.lastKnown, cost)) ||
          (equal(cost, value) && hasUnwrittenSaving(state)),
        mistake: wrongContraction,
      },
    },
    codes,
    misconceptions: () => misconceptions(problem),

    movesShown,
    // Numbers that both belong to another swap show that a name was miswritten.
    alsoNext: (state, move, row) =>
      (agreementOf(state, move.swap, row) === 0 ? usefulSwaps(state) : [])
        .filter((swap) => agreementOf(state, swap, row) === 2)
        .map((swap) => after(state, swap)),
    stepRows: (rows) => withoutEmptySwaps(rows, problem.startCost),
  };
}

function movesShown(state: State, row: Row): Move[] {
  const swap = namedSwap(state, row.swap);
  return swap && !isIdle(state.tree, swap) ? [{ swap }] : [];
}

/** The useful swaps. First come those that agree best with the row, and then with the next. */
function guesses(state: State, row: Row = {}, nextRow: Row = {}): Move[] {
  const named = namedSwap(state, row.swap) ?? [];
  const nextNamed = namedSwap(state, nextRow.swap) ?? [];
  const leadsOn = (following: State): number => {
    const next = namedSwap(following, nextRow.swap);
    return next && !whyNot(following, next) ? 1 + agreementOf(following, next, nextRow) : 0;
  };
  const ranked = usefulSwaps(state, [...named, ...nextNamed]).map((swap) => {
    const agreement = agreementOf(state, swap, row);
    const shared = named.filter((symbol) => swap.includes(symbol)).length;
    const merit = 4 * (shared + agreement) + (nextRow.swap ? leadsOn(after(state, swap)) : 0);
    return { swap, agreement, merit };
  });
  return ranked.sort((a, b) => b.merit - a.merit);
}

/** How many of the row's two numbers are those of this swap. */
function agreementOf(state: State, swap: Swap, { saving, cost }: Row): number {
  if (!saving && !cost) return 0;
  const right = state.tree.saving(swap);
  return (
    Number(saving !== undefined && equal(saving, right)) +
    Number(cost !== undefined && equal(cost, subtract(state.cost, right)))
  );
}

/** Whether the legal swaps that are left, and then the contraction, can end at this cost. */
function canContractTo(state: State, cost: Exact): boolean {
  const { tree, swaps, hasWrongSwap } = state;
  if (swapsNeeded(state) > 0) {
    return usefulSwaps(state).some((swap) => canContractTo(after(state, swap), cost));
  }
  const taken = subtract(state.cost, cost);
  if (equal(taken, tree.layout.pairWeight)) return true;
  // After a wrong swap, the pair may be the two symbols moved, or the only one and its sibling.
  const [last, before = tree.sibling(last ?? 0)] = new Set(swaps.map(([mover]) => mover).reverse());
  if (!hasWrongSwap || last === undefined || before === undefined) return false;
  return equal(taken, sum([tree.weight(last), tree.weight(before)]));
}

/** A table that is one swap short, but whose cost has fallen further, may have skipped the first. */
function hasUnwrittenSaving({ tree, cost }: State): boolean {
  return compare(cost, costAtDepths(tree.layout.weights, leafDepths(tree.tree))) < 0;
}

/** A row such as "none, 0, 56" says that a symbol needs no swap, which is as good as no row. */
function withoutEmptySwaps(rows: readonly AnswerRow<Row>[], startCost: Exact): AnswerRow<Row>[] {
  let before = startCost;
  return rows.filter(({ cells: { swap = [], saving, cost = before } }) => {
    const isEmpty = swap.length === 0 && (!saving || isZero(saving)) && equal(cost, before);
    before = cost;
    return !isEmpty;
  });
}
