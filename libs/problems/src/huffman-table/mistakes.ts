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
  sameValues,
  say,
  type Step,
  sum,
  UNRELATED,
  without,
} from '#engine';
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
        `${merged()}. Without dummy weights the last merge comes up short, which wastes a place next to the root.`,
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
  const [stranger, ...more] = without(written, expected);
  if (!stranger || more.length > 0 || written.length !== expected.length) return UNRELATED;
  if (lacking(state.pool, without(written, without(expected, move.picked))).length === 0)
    return UNRELATED;
  return mistake('miscopied-weight', () =>
    includes(state.pool, stranger)
      ? say`You picked ${stranger} more often than it is among the weights left.`
      : say`${stranger} is not among the weights left.`,
  );
}

export function wrongSum(picked: readonly Exact[], written: Exact): Mistake {
  return mistake('wrong-sum', () => say`${listed(picked)} do not add up to ${written}.`);
}

export function wrongList(
  list: readonly Exact[],
  expected: readonly Exact[],
  { move, left }: MergeStep,
): Mistake {
  const { picked } = move;
  const { removed, added } = difference(expected, list, picked.length);
  const [gone] = removed;
  const [come] = added;
  if (removed.length > 1) return UNRELATED;
  const isSumGone = gone !== undefined && equal(gone, left.sum);
  if (gone && !come) {
    return mistake('lost-weight', () =>
      isSumGone
        ? `You took out ${listed(picked)}, but did not put their sum back.`
        : say`${gone} has dropped out of the list, though it was not merged.`,
    );
  }
  if (gone && come && added.length === 1) {
    if (isSumGone) return wrongSum(picked, come);
    return mistake(
      'miscopied-weight',
      () => say`${gone} was not merged, yet it has turned into ${come}.`,
    );
  }
  if (!gone && come && (added.length === 1 || sameValues(added, picked))) {
    return mistake('extra-weight', () =>
      includes(picked, come)
        ? `You merged ${listed(picked)}, yet the list still has ${listed(added)}.`
        : `The list has an extra ${listed(added)}.`,
    );
  }
  return UNRELATED;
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
      : say`The total so far plus ${merged} does not make ${written}.`,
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
        () => say`${written} is not the fewest dummies with which every merge takes ${k} weights.`,
      );
}
