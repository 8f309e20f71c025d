import { add, at, compare, type Exact, min, subtract, sum, ZERO } from '#engine';
import { type Edge, type Graph, ranksOf } from '../../graphs/graph.js';

/** One direction between two joined vertices. Parallel and opposite edges share their two arcs. */
export interface Arc {
  index: number;
  from: number;
  to: number;
  /** Of the edges that point this way. */
  capacity: Exact;
  /** All edges between the two vertices, either way. */
  edges: Edge[];
}

/** How much more each arc can take. It is the residual graph, and says all about the flow. */
export type Rooms = readonly Exact[];
/** Vertices in order. */
export type Path = readonly number[];
export type IsOpen = (arc: Arc) => boolean;

/** A search for many paths gives up after so many steps, since dead ends can be countless. */
const STEPS_SEARCHED = 600;

export function isPositive(value: Exact): boolean {
  return compare(value, ZERO) > 0;
}

export function isSamePath(one: Path, other: Path): boolean {
  return one.length === other.length && one.every((vertex, place) => vertex === other[place]);
}

export class Network {
  /** Arcs 2i and 2i + 1 are each other's reverse. */
  readonly arcs: Arc[] = [];
  /** The arcs out of each vertex, in alphabetical order. */
  readonly out: Arc[][];

  constructor(
    readonly graph: Graph,
    readonly source: number,
    readonly sink: number,
  ) {
    this.out = graph.vertices.map(() => []);
    for (const edge of graph.edges.filter(({ from, to }) => from !== to)) {
      const arc = this.arc(edge.from, edge.to) ?? this.join(edge);
      arc.edges.push(edge);
      arc.capacity = add(arc.capacity, edge.weight);
    }
    const ranks = ranksOf(graph);
    for (const arcs of this.out) arcs.sort((a, b) => at(ranks, a.to) - at(ranks, b.to));
  }

  get capacities(): Rooms {
    return this.arcs.map(({ capacity }) => capacity);
  }

  arc(from: number, to: number): Arc | undefined {
    return this.out[from]?.find((arc) => arc.to === to);
  }

  /** Two vertices that no edge joins give none. */
  arcsAlong(path: Path): Arc[] {
    const arcs: Arc[] = [];
    for (let place = 1; place < path.length; place++) {
      const arc = this.arc(at(path, place - 1), at(path, place));
      if (arc) arcs.push(arc);
    }
    return arcs;
  }

  pushed(rooms: Rooms, path: Path, amount: Exact): Rooms {
    const after = [...rooms];
    for (const { index } of this.arcsAlong(path)) {
      after[index] = subtract(at(after, index), amount);
      after[index ^ 1] = add(at(after, index ^ 1), amount);
    }
    return after;
  }

  /** Negative if the flow goes the other way. */
  flowAlong(rooms: Rooms, { index, capacity }: Arc): Exact {
    return subtract(capacity, at(rooms, index));
  }

  /** What leaves a vertex, less what enters it. */
  flowOutOf(rooms: Rooms, vertex: number): Exact {
    return sum(at(this.out, vertex).map((arc) => this.flowAlong(rooms, arc)));
  }

  /** Parallel edges fill up in their order. */
  flowOn(rooms: Rooms, edge: Edge): Exact {
    const arc = this.arc(edge.from, edge.to);
    if (!arc) return ZERO;
    const twins = arc.edges.filter(({ from }) => from === edge.from);
    const earlier = sum(twins.slice(0, twins.indexOf(edge)).map(({ weight }) => weight));
    const rest = subtract(this.flowAlong(rooms, arc), earlier);
    if (!isPositive(rest)) return ZERO;
    return edge === twins.at(-1) ? rest : min(rest, edge.weight);
  }

  /** The arcs of the residual graph. */
  residual(rooms: Rooms): IsOpen {
    return ({ index }) => isPositive(at(rooms, index));
  }

  /** The same without its back edges. */
  forward(rooms: Rooms): IsOpen {
    return ({ index, capacity }) => isPositive(capacity) && isPositive(at(rooms, index));
  }

  /** The vertices that the source leads to. */
  reached(isOpen: IsOpen): Set<number> {
    const reached = new Set([this.source]);
    for (const from of reached)
      for (const arc of at(this.out, from)) if (isOpen(arc)) reached.add(arc.to);
    return reached;
  }

  /** The fewest arcs from each vertex to the sink, or Infinity. */
  distances(isOpen: IsOpen): number[] {
    const distances = this.out.map(() => Infinity);
    distances[this.sink] = 0;
    const queue = [this.sink];
    for (const vertex of queue) {
      for (const { index, to } of at(this.out, vertex)) {
        if (distances[to] !== Infinity || !isOpen(at(this.arcs, index ^ 1))) continue;
        distances[to] = at(distances, vertex) + 1;
        queue.push(to);
      }
    }
    return distances;
  }

  /** Up to `most` paths from the source to the sink. The first is a shortest one. */
  paths(isOpen: IsOpen, most: number, isShortestOnly: boolean): Path[] {
    const distances = this.distances(isOpen);
    if (most === 1) return this.shortestPath(isOpen, distances);
    const paths: Path[] = [];
    let steps = STEPS_SEARCHED;
    const extend = (path: Path): void => {
      const last = at(path, -1);
      if (last === this.sink) return void paths.push(path);
      const limit = isShortestOnly ? at(distances, last) : Infinity;
      const onward = at(this.out, last)
        .filter((arc) => at(distances, arc.to) < limit && isOpen(arc) && !path.includes(arc.to))
        .sort((a, b) => at(distances, a.to) - at(distances, b.to));
      for (const { to } of onward) if (paths.length < most && steps-- > 0) extend([...path, to]);
    };
    extend([this.source]);
    return paths;
  }

  /** The path that comes first in the alphabet, which a depth-first search finds. */
  firstPath(isOpen: IsOpen): Path[] {
    const seen = new Set<number>();
    const pathsFrom = (vertex: number): Path[] => {
      if (vertex === this.sink) return [[vertex]];
      seen.add(vertex);
      for (const arc of at(this.out, vertex)) {
        const [rest] = seen.has(arc.to) || !isOpen(arc) ? [] : pathsFrom(arc.to);
        if (rest) return [[vertex, ...rest]];
      }
      return [];
    };
    return pathsFrom(this.source);
  }

  /** Counting the steps that are left asks for this very often, and it needs no search. */
  private shortestPath(isOpen: IsOpen, distances: readonly number[]): Path[] {
    const path = [this.source];
    for (let last = this.source; last !== this.sink; path.push(last)) {
      const distance = at(distances, last);
      const arc = at(this.out, last).find((one) => at(distances, one.to) < distance && isOpen(one));
      if (!arc) return [];
      last = arc.to;
    }
    return [path];
  }

  private join({ from, to }: Edge): Arc {
    const [index, edges] = [this.arcs.length, [] as Edge[]];
    const forth = { index, from, to, capacity: ZERO, edges };
    const back = { index: index + 1, from: to, to: from, capacity: ZERO, edges };
    this.arcs.push(forth, back);
    at(this.out, from).push(forth);
    at(this.out, to).push(back);
    return forth;
  }
}
