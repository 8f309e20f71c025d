import { at, type ProblemBody, times } from '#engine';
import { defaultNames } from '../common/names.js';

export interface Link {
  from: number;
  to: number;
}

/** A phone has room for no more vertices side by side. */
const MOST_COLUMNS = 4;

function columnsFor(size: number): number {
  return Math.min(Math.ceil(Math.sqrt(size)), MOST_COLUMNS);
}

/**
 * The edges of a connected graph whose vertices stand on a grid, row by row. Neighbours are joined,
 * and every other square has one diagonal, so no edges cross. All variants of a size have these
 * edges, so that an answer copied from a classmate can be read, and then traced.
 */
export function gridLinks(size: number): Link[] {
  const columns = columnsFor(size);
  return times(size, (from): Link[] => {
    const [row, column] = [Math.floor(from / columns), from % columns];
    const isLast = column === columns - 1;
    const hasDiagonal = column % 2 === 0;
    const ends = [
      !isLast && from + 1,
      hasDiagonal && row % 2 === 1 && column > 0 && from + columns - 1,
      from + columns,
      hasDiagonal && row % 2 === 0 && !isLast && from + columns + 1,
    ];
    return ends.flatMap((to) => (to !== false && to < size ? { from, to } : []));
  }).flat();
}

/** As `gridLinks`, but every square has a diagonal, so that a small graph has many routes. */
export function latticeLinks(size: number): Link[] {
  const columns = columnsFor(size);
  return times(size, (from): Link[] => {
    const isLast = from % columns === columns - 1;
    const ends = isLast ? [from + columns] : [from + 1, from + columns, from + columns + 1];
    return ends.flatMap((to) => (to < size ? { from, to } : []));
  }).flat();
}

/** The members of a problem on such a grid. */
export function gridProblem<Given extends Link>(
  size: number,
  links: readonly Given[],
  weightOf: (link: Given) => number | undefined,
): ProblemBody {
  const names = defaultNames(size);
  return {
    edges: links.map((link) => [at(names, link.from), at(names, link.to), weightOf(link)]),
    positions: gridPositions(names),
  };
}

/** The names stand on the grid in this order, row by row. */
export function gridPositions(names: readonly string[]): Record<string, number[]> {
  const columns = columnsFor(names.length);
  return Object.fromEntries(
    names.map((name, index) => [name, [index % columns, Math.floor(index / columns)]]),
  );
}

/** The vertices that each one is joined to, whichever way the links go. */
export function neighboursBy(size: number, links: readonly Link[]): number[][] {
  const neighbours = times(size, (): number[] => []);
  for (const { from, to } of links) {
    at(neighbours, from).push(to);
    at(neighbours, to).push(from);
  }
  return neighbours;
}
