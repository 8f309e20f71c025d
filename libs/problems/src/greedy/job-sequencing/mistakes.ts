import { add, equal, type Exact, type Mistake, mistake, say, type Step, NO_NAME } from '#engine';
import type { Job, Row } from './problem.js';
import { NO_SLOT, type Placing, type State } from './state.js';

export function outOfOrder({ name, profit }: Job): Mistake {
  return mistake(
    'out-of-order',
    () => say`${name} has a profit of ${profit}, but a job with a higher profit must come first.`,
  );
}

export function wrongSlot({ slots }: State, { job: { name, deadline }, slot }: Placing): Mistake {
  if (slot === NO_SLOT) {
    return mistake(
      'refused-with-free-slot',
      () =>
        `${name} may use any slot up to ${deadline}, and your rows above leave one of those free.`,
    );
  }
  if (slot > deadline) {
    return mistake(
      'past-deadline',
      () => `The deadline of ${name} is ${deadline}, so slot ${slot} is too late.`,
    );
  }
  const owner = slots[slot];
  if (owner !== undefined) {
    return mistake('slot-taken', () => `Slot ${slot} already holds ${owner}.`);
  }
  return mistake(
    'not-latest-slot',
    () => `${name} would be on time in slot ${slot}, but a later slot is free and on time too.`,
  );
}

export function wrongProfit(
  written: Exact,
  _right: Exact,
  { state, move: { job }, left }: Step<State, Placing, Row>,
): Mistake {
  const { name, profit } = job;
  if (left.slot !== NO_NAME) {
    return mistake('wrong-profit', () =>
      equal(written, profit)
        ? say`${written} is the profit of ${name} alone. Add it to the profit so far.`
        : say`The profit so far plus ${profit}, the profit of ${name}, is not ${written}.`,
    );
  }
  return equal(written, add(state.profit, profit))
    ? mistake('added-refused-job', () => `You left ${name} out, but you added its profit.`)
    : mistake('wrong-profit', () => `You left ${name} out, so the profit so far stays as it was.`);
}
