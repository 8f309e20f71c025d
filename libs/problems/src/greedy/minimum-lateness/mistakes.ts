import {
  type End,
  equal,
  type Exact,
  isNegative,
  isZero,
  type Mistake,
  mistake,
  say,
  type Step,
  subtract,
} from '#engine';
import type { Job } from '../scheduling/lateness.js';
import type { Fields, Row, State } from './problem.js';

type JobStep = Step<State, Job, Row>;

export function outOfOrder({ name, deadline }: Job): Mistake {
  return mistake(
    'out-of-order',
    () => say`${name} is due at ${deadline}, but a job with an earlier deadline has not run yet.`,
  );
}

export function wrongFinish(written: Exact, _right: Exact, { state, move }: JobStep): Mistake {
  return mistake('wrong-finish', () =>
    equal(written, move.length)
      ? say`${written} is the length of ${move.name} alone. It starts when the job before it finishes.`
      : say`${move.name} starts at ${state.time} and has length ${move.length}, so it does not finish at ${written}.`,
  );
}

export function wrongLateness(written: Exact, right: Exact, { move, left }: JobStep): Mistake {
  const facts = (): string =>
    say`${move.name} finishes at ${left.finish} and is due at ${move.deadline}`;
  const difference = subtract(left.finish, move.deadline);
  if (equal(written, difference)) {
    return mistake(
      'negative-lateness',
      () => `${facts()}. In this problem a lateness is never negative.`,
    );
  }
  if (isZero(written) && isNegative(right)) {
    return mistake(
      'lateness-cut-at-zero',
      () => `${facts()}. In this problem an early job has a negative lateness.`,
    );
  }
  if (equal(written, difference.neg())) {
    return mistake(
      'lateness-reversed',
      () =>
        say`${facts()}. ${written} is the deadline minus the finish, which is the wrong way round.`,
    );
  }
  return mistake('wrong-lateness', () => say`${facts()}, so its lateness is not ${written}.`);
}

export function wrongMaximum(
  written: Exact,
  _right: Exact,
  { state }: End<State, Fields>,
): Mistake {
  return equal(written, state.total)
    ? mistake(
        'sum-for-maximum',
        () => say`${written} is the sum of the latenesses. Only the largest one counts.`,
      )
    : mistake(
        'wrong-maximum',
        () => say`${written} is not the largest lateness of a finished table.`,
      );
}
