import {
  at,
  counted,
  difference,
  equal,
  type Exact,
  includes,
  isZero,
  lacking,
  listed,
  type Mistake,
  mistake,
  say,
  type Step,
  sum,
  UNRELATED,
  without,
} from '#engine';
import { miscountedPick, wrongWeights } from '../../common/weight-list-mistakes.js';
import type { Row } from './problem.js';
import { type Merge, type State, takeCount } from './state.js';

type MergeStep = Step<State, Merge, Row>;

export function wrongPick(state: State, { picked }: Merge): Mistake {
  const { pool, k, dummies } = state;
  const take = takeCount(state);
  const merged = (): string => `You merged ${listed(picked)}`;
  if (picked.length === take) {
    return mistake('not-smallest', () => {
      const smaller = at(without(pool.slice(0, take), picked), 0);
      const other = includes(picked, smaller) ? 'the other ' : '';
      return say`${merged()}, but ${other}${smaller} is smaller than ${at(picked, -1)}.`;
    });
  }
  if (picked.length === k && dummies > 0) {
    return mistake(
      'no-padding',
      () =>
        `${merged()}. Without dummy weights the last merge has too few weights, which wastes a place next to the root.`,
    );
  }
  if (picked.length < 2 || Math.abs(picked.length - take) > 1) return UNRELATED;
  const size = counted(picked.length, 'weight');
  const rule = dummies > 0 ? `${k}, dummies included` : k;
  return mistake('wrong-merge-size', () => `${merged()}, which is ${size}. A merge takes ${rule}.`);
}

/** One weight that is not in the list, in place of one that is, was miscopied. */
export function wrongPicked(
  written: readonly Exact[],
  padded: readonly Exact[],
  { state, move }: MergeStep,
): Mistake {
  const expected = written.length === padded.length ? padded : move.picked;
  if (written.length !== expected.length) return miscountedPick(written, expected) ?? UNRELATED;
  const [stranger, ...more] = without(written, expected);
  if (!stranger || more.length > 0) return UNRELATED;
  if (lacking(state.pool, without(written, without(expected, move.picked))).length === 0)
    return UNRELATED;
  return mistake('miscopied-weight', () =>
    includes(state.pool, stranger)
      ? say`You picked ${stranger} more often than it is among the weights left.`
      : say`${stranger} is not among the weights left.`,
  );
}

export function wrongList(
  list: readonly Exact[],
  expected: readonly Exact[],
  { move, left }: MergeStep,
): Mistake {
  const { picked } = move;
  return wrongWeights(difference(expected, list, picked.length), picked, left.sum, 'list');
}

export function wrongTotal(written: Exact, total: Exact, { state }: MergeStep): Mistake {
  const merged = total.sub(state.total);
  if (equal(written, merged)) {
    return mistake(
      'total-not-accumulated',
      () => say`${written} is this merge alone. Add it to the running total so far.`,
    );
  }
  return mistake('wrong-total', () =>
    equal(written, sum(state.pool))
      ? say`${written} is the sum of all the weights. The running total adds up the merges.`
      : say`The total so far plus ${merged} is not ${written}.`,
  );
}

export function wrongDummies(written: Exact, { pool, k }: State): Mistake {
  return isZero(written)
    ? mistake(
        'no-padding',
        () => `Without dummies, ${pool.length} weights do not come down to one by merges of ${k}.`,
      )
    : mistake(
        'wrong-dummies',
        () =>
          say`${written} is not the smallest number of dummies that lets every merge take ${k} weights.`,
      );
}
