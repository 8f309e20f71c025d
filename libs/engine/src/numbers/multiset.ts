import { at } from '../arrays.js';
import { compare, equal, type Exact } from './exact.js';

// A multiset is an array in ascending order.

export function sorted(values: readonly Exact[]): Exact[] {
  return values.toSorted(compare);
}

export function sameValues(a: readonly Exact[], b: readonly Exact[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (!equal(at(a, index), at(b, index))) return false;
  }
  return true;
}

export function includes(values: readonly Exact[], value: Exact): boolean {
  return values.some((other) => equal(other, value));
}

export function inserted(multiset: readonly Exact[], value: Exact): Exact[] {
  return multiset.toSpliced(countUpTo(multiset, value), 0, value);
}

/**
 * Returns the `values` that the multiset does not have, counting repeats. `values` must be sorted.
 * It uses binary search, so it is quick for a few values and a long multiset.
 */
export function lacking(multiset: readonly Exact[], values: readonly Exact[]): Exact[] {
  let repeats = 0;
  return values.filter((value, index) => {
    repeats = index > 0 && equal(value, at(values, index - 1)) ? repeats + 1 : 0;
    const match = multiset[countUpTo(multiset, value) - 1 - repeats];
    return !match || !equal(match, value);
  });
}

function countUpTo(multiset: readonly Exact[], value: Exact): number {
  let low = 0;
  let high = multiset.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(at(multiset, middle), value) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Difference {
  removed: Exact[];
  added: Exact[];
}

/**
 * Finds the values to remove and to add to turn `from` into `to`. It stops once more than `limit`
 * values differ, so a list that is nothing like the right one is cheap to reject. The result then
 * holds `limit + 1` values.
 */
export function difference(
  from: readonly Exact[],
  to: readonly Exact[],
  limit = Infinity,
): Difference {
  const removed: Exact[] = [];
  const added: Exact[] = [];
  let i = 0;
  let j = 0;
  while ((i < from.length || j < to.length) && removed.length + added.length <= limit) {
    if (j === to.length && limit === Infinity) {
      return { removed: removed.concat(from.slice(i)), added };
    }
    const order = i === from.length ? 1 : j === to.length ? -1 : compare(at(from, i), at(to, j));
    if (order < 0) removed.push(at(from, i));
    if (order > 0) added.push(at(to, j));
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return { removed, added };
}

export function without(multiset: readonly Exact[], values: readonly Exact[]): Exact[] {
  return difference(multiset, values).removed;
}
