// A student who works from the sheet, with none of the kind's code.
import { type GivenEdge, verticesOf } from '../kruskal/student.fixture.js';

export interface Habits {
  /** Picks the next edge. Those that leave the tree come best first, and then by the alphabet. */
  picks?: (leaving: GivenEdge[], tree: string[], unused: GivenEdge[]) => GivenEdge | undefined;
  /** Picks among equally good parents, of which the first is the one so far. */
  parent?: (names: string[]) => string;
}

/** The table of someone who picks edges in this way. Their arithmetic is right. */
export function workTable(
  problem,
  { picks = (leaving) => leaving[0], parent = (names) => names[0] }: Habits = {},
) {
  const sign = problem.maximum ? -1 : 1;
  const names = verticesOf(problem.edges).sort();
  const [tree, rows] = [[], []];
  const keys = Object.fromEntries(
    names.map((name) => [name, name === problem.source ? 0 : sign * Infinity]),
  );
  const parents = Object.fromEntries(names.map((name) => [name, '-']));
  const outward = ([from, to, weight]: GivenEdge): GivenEdge =>
    tree.includes(from) ? [from, to, weight] : [to, from, weight];
  const join = (vertex: string) => {
    tree.push(vertex);
    for (const [from, to, weight] of problem.edges.map(outward)) {
      if (from !== vertex || tree.includes(to)) continue;
      if (sign * weight < sign * keys[to]) [keys[to], parents[to]] = [weight, from];
      else if (weight === keys[to] && problem.parents) parents[to] = parent([parents[to], from]);
    }
  };
  join(problem.source);
  let [unused, total] = [problem.edges, 0];
  while (rows.length < names.length - 1) {
    const order = (edge: GivenEdge) => outward(edge).slice(0, 2).reverse().join('');
    const leaving = unused
      .filter(([from, to]) => tree.includes(from) !== tree.includes(to))
      .sort((a, b) => sign * (a[2] - b[2]) || order(a).localeCompare(order(b)));
    const edge = picks(leaving, tree, unused);
    if (!edge) break;
    const [from, to, weight] = outward(edge);
    unused = unused.filter((other) => other !== edge);
    total += weight;
    if (problem.parents && !tree.includes(to))
      parents[to] = parent([...new Set([from, parents[to]])]);
    for (const end of [from, to]) if (!tree.includes(end)) join(end);
    rows.push({
      edge: `${to}${from}`,
      total,
      ...(problem.keys && { keys: names.map((name) => String(keys[name])) }),
      ...(problem.parents && { parents: names.map((name) => parents[name]) }),
    });
  }
  return { rows };
}
