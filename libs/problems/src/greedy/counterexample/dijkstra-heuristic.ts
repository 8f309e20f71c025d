import { add, at, compare, equal, type Exact, INFINITY, min, times, ZERO } from '#engine';
import { tally } from '../../common/tally.js';
import { graphDrawing } from '../../graphs/drawing.js';
import type { Edge } from '../../graphs/graph.js';
import {
  compareWithLeast,
  type Heuristic,
  type Instance,
  type Run,
  takes,
  VERTICES,
} from './heuristic.js';

const SOURCE = 0;
const TARGET = VERTICES.length - 1;

interface Path {
  length: Exact;
  /** The rows of its edges. */
  rows: readonly number[];
}
/** The best path that is known to each vertex. */
type Paths = ReadonlyMap<number, Path>;

const AT_START: Paths = new Map([[SOURCE, { length: ZERO, rows: [] }]]);

/** Edges that nothing from the source leads to, and that close no cycle. */
const SPARE_EDGES = times(5, (from) => times(from + 2, (to) => [from + 2, to])).flat();

export const DIJKSTRA_HEURISTIC: Heuristic = {
  columns: ['from', 'to', 'weight'],
  divides: false,
  setting:
    "To find a shortest path from S to T in a directed graph that may have negative weights, a heuristic runs Dijkstra's algorithm from S.",
  conventions: [
    'A row is one edge. Besides S and T, you may use the vertices A to F.',
    'The algorithm settles the nearest vertex that is not yet settled, and relaxes its edges. The distance of a settled vertex never changes again.',
    'Some path must lead from S to T, and no cycle may have a negative total weight.',
  ],
  measure: 'the length of the path from S to T',
  noun: 'edges',
  insight:
    'T is settled by a short edge, before the algorithm looks down a longer one that leads to a negative edge.',
  needs: { rows: 3, floor: -Infinity, width: 4, around: [-2, 2] },
  construct: (size, low, high) => {
    const core = [[SOURCE, TARGET, high - 1], [SOURCE, 1, high], [1, TARGET, low]]; // prettier-ignore
    return {
      rows: times(size, (index) => core[index] ?? [...at(SPARE_EDGES, index - core.length), 1]),
    };
  },
  checkRow: () => undefined,
  checkInstance: (instance) => {
    const paths = bellmanFord(edgesOf(instance));
    if (!paths)
      return 'A cycle has a negative total weight, so going round it makes a path shorter for ever.';
    return paths.has(TARGET) ? undefined : 'No path leads from S to T.';
  },
  run: (instance) => {
    const edges = edgesOf(instance);
    const runOf = ({ length, rows }: Path): Run => ({
      result: length,
      description: `goes ${['S', ...rows.map((row) => at(VERTICES, at(edges, row).to))].join(' → ')}`,
      uses: rows.reduce((mask, row) => mask | (1 << row), 0),
    });
    const shortest = bellmanFord(edges)?.get(TARGET);
    if (!shortest) throw new Error('The instance was run without being checked.');
    return compareWithLeast(everyDijkstra(edges, AT_START, []).map(runOf), runOf(shortest));
  },
  recompute: (instance) => {
    const edges = edgesOf(instance);
    return { greedy: nearestFirst(edges), optimal: shortestSimplePath(edges, [SOURCE]) };
  },
  draw: (title, instance, run, done) => {
    const all = edgesOf(instance);
    const used = [...VERTICES.keys()].filter((vertex) =>
      all.some(({ from, to }) => from === vertex || to === vertex),
    );
    const edges = all.map((edge) => ({
      ...edge,
      from: used.indexOf(edge.from),
      to: used.indexOf(edge.to),
    }));
    const vertices = used.map((vertex) => at(VERTICES, vertex));
    const drawing = graphDrawing(
      { vertices, edges, isDirected: true, isWeighted: true },
      (edge) => ({
        state: takes(run, edges.indexOf(edge)) ? 'taken' : 'open',
        ...(edge === edges[done - 1] && { current: true }),
      }),
    );
    return {
      ...drawing,
      title,
      tallies: [tally('Length', run.result)],
      legend: { taken: 'The path from S to T' },
    };
  },
};

function edgesOf({ rows }: Instance): Edge[] {
  return rows.map(({ numbers }) => {
    const [from, to] = [at(numbers, 0).valueOf(), at(numbers, 1).valueOf()];
    return { name: `${VERTICES[from]}→${VERTICES[to]}`, from, to, weight: at(numbers, 2) };
  });
}

/** The same map if no edge that `counts` gives a shorter path. */
function relaxed(paths: Paths, edges: readonly Edge[], counts: (edge: Edge) => boolean): Paths {
  return edges.reduce((known, edge, row) => {
    const before = known.get(edge.from);
    if (!before || !counts(edge)) return known;
    const length = add(before.length, edge.weight);
    if (compare(length, known.get(edge.to)?.length ?? INFINITY) >= 0) return known;
    return new Map(known).set(edge.to, { length, rows: [...before.rows, row] });
  }, paths);
}

/** Undefined if the source leads to a negative cycle. */
function bellmanFord(edges: readonly Edge[]): Paths | undefined {
  let paths = AT_START;
  for (let pass = 0; pass < VERTICES.length; pass++) {
    const next = relaxed(paths, edges, () => true);
    if (next === paths) return paths;
    paths = next;
  }
  return undefined;
}

/** The path with which the target is settled, under each tie-break. */
function everyDijkstra(edges: readonly Edge[], paths: Paths, settled: readonly number[]): Path[] {
  const waiting = [...paths].filter(([vertex]) => !settled.includes(vertex));
  const nearest = waiting.map(([, { length }]) => length).reduce(min);
  return waiting.flatMap(([vertex, path]) => {
    if (!equal(path.length, nearest)) return [];
    if (vertex === TARGET) return [path];
    const done = [...settled, vertex];
    return everyDijkstra(
      edges,
      relaxed(paths, edges, ({ from, to }) => from === vertex && !done.includes(to)),
      done,
    );
  });
}

/** Dijkstra's algorithm put another way: grow the settled set by the edge that ends nearest. */
function nearestFirst(edges: readonly Edge[]): Exact {
  const distances = new Map([[SOURCE, ZERO]]);
  const reach = ({ from, weight }: Edge): Exact => add(distances.get(from) ?? INFINITY, weight);
  while (!distances.has(TARGET)) {
    const leaving = edges.filter(({ from, to }) => distances.has(from) && !distances.has(to));
    const edge = leaving.reduce((a, b) => (compare(reach(b), reach(a)) < 0 ? b : a));
    distances.set(edge.to, reach(edge));
  }
  return distances.get(TARGET) ?? INFINITY;
}

function shortestSimplePath(edges: readonly Edge[], visited: readonly number[]): Exact {
  if (at(visited, -1) === TARGET) return ZERO;
  return edges
    .filter(({ from, to }) => from === at(visited, -1) && !visited.includes(to))
    .map(({ to, weight }) => add(weight, shortestSimplePath(edges, [...visited, to])))
    .reduce(min, INFINITY);
}
