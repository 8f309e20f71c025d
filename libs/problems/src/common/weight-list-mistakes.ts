import {
  difference,
  type Difference,
  equal,
  type Exact,
  includes,
  listed,
  type Mistake,
  mistake,
  sameValues,
  say,
  UNRELATED,
} from '#engine';

export function wrongSum(picked: readonly Exact[], written: Exact): Mistake {
  return mistake('wrong-sum', () => say`${listed(picked)} do not add up to ${written}.`);
}

/** Names the one slip by which the weights after a merge differ from those that it leaves. */
export function wrongWeights(
  { removed, added }: Difference,
  picked: readonly Exact[],
  sum: Exact,
  noun: 'list' | 'array',
): Mistake {
  const [gone] = removed;
  const [come] = added;
  if (removed.length > 1) return UNRELATED;
  const isSumGone = gone !== undefined && equal(gone, sum);
  if (gone && !come) {
    return mistake('lost-weight', () =>
      isSumGone
        ? `You took out ${listed(picked)}, but did not put their sum back.`
        : say`${gone} is missing from the ${noun}, but it was not merged.`,
    );
  }
  if (gone && come && added.length === 1) {
    if (isSumGone) return wrongSum(picked, come);
    return mistake(
      'miscopied-weight',
      () => say`${gone} was not merged, but it has changed to ${come}.`,
    );
  }
  if (!gone && come && (added.length === 1 || sameValues(added, picked))) {
    return mistake('extra-weight', () =>
      includes(picked, come)
        ? `You merged ${listed(picked)}, but the ${noun} still has ${listed(added)}.`
        : `The ${noun} has an extra ${listed(added)}.`,
    );
  }
  return UNRELATED;
}

/** The weights taken out are the right ones, but one was not written down or was written twice. */
export function miscountedPick(
  written: readonly Exact[],
  right: readonly Exact[],
): Mistake | undefined {
  const { removed, added } = difference(right, written);
  if (removed.length + added.length !== 1) return undefined;
  const [twice] = added;
  if (!twice) return mistake('lost-weight', () => 'One weight of this merge is not listed here.');
  if (!includes(right, twice)) return undefined;
  return mistake('extra-weight', () => say`${twice} is listed once too often.`);
}
