import {
  add,
  counted,
  type End,
  equal,
  type Exact,
  type Mistake,
  mistake,
  say,
  type Step,
  ZERO,
} from '#engine';
import type { Fields, Row } from './problem.js';
import type { Move, State } from './state.js';
import { namedSwap, whyNot } from './swaps.js';

type SwapStep = Step<State, Move, Row>;

const NO_SWAP: Mistake = {
  ...mistake('unrelated', () => 'This row has no valid swap, so this value cannot be checked.'),
  carriesNothing: true,
};

/** The names are not those of the legal swap in `move`, though the row's numbers may be. */
export function wrongSwap(
  names: readonly string[],
  _: unknown,
  { state, move }: SwapStep,
): Mistake {
  const swap = namedSwap(state, names);
  const count = counted(names.length, 'symbol');
  const found =
    (swap && whyNot(state, swap)) ??
    mistake('not-a-swap', () => `A row swaps two symbols, but this one names ${count}.`);
  return { ...found, carriesNothing: move.agreement === 0 };
}

export function wrongSaving(written: Exact, right: Exact, { state, move }: SwapStep): Mistake {
  if (move.agreement === 0) return NO_SWAP;
  const { tree } = state;
  const [a, x] = move.swap;
  if (equal(written, right.neg())) {
    return mistake(
      'wrong-sign',
      () =>
        say`${written} has the wrong sign. A saving is the cost before the swap minus the cost after it.`,
    );
  }
  if (equal(written.abs(), tree.weightGap(move.swap).abs())) {
    return mistake(
      'depth-forgotten',
      () =>
        say`${written} is only the difference between the weights of ${tree.name(a)} and ${tree.name(x)}. Multiply it by the difference between their depths.`,
    );
  }
  return mistake('wrong-saving', () =>
    a === x
      ? say`Leaving ${tree.name(a)} where it is does not save ${written}.`
      : say`Swapping ${tree.name(a)} and ${tree.name(x)} does not save ${written}. Check their weights, and their depths just before this swap.`,
  );
}

export function wrongCost(written: Exact, _: Exact, { state, move, left }: SwapStep): Mistake {
  if (move.agreement === 0) return NO_SWAP;
  const savings = [left.saving, state.tree.saving(move.swap)];
  if (savings.some((saving) => equal(written, add(state.cost, saving)))) {
    return mistake(
      'saving-added',
      () =>
        say`${written} is the cost before this swap plus the saving. Subtract the saving from the cost.`,
    );
  }
  if (savings.some((saving) => equal(written, state.tree.layout.startCost.sub(saving)))) {
    return mistake(
      'cost-not-accumulated',
      () =>
        say`${written} takes this saving off the starting cost. The swap before it still counts.`,
    );
  }
  return mistake(
    'wrong-cost',
    () => say`The cost before this swap minus its saving is not ${written}.`,
  );
}

export function wrongContraction(written: Exact, _: Exact, { state }: End<State, Fields>): Mistake {
  const { pairWeight, height } = state.tree.layout;
  const causes: [taken: Exact, cause: string][] = [
    [ZERO, 'is the cost before the pair is replaced'],
    [pairWeight.neg(), "adds the pair's weight to the cost"],
    [pairWeight.mul(height), 'drops the pair without counting the leaf that replaces it'],
  ];
  const [, cause = 'is not the cost once the swaps are done and the pair is replaced by one leaf'] =
    causes.find(([taken]) => equal(taken, state.cost.sub(written))) ?? [];
  return mistake(
    'wrong-contraction',
    () =>
      say`${written} ${cause}. The new leaf weighs as much as the pair, and sits one level higher.`,
  );
}
