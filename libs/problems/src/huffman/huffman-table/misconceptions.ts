import { type Exact, inserted, type Misconception, sorted, sum, without } from '#engine';
import type { Row } from './problem.js';
import { type Merge, mergeOf, type State, takeCount } from './state.js';

type Rule = Misconception<State, Merge, Row>;

const SMALLEST_LEFT = 'Each merge takes the smallest weights that are left, new sums included.';

export function misconceptions(given: readonly Exact[], start: State): Rule[] {
  const rules: Rule[] = [
    {
      code: 'largest-first',
      description: 'always merge the largest weights',
      hint: SMALLEST_LEFT,
      choose: picking(({ pool }, take) => pool.slice(-take)),
    },
    {
      code: 'listed-order',
      description: 'merge the weights in the order given',
      hint: SMALLEST_LEFT,
      choose: fromQueue(given),
    },
    {
      code: 'always-merges-last-sum',
      description: 'always merge the newest sum',
      hint: 'A new sum is merged only when it is one of the smallest weights.',
      replaces: ['not-smallest'],
      choose: picking(({ pool, lastSum }, take) =>
        lastSum
          ? inserted(without(pool, [lastSum]).slice(0, take - 1), lastSum)
          : pool.slice(0, take),
      ),
    },
    {
      code: 'total-not-accumulated',
      description: "write each merge's sum as the total",
      hint: 'The running total adds up all the merges so far.',
      cells: { total: ({ left }) => left.sum },
    },
  ];
  // With more weights to a merge there are too few rows for a sum to come late twice.
  if (start.k === 2) {
    rules.push({
      code: 'sum-goes-last',
      description: 'sort the weights once and put each sum at the end of the list',
      hint: SMALLEST_LEFT,
      choose: fromQueue(start.pool),
    });
  }
  if (start.dummies > 0) {
    rules.push({
      code: 'no-padding',
      description: 'add no dummy weights',
      hint: `Every merge must take ${start.k} weights, the last one too.`,
      showsOnce: true,
      start: { ...start, dummies: 0 },
    });
  }
  return rules;
}

function picking(
  pick: (state: State, take: number, earlier: readonly Merge[]) => readonly Exact[],
): Rule['choose'] {
  return (state, earlier) =>
    state.pool.length < 2 ? [] : [mergeOf(state, pick(state, takeCount(state), earlier))];
}

/** Takes weights from the front of a queue, which each sum joins at the back. */
function fromQueue(weights: readonly Exact[]): Rule['choose'] {
  return picking((_state, take, earlier) => {
    const taken = earlier.reduce((count, { picked }) => count + picked.length, 0);
    const queue = [...weights, ...earlier.map(({ picked }) => sum(picked))];
    return sorted(queue.slice(taken, taken + take));
  });
}
