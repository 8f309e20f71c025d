import {
  equal,
  type Exact,
  listed,
  type Mistake,
  mistake,
  say,
  type Step,
  sum,
  UNRELATED,
} from '#engine';
import { byDeadline, latenesses } from '../scheduling/lateness.js';
import type { Row } from './problem.js';
import { type Schedule, scheduleAfter, type State, type Swap } from './state.js';

type SwapStep = Step<State, Swap, Row>;

export function wrongSwap(schedule: Schedule, swap: Swap): Mistake {
  const [first, second] = schedule.pair(swap);
  const both = `${first.name} and ${second.name}`;
  if (swap[1] - swap[0] > 1) {
    return mistake(
      'not-adjacent',
      () => `${both} are not next to each other in the order before this row.`,
    );
  }
  return byDeadline(first, second) === 0
    ? mistake(
        'equal-deadlines',
        () => say`${both} are both due at ${first.deadline}. Equal deadlines are not an inversion.`,
      )
    : mistake(
        'not-an-inversion',
        () =>
          say`${both} are due at ${first.deadline} and ${second.deadline}, so they were in order already.`,
      );
}

/** For a row whose order shows a swap of other jobs than those that it names. */
export function wrongPair(written: readonly string[]): Mistake {
  const message = (): string =>
    new Set(written).size === 2 && written.length === 2
      ? `You name ${listed(written)}, but they are not the two that change places in this row.`
      : 'A swap needs two different jobs.';
  return { ...mistake('wrong-pair', message), needsSoundRow: true };
}

/** One job lost, miswritten or out of place is a slip. Nothing carries from more than that. */
export function wrongOrder(
  written: readonly string[],
  right: readonly string[],
  { state: { schedule }, left }: SwapStep,
): Mistake {
  const without = (names: readonly string[], job: string): string =>
    names.filter((name) => name !== job).join('\n');
  const misplaced = right.filter((name, place) => name !== written[place]).length;
  const isNear =
    (written.length === right.length && misplaced <= 2) ||
    right.some((job) => without(written, job) === without(right, job));
  // An order that comes of an unwritten swap and then this one is a skipped row, and not a slip.
  const followsSkip = (): boolean =>
    schedule.adjacentInversions().some((skipped) => {
      const between = schedule.after(skipped);
      const swap = between.swapOf(left.swap);
      const isLegal = between
        .adjacentInversions()
        .some(([first]) => swap?.[0] === first && swap[1] === first + 1);
      return swap && isLegal && String(between.after(swap).names) === String(written);
    });
  if (!isNear || followsSkip()) return UNRELATED;
  return mistake('wrong-order', () => {
    const lost = right.filter((name) => !written.includes(name));
    if (lost.length > 0) return `This order lacks ${listed(lost)}.`;
    return 'This is not the order before this row with only those two jobs swapped.';
  });
}

export function wrongMaximum(written: Exact, _right: Exact, step: SwapStep): Mistake {
  return equal(written, sum(latenesses(scheduleAfter(step).jobs)))
    ? mistake(
        'sum-for-maximum',
        () => say`${written} is the sum of the latenesses. Only the largest one counts.`,
      )
    : mistake(
        'wrong-maximum',
        () => say`In the order after this swap, the largest lateness is not ${written}.`,
      );
}
