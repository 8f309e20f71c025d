import { type ComputeSome, type Runner, oneByOne } from '#platform';

/** Where a batch's costly part runs. */
export interface Computer {
  computeFor: <Item>(items: readonly Item[], compute: ComputeSome<Item>) => Promise<void>;
  /** The items are known to be small, so that a whole batch's may be asked for at once. */
  takesMany: boolean;
}

export function computerOf(run: Runner): Computer {
  return { computeFor: (items, compute) => oneByOne(items, compute, run), takesMany: false };
}
