import type { Random } from '#engine';
import { latticeLinks, type Link } from '../graphs/grid.js';

export type Weighted = Link & { weight: number };

/** As `latticeLinks`, with one more where the last line is short, so that no vertex is a dead end. */
function closedLatticeLinks(size: number): Link[] {
  const links = latticeLinks(size);
  const last = size - 1;
  const above = links.filter(({ to }) => to === last).map(({ from }) => from);
  const upright = Math.max(...above.filter((from) => from < last - 1)) + 1;
  const hasRoom = links.some(({ from, to }) => from === upright - 1 && to === upright);
  return hasRoom && !above.includes(upright) ? [...links, { from: upright, to: last }] : links;
}

/** A depth-first search of a drawn graph, along which a generator lays its shortest paths. */
export interface DeepTree {
  /** From the root outwards, each after the one that leads to its near end. */
  tree: Link[];
  /** The other links. Each leads from a vertex to one further along the same path. */
  shortcuts: Link[];
  /** The links of the longest path, from its far end. */
  deepest: Link[];
}

export function drawDeepTree(size: number, root: number, random: Random): DeepTree {
  const links = closedLatticeLinks(size);
  const paths = new Map<number, Link[]>();
  const tree: Link[] = [];
  const grow = (from: number, path: Link[]): void => {
    paths.set(from, path);
    const touching = links.filter((link) => link.from === from || link.to === from);
    for (const to of random.shuffled(touching.map((link) => link.from + link.to - from))) {
      if (paths.has(to)) continue;
      const link = { from, to };
      tree.push(link);
      grow(to, [link, ...path]);
    }
  };
  grow(root, []);
  const depthOf = (vertex: number): number => paths.get(vertex)?.length ?? 0;
  const shortcuts = links
    .map((link) => (depthOf(link.from) < depthOf(link.to) ? link : reversed(link)))
    .filter(({ from, to }) => depthOf(to) > depthOf(from) + 1);
  const deepest = [...paths.values()].reduce((a, b) => (b.length > a.length ? b : a));
  return { tree, shortcuts: random.shuffled(shortcuts), deepest };
}

export function reversed({ from, to }: Link): Link {
  return { from: to, to: from };
}
