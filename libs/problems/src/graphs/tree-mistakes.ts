import { equal, type Exact, type Mistake, mistake, say, UNRELATED } from '#engine';
import type { Edge } from './graph.js';

/** For a row whose other cells fit the edge that is due, though it names another. */
export function misnamedEdge(name: string, isDueToo: boolean): Mistake {
  if (isDueToo) return UNRELATED;
  const message = (): string => `${name} does not come next. This row belongs to another edge.`;
  return { ...mistake('wrong-edge', message), needsSoundRow: true };
}

/** For the running total of a row that takes an edge. */
export function wrongSum(written: Exact, { name, weight }: Edge): Mistake {
  return mistake('wrong-total', () =>
    equal(written, weight)
      ? say`${written} is the weight of ${name} alone. Add it to the total so far.`
      : say`The total so far plus ${weight}, the weight of ${name}, is not ${written}.`,
  );
}
