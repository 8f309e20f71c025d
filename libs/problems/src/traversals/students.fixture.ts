// Students who work from the sheet, with none of the kinds' code.
import { times } from '#engine';

export const graphOf = (kind: string, edges: string, more = {}) => ({
  kind,
  edges: edges.split(' ').map((edge) => [...edge]),
  ...more,
});
export const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split('|')) });
export const asking = (problem, fields) => ({
  problem: { ...problem, ask: Object.keys(fields) },
  answer: { rows: [], fields },
});

export const verticesOf = ({ edges, vertices }): string[] =>
  [...new Set<string>(vertices ?? edges.flat())].sort();

export const neighboursOf = ({ edges, directed }, vertex: string): string[] =>
  verticesOf({ edges }).filter((other) =>
    edges.some(
      ([from, to]) =>
        (from === vertex && to === other) || (!directed && from === other && to === vertex),
    ),
  );

/** With loops, repeated edges and vertices that no path leads to. An edge leaves the second vertex. */
export function smallGraph(random, most = 5) {
  const vertices = random.shuffled([...'ABCDEFG'].slice(0, most)).slice(0, random.between(2, most));
  const anyEdge = () => [random.pick(vertices), random.pick(vertices)];
  return {
    vertices,
    edges: [[vertices[1], vertices[0]], ...times(random.between(0, 2 * most - 2), anyEdge)],
    directed: random.pick([false, true]),
    source: vertices[1],
    tieBreak: random.pick(['any', 'any', 'alphabetical']),
  };
}

const first = (names) => names[0];
export const legally = (problem, choose) => (problem.tieBreak === 'alphabetical' ? first : choose);

export function searchDepthFirst(
  problem,
  picks = first,
  onward = (vertex) => neighboursOf(problem, vertex),
) {
  const [rows, parents] = [[], {}];
  const note = (vertex, event) =>
    rows.push({ vertex, event, time: rows.length + (problem.clock ?? 1) });
  const fresh = (names) => names.filter((name) => !(name in parents));
  const visit = (vertex, parent) => {
    parents[vertex] = parent;
    note(vertex, 'discover');
    for (let next; (next = fresh(onward(vertex, parents))).length > 0;) visit(picks(next), vertex);
    note(vertex, 'finish');
  };
  if (problem.source) visit(problem.source, '-');
  while (problem.restart !== false && fresh(verticesOf(problem)).length > 0)
    visit(picks(fresh(verticesOf(problem))), '-');
  return { rows, parents };
}

export function searchBreadthFirst(
  problem,
  picks = first,
  rearranges = (queue) => queue,
  onward = (vertex) => neighboursOf(problem, vertex),
) {
  const [rows, parents] = [[], { [problem.source]: '-' }];
  for (let queue = [problem.source]; queue.length > 0;) {
    const vertex = queue.shift();
    for (let next; (next = onward(vertex).filter((name) => !(name in parents))).length > 0;) {
      queue.push(picks(next));
      parents[queue.at(-1)] = vertex;
    }
    queue = rearranges(queue);
    rows.push({ vertex, queue: queue.join(' ') || 'empty' });
  }
  return { rows, parents };
}

export const rowsOf = ({ rows }) => ({ rows });
