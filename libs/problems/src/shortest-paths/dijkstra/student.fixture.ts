// A student who works from the sheet, with none of the kind's code.

const verticesOf = ({ edges, vertices }): string[] =>
  vertices ?? [...new Set<string>(edges.flatMap(([from, to]) => [from, to]))].sort();

/** As `[to, weight]`. */
export const edgesOut = ({ edges, directed }, vertex: string): [string, number][] =>
  edges.flatMap(([from, to, weight]) => [
    ...(from === vertex ? [[to, weight]] : []),
    ...(to === vertex && !directed ? [[from, weight]] : []),
  ]);

export interface Habits {
  /** Picks among the reached vertices, which come nearest first, and then by name. */
  picks?: (reached: string[], distances: Record<string, number>, settled: string[]) => string;
  offers?: (base: number, weight: number) => number;
  replaces?: (offer: number, old: number) => boolean;
  /** Whether to take the new parent where the paths are equally short. */
  switches?: () => boolean;
  edges?: (vertex: string) => [string, number][];
}

/** The table of someone who works in this way. Their arithmetic is right. */
export function workTable(problem, habits: Habits = {}) {
  const { picks = (reached) => reached[0], offers = (base, weight) => base + weight } = habits;
  const { replaces = (offer, old) => offer < old, edges = (vertex) => edgesOut(problem, vertex) } =
    habits;
  const names = verticesOf(problem);
  const distances = Object.fromEntries(
    names.map((name) => [name, name === problem.source ? 0 : Infinity]),
  );
  const parents = Object.fromEntries(names.map((name) => [name, 'nil']));
  const settled: string[] = [];
  const rows = [];
  for (;;) {
    const reached = names
      .filter((name) => !settled.includes(name) && distances[name] < Infinity)
      .sort();
    if (reached.length === 0) return { rows };
    const vertex = picks(
      reached.sort((a, b) => distances[a] - distances[b]),
      distances,
      settled,
    );
    settled.push(vertex);
    for (const [to, weight] of edges(vertex).filter(([to]) => !settled.includes(to))) {
      const offer = offers(distances[vertex], weight);
      if (
        replaces(offer, distances[to]) ||
        (offer === distances[to] && problem.parents && habits.switches?.())
      ) {
        [distances[to], parents[to]] = [offer, vertex];
      }
    }
    rows.push({
      vertex,
      distances: names.map((name) => String(distances[name])).join(' '),
      ...(problem.parents && { parents: names.map((name) => parents[name]).join(' ') }),
    });
  }
}
