import {
  add,
  compare,
  equal,
  type Exact,
  isRoundingOf,
  isZero,
  max,
  min,
  mistake,
  ratio,
  say,
  type Step,
  subtract,
  type Trace,
  ZERO,
} from '#engine';
import { type Item, type Knapsack, worth } from '../../common/items.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import type { Instance } from '../counterexample/heuristic.js';
import { KNAPSACK_ORDERS } from '../counterexample/knapsack-heuristics.js';
import type { KnapsackRule } from '../counterexample/knapsack-runs.js';
import { scaled, scaleFor } from '../counterexample/tie-breaks.js';
import { fractionalValue } from '../../dynamic-programming/knapsack-01/greedy.js';
import { nameFormula, type Rule, verdictFormula, walkInOrder } from './walk.js';

export type Row = {
  item?: string;
  take?: boolean;
  taken?: Exact;
  capacityLeft?: Exact;
  value?: Exact;
};
export type Fields = { value?: Exact; optimal?: boolean };

export interface Problem extends Knapsack {
  heuristic: KnapsackRule;
  isFractional: boolean;
}

export interface State {
  queue: SortedQueue<Item>;
  room: Exact;
  value: Exact;
  /** Part of an item is in, so the value may be written rounded. */
  isDivided: boolean;
}

export function instanceOf({ items, capacity }: Knapsack): Instance {
  const rows = items.map(({ weight, value }, index) => ({
    place: index + 1,
    numbers: [weight, value],
  }));
  return { rows, given: capacity };
}

/** Whole items need the best value at each weight that some of them add up to. */
function optimumOf(problem: Problem): Exact {
  if (problem.isFractional) return fractionalValue(problem);
  const { items, capacity } = problem;
  const scale = scaleFor([capacity, ...items.flatMap(({ weight, value }) => [weight, value])]);
  const room = scaled(capacity, scale);
  const best = new Map([[0n, 0n]]);
  let most = 0n;
  for (const item of items) {
    const [weight, value] = [scaled(item.weight, scale), scaled(item.value, scale)];
    for (const [load, before] of [...best]) {
      const [heavier, total] = [load + weight, before + value];
      if (heavier > room || total <= (best.get(heavier) ?? -1n)) continue;
      best.set(heavier, total);
      if (total > most) most = total;
    }
  }
  return ratio(most, scale);
}

function worded({ words, order }: Rule<Item>): Rule<Item> {
  return { words: `by ${words}`, order };
}

export function knapsackTrace(problem: Problem): Trace<State, Item, Row, Fields> {
  const { heuristic, isFractional, items, capacity } = problem;
  const rule = KNAPSACK_ORDERS[heuristic];
  let optimum: Exact | undefined;
  const fitting = (room: Exact, { weight }: Item): Exact =>
    isFractional || compare(weight, room) <= 0 ? min(weight, max(room, ZERO)) : ZERO;
  const amountIn = ({ move, left }: Step<State, Item, Row>): Exact =>
    isFractional ? left.taken : left.take ? move.weight : ZERO;
  const isDivided = (step: Step<State, Item, Row>): boolean =>
    step.state.isDivided || !(isZero(amountIn(step)) || equal(amountIn(step), step.move.weight));
  // Whole items all have a row, or a mistake that fills the knapsack exactly would cost the rest.
  const isOver = (room: Exact): boolean => isFractional && compare(room, ZERO) <= 0;

  const walk = walkInOrder<Item, State, Row>(items, {
    rule: worded(rule),
    others: Object.values(KNAPSACK_ORDERS)
      .filter((other) => other !== rule)
      .map(worded),
    start: {
      queue: SortedQueue.of<Item>(items, rule.order),
      room: capacity,
      value: ZERO,
      isDivided: false,
    },
    nameIn: (row) => row.item,
    next: (state, move, left) => {
      const step = { state, move, left };
      // The verdict is about the exact value, however it was rounded.
      const exact = add(state.value, worth(move, amountIn(step)));
      const value = isDivided(step) && isRoundingOf(left.value, exact) ? exact : left.value;
      return {
        queue: state.queue.without(move),
        room: left.capacityLeft,
        value,
        isDivided: isDivided(step),
      };
    },
  });
  return {
    ...walk,
    // Once the knapsack is full nothing more goes in, so the order of any further rows is free.
    choose: (state, row) => (isOver(state.room) ? state.queue.items : walk.choose(state, row)),
    cells: {
      item: nameFormula,
      take: {
        value: ({ state, move }) => !isZero(fitting(state.room, move)),
        mistake: (isTaken, _right, { move }) =>
          mistake(
            'wrong-choice',
            () => `${move.name} ${isTaken ? 'does not fit' : 'fits'} in the capacity that is left.`,
          ),
      },
      taken: {
        value: ({ state, move }) => fitting(state.room, move),
        mistake: (written, _right, { move }) =>
          mistake(
            'wrong-choice',
            () => say`${written} is not the most weight of ${move.name} that fits.`,
          ),
      },
      capacityLeft: {
        value: (step) => subtract(step.state.room, amountIn(step)),
        mistake: (written, _right, { move }) =>
          mistake(
            'wrong-total',
            () =>
              say`The capacity before this row, minus what you take of ${move.name}, is not ${written}.`,
          ),
      },
      value: {
        value: (step) => add(step.state.value, worth(step.move, amountIn(step))),
        accepts: (written, value, step) => (isDivided(step) ? isRoundingOf : equal)(written, value),
        mistake: (written, _right, { move }) =>
          mistake(
            'wrong-total',
            () => say`The value so far plus what you take of ${move.name} is not ${written}.`,
          ),
      },
    },
    columns: ['item', isFractional ? 'taken' : 'take', 'capacityLeft', 'value'],
    deciding: ['item'],
    stepsLeft: ({ queue, room }) => {
      if (!isFractional) return queue.size;
      let rows = 0;
      for (const item of queue.items) {
        if (isOver(room)) break;
        room = subtract(room, fitting(room, item));
        rows++;
      }
      return rows;
    },
    fields: {
      value: {
        value: ({ state }) => state.value,
        accepts: (written, value, { state }) =>
          (state.isDivided ? isRoundingOf : equal)(written, value),
        mistake: (written) =>
          mistake('wrong-total', () => say`${written} is not the value that the run ends with.`),
      },
      optimal: verdictFormula<State, Fields>(
        ({ state, left }) =>
          state.isDivided && isRoundingOf(left.value, state.value) ? state.value : left.value,
        () => (optimum ??= optimumOf(problem)),
      ),
    },
  };
}
