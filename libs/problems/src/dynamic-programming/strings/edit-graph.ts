import { at, times } from '#engine';
import type { Rows, Strings } from './table.js';

export interface Costs {
  insertCost: number;
  deleteCost: number;
  substituteCost: number;
}

/**
 * Checks a table without its recurrence. It searches the graph of edits from the two empty
 * prefixes, nearest first, and `entryFor` says which entry a distance stands for.
 */
export function agreesWithSearch(
  { x, y }: Strings,
  { insertCost, deleteCost, substituteCost }: Costs,
  rows: readonly Partial<Rows[number]>[],
  entryFor: (distance: number, i: number, j: number) => number,
): boolean {
  const distances = times(x.length + 1, () => times(y.length + 1, () => -1));
  const byDistance: ([number, number][] | undefined)[] = [[[0, 0]]];
  for (let distance = 0; distance < byDistance.length; distance++) {
    for (const [i, j] of byDistance[distance] ?? []) {
      if (distances[i]?.[j] !== -1) continue;
      at(distances, i)[j] = distance;
      (byDistance[distance + deleteCost] ??= []).push([i + 1, j]);
      (byDistance[distance + insertCost] ??= []).push([i, j + 1]);
      const diagonal = x[i] === y[j] ? 0 : substituteCost;
      if (diagonal < Infinity) (byDistance[distance + diagonal] ??= []).push([i + 1, j + 1]);
    }
  }
  return x.every((_letter, row) =>
    at(distances, row + 1).every(
      (distance, j) => rows[row]?.best?.[j]?.valueOf() === entryFor(distance, row + 1, j),
    ),
  );
}
