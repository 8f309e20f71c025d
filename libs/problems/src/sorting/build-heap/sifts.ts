// A sift is a path of places. Its first entry goes to the end of the path, and the others move back one.
import { at } from '#engine';
import { changedPlaces, compareEntries, isSame, type Values } from '../arrays/values.js';

export type Order = 'max' | 'min';
export type Path = readonly number[];

export function parentOf(place: number): number {
  return (place - 1) >> 1;
}

export function childrenOf(place: number, size: number): number[] {
  return [2 * place + 1, 2 * place + 2].filter((child) => child < size);
}

/** Whether the entry at `a` belongs above the one at `b`. */
export function outranks(order: Order, array: Values, a: number, b: number): boolean {
  const side = compareEntries(at(array, a), at(array, b));
  return order === 'max' ? side > 0 : side < 0;
}

export function sifted<Item>(array: readonly Item[], path: Path): readonly Item[] {
  if (path.length < 2) return array;
  const after = [...array];
  path.forEach((place, index) => (after[place] = at(array, path[index + 1] ?? at(path, 0))));
  return after;
}

/** Every way down from the end of `path`. The first takes the left of two equal children. */
export function pathsDown(order: Order, array: Values, path: Path): Path[] {
  const children = childrenOf(at(path, -1), array.length);
  const best = children.filter(
    (child) =>
      outranks(order, array, child, at(path, 0)) &&
      !children.some((other) => outranks(order, array, other, child)),
  );
  return best.length === 0
    ? [path]
    : best.flatMap((child) => pathsDown(order, array, [...path, child]));
}

export function pathUp(order: Order, array: Values, from: number): Path {
  const path = [from];
  for (
    let place = parentOf(from);
    place >= 0 && outranks(order, array, from, place);
    place = parentOf(place)
  )
    path.push(place);
  return path;
}

/** The sift, right or wrong, that turns one array into another. Undefined if none does. */
export function siftBetween(before: Values, after: Values, isUp: boolean): Path | undefined {
  const changed = before.length === after.length ? changedPlaces(before, after) : [];
  if (changed.length < 2) return undefined;
  const path = [at(changed, -1)];
  while (at(path, -1) > at(changed, 0)) path.push(parentOf(at(path, -1)));
  if (!isUp) path.reverse();
  return isSame(sifted(before, path), after) ? path : undefined;
}

/** Whether the entry that was sifted to give `row` is sifted further to give `after`. */
export function siftGoesOn(isUp: boolean): (before: Values, row: Values, after: Values) => boolean {
  return (before, row, after) => {
    const end = siftBetween(before, row, isUp)?.at(-1);
    return end !== undefined && siftBetween(row, after, isUp)?.[0] === end;
  };
}
