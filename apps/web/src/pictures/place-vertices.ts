import type { Point } from './geometry';
import { crosses, distance, distanceToSegment } from './segments';

export interface Link {
  from: number;
  to: number;
}

/** An edge that comes nearer than this to a vertex seems to end there. Vertices are 1 apart. */
export const EDGE_CLEARANCE = 0.45;

const CROSSING_COST = 12;
const NEAR_EDGE_COST = 40;
const NEAR_VERTEX_COST = 100;
const MOVES_PER_VERTEX = 900;
const FIRST_TEMPERATURE = 15;
const LAST_TEMPERATURE = 0.2;
/** A small graph is quick to place, so it gets several tries: this many, divided by its edges. */
const TRIES_BUDGET = 60;

/**
 * Places vertices for straight edges, as a textbook would: at least 1 apart, with few crossings,
 * and with no edge running close by a vertex. It is simulated annealing on a grid of half steps.
 * Force-directed libraries do not count crossings, and layered ones bend the edges.
 */
export function placeVertices(count: number, links: readonly Link[]): Point[] {
  const random = steadyRandom();
  const tries = Array.from({ length: Math.ceil(TRIES_BUDGET / (links.length + 1)) }, () =>
    anneal(count, links, random),
  );
  return tries.reduce((best, other) => (other.cost < best.cost ? other : best)).points;
}

function anneal(
  count: number,
  links: readonly Link[],
  random: () => number,
): { points: Point[]; cost: number } {
  const side = Math.ceil(Math.sqrt(count));
  const anywhere = (span: number): number => Math.floor(random() * (2 * span + 1)) / 2;
  const nearby = (value: number, span: number): number =>
    Math.min(span, Math.max(0, value + anywhere(1) - 0.5));
  const vertices = Array.from({ length: count }, (_, i) => ({
    x: i % side,
    y: Math.floor(i / side),
  }));
  const edges = links.flatMap(({ from, to }) => {
    const [a, b] = [vertices[from], vertices[to]];
    return a && b ? { a, b } : [];
  });

  /** All that changes when this vertex moves. */
  const costAt = (vertex: Point): number => {
    let cost = 0;
    for (const other of vertices) {
      if (other !== vertex && distance(vertex, other) < 1) cost += NEAR_VERTEX_COST;
    }
    for (const { a, b } of edges) {
      if (a !== vertex && b !== vertex) {
        if (distanceToSegment(vertex, a, b) < EDGE_CLEARANCE) cost += NEAR_EDGE_COST;
        continue;
      }
      cost += distance(a, b) ** 2 / 2;
      for (const edge of edges) if (crosses(a, b, edge.a, edge.b)) cost += CROSSING_COST;
      for (const other of vertices) {
        const isNear =
          other !== a && other !== b && distanceToSegment(other, a, b) < EDGE_CLEARANCE;
        if (isNear) cost += NEAR_EDGE_COST;
      }
    }
    return cost;
  };

  const cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (1 / MOVES_PER_VERTEX);
  for (let heat = FIRST_TEMPERATURE; heat > LAST_TEMPERATURE; heat *= cooling) {
    for (const vertex of vertices) {
      const before = { ...vertex };
      const bearable = costAt(vertex) - heat * Math.log(random());
      const jumps = random() < 0.5;
      // The grid is taller than it is wide, as a phone is.
      vertex.x = jumps ? anywhere(side) : nearby(vertex.x, side);
      vertex.y = jumps ? anywhere(side + 1) : nearby(vertex.y, side + 1);
      if (costAt(vertex) > bearable) Object.assign(vertex, before);
    }
  }
  return { points: vertices, cost: vertices.reduce((total, one) => total + costAt(one), 0) };
}

/** Numbers between 0 and 1 that are the same every time, so a graph always looks the same. */
function steadyRandom(): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1;
  return () => (state = (state * 48271) % modulus) / modulus;
}
