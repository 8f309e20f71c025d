// A student who works from the sheet, with none of the kind's code.

export type GivenEdge = [from: string, to: string, weight: number];

/** The vertices that these edges lead to from one vertex. */
export function reached(edges: GivenEdge[], start: string): Set<string> {
  const seen = new Set([start]);
  for (const vertex of seen) {
    for (const [from, to] of edges) if (from === vertex || to === vertex) seen.add(from).add(to);
  }
  return seen;
}

export const verticesOf = (edges: GivenEdge[]) => [...new Set(edges.flatMap(([a, b]) => [a, b]))];
export const isSafe = (taken: GivenEdge[], [from, to]: GivenEdge) => !reached(taken, from).has(to);
export const spans = ({ edges }, taken: GivenEdge[]) =>
  reached(taken, edges[0][0]).size === verticesOf(edges).length;

/** Negative if `a` must come first. Names are taken to be single letters. */
export function turnOrder({ maximum, tieBreak }) {
  const letters = ([from, to]: GivenEdge) => [from, to].sort().join('');
  return (a: GivenEdge, b: GivenEdge) =>
    (maximum ? b[2] - a[2] : a[2] - b[2]) ||
    (tieBreak === 'alphabetical' ? letters(a).localeCompare(letters(b)) : 0);
}

export const sortedEdges = (problem): GivenEdge[] => problem.edges.toSorted(turnOrder(problem));

interface Habits {
  order?: GivenEdge[];
  takes?: (taken: GivenEdge[], edge: GivenEdge, place: number) => boolean;
  stops?: (taken: GivenEdge[], place: number) => boolean;
}

/** The table of someone who goes through the edges in this way. Their arithmetic is right. */
export function workTable(problem, habits: Habits = {}) {
  const { order = sortedEdges(problem), takes = isSafe } = habits;
  const { stops = (taken) => spans(problem, taken) } = habits;
  const taken: GivenEdge[] = [];
  const rows = [];
  let total = 0;
  for (const [place, edge] of order.entries()) {
    if (stops(taken, place)) break;
    const take = takes(taken, edge, place);
    if (take) {
      taken.push(edge);
      total += edge[2];
    } else if (problem.rows === 'taken') continue;
    const groups = () =>
      verticesOf(taken).map((v) => `{${[...reached(taken, v)].sort().join(' ')}}`);
    rows.push({
      edge: `${edge[1]}-${edge[0]}`,
      ...(problem.rows !== 'taken' && { take }),
      ...(problem.components && { components: [...new Set(groups())].join(' ') || '{}' }),
      total,
    });
  }
  return { rows };
}
