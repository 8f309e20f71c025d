import { type Exact, subtract } from '#engine';
import { Arrangement, type Swap } from './arrangement.js';
import type { Layout } from './layout.js';

/** One for each of the two lightest symbols. */
export const MOST_SWAPS = 2;

/** The argument between two rows. */
export interface State {
  tree: Arrangement;
  /** As the student has it, which after a slip is not what the tree costs. */
  cost: Exact;
  swaps: readonly Swap[];
  hasWrongSwap?: boolean;
  /** The last state that the student's own swaps lead to, if a swap since then had to be guessed. */
  lastKnown?: State | undefined;
}

export interface Move {
  swap: Swap;
  /** For a swap that the row does not name: how many of the row's numbers are those of this one. */
  agreement?: number;
}

export function startOf(layout: Layout): State {
  return { tree: new Arrangement(layout), cost: layout.startCost, swaps: [] };
}

export function after(state: State, swap: Swap): State {
  return {
    ...state,
    tree: state.tree.after(swap),
    cost: subtract(state.cost, state.tree.saving(swap)),
    swaps: [...state.swaps, swap],
  };
}

export function swapsNeeded({ tree, swaps }: State): number {
  if (swaps.length >= MOST_SWAPS || tree.hasLightestPair) return 0;
  return swaps.length > 0 || tree.inPlace.length > 0 ? 1 : 2;
}
