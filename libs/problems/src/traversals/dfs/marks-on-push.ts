import { at, times } from '#engine';
import type { Link } from '../../graphs/grid.js';

/** Sets of vertices are bit masks here. In a larger graph, few orders are lucky. */
export const LARGEST_SEARCHED = 30;

interface Visit {
  vertex: number;
  /** The neighbours that it was the first to see. */
  pushed: number;
  parent: Visit | undefined;
}

/**
 * Whether some order of the neighbours lets a student who marks vertices on push finish at most one
 * of them too early. The marker could not tell that table from a single mistake.
 */
export function mayBeLucky(size: number, links: readonly Link[], root: number): boolean {
  const onward = times(size, () => 0);
  for (const { from, to } of links) onward[from] = at(onward, from) | (1 << to);
  const goOn = (top: Visit | undefined, seen: number, found: number, early: number): boolean => {
    if (early > 1 || !top) return early <= 1;
    const waiting = top.pushed & ~found;
    if (waiting === 0)
      return goOn(top.parent, seen, found, at(onward, top.vertex) & ~found ? early + 1 : early);
    return onward.some((ends, vertex) => {
      if (!(waiting & (1 << vertex))) return false;
      const visit = { vertex, pushed: ends & ~seen, parent: top };
      return goOn(visit, seen | ends, found | (1 << vertex), early);
    });
  };
  const [ends, self] = [at(onward, root), 1 << root];
  return goOn({ vertex: root, pushed: ends, parent: undefined }, ends | self, self, 0);
}
