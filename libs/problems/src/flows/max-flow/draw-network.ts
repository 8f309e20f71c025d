// Networks whose maximum flow needs a back edge. The source is vertex 0, and the sink is the last.
import { at, type Random, times } from '#engine';
import { gridPositions, latticeLinks, type Link, neighboursBy } from '../../graphs/grid.js';
import type { Path } from './network.js';

export interface DrawnNetwork {
  edges: (Link & { capacity: number })[];
  positions: (names: readonly string[]) => Record<string, number[]>;
  /** The flow at the start, which takes one path. */
  given: { path: Path; amount: number };
}

/** Each needs a path of its own, so more would make a long table. */
const EDGES_IN_CUT = 3;

export function isOn(path: Path, { from, to }: Link): boolean {
  return path.includes(from) && path[path.indexOf(from) + 1] === to;
}

/**
 * The minimum cut is drawn first, with a given flow that crosses it forwards, backwards and forwards
 * again. A maximum flow has nothing on the backward edge, so every student must take flow back.
 */
export function drawWithFlow(size: number, random: Random): DrawnNetwork {
  const links = latticeLinks(size);
  const neighbours = neighboursBy(size, links);
  const [near, far] = grownSides(neighbours, random);
  const order = [...near, ...far.toReversed()];
  const isOnward = (from: number, to: number): boolean => order.indexOf(from) < order.indexOf(to);
  const walk = (from: number, to: number, avoided: Path = []): Path | undefined => {
    if (from === to) return [to];
    for (const next of random.shuffled(at(neighbours, from))) {
      const isFree = isOnward(from, next) && !isOnward(to, next) && !avoided.includes(next);
      const rest = isFree && walk(next, to, avoided);
      if (rest) return [from, ...rest];
    }
    return undefined;
  };
  const edges = links.map(({ from, to }) =>
    isOnward(from, to) ? { from, to, capacity: 0 } : { from: to, to: from, capacity: 0 },
  );
  const leavesNear = ({ from, to }: Link): boolean => near.includes(from) && far.includes(to);
  const turn = (edge: Link): Link => Object.assign(edge, { from: edge.to, to: edge.from });
  const isInner = ({ from, to }: Link): boolean => from !== 0 && to !== size - 1;
  const crossing = random.shuffled(edges.filter(leavesNear));

  let path: Path = [];
  for (const edge of crossing.filter(isInner)) {
    const before = path.length === 0 && walk(0, edge.to, [edge.from]);
    const after = before && walk(edge.from, size - 1, before);
    if (!after) continue;
    turn(edge);
    path = [...before, ...after];
  }
  if (path.length === 0) return drawWithFlow(size, random);
  for (const edge of crossing) {
    const others = edges.filter((other) => other !== edge);
    const leavesNoDeadEnd =
      others.some(({ from }) => from === edge.from) && others.some(({ to }) => to === edge.to);
    const isSpare = edges.filter(leavesNear).length > EDGES_IN_CUT && leavesNoDeadEnd;
    if (!isSpare || isOn(path, edge)) continue;
    if (isInner(edge) && random.between(0, 1) === 0) turn(edge);
    else edges.splice(edges.indexOf(edge), 1);
  }

  // The other edges get room for a flow that fills the cut, which makes it a minimum one.
  const amount = random.between(2, 4);
  for (const edge of edges.filter(leavesNear)) {
    const load = random.between(isOn(path, edge) ? amount : 2, 7);
    const route = [...(walk(0, edge.from) ?? []), ...(walk(edge.to, size - 1) ?? [])];
    for (const other of edges) if (isOn(route, other)) other.capacity += load;
  }
  for (const edge of edges.filter((other) => !leavesNear(other)))
    edge.capacity = Math.max(edge.capacity, amount) + random.between(1, 4);
  return { edges, positions: gridPositions, given: { path, amount } };
}

/** Two connected sides, which start from the first vertex and from the last, and grow in turn. */
function grownSides(neighbours: readonly number[][], random: Random): [number[], number[]] {
  const [near, far] = [[0], [neighbours.length - 1]];
  for (let turn = random.between(0, 1); near.length + far.length < neighbours.length; turn++) {
    const side = turn % 2 === 0 ? near : far;
    const free = side
      .flatMap((vertex) => at(neighbours, vertex))
      .filter((vertex) => !near.includes(vertex) && !far.includes(vertex));
    if (free.length > 0) side.push(random.pick(free));
  }
  return [near, far];
}

/** The one shortest path runs down the middle, and blocks a longer way round on each side of it. */
export function drawWithoutFlow(size: number, random: Random): DrawnNetwork {
  const [upper = 1, lower = 2, ...rest] = random.distinct(size - 2, 1, size - 2);
  const sink = size - 1;
  const [left, right] = [rest.slice(0, rest.length >> 1), rest.slice(rest.length >> 1)];
  const along = (path: Path, least: number, most: number): DrawnNetwork['edges'] =>
    times(path.length - 1, (place) => ({
      from: at(path, place),
      to: at(path, place + 1),
      capacity: random.between(least, most),
    }));
  const eitherWay = (ends: Path): DrawnNetwork['edges'] => along(random.shuffled(ends), 1, 4);
  const edges = [
    ...along([0, upper, lower, sink], 4, 9),
    ...along([0, ...left, lower], 5, 12),
    ...along([upper, ...right, sink], 5, 12),
    ...left.slice(0, -1).flatMap((vertex) => eitherWay([vertex, upper])),
    ...right.slice(1).flatMap((vertex) => eitherWay([vertex, lower])),
  ].sort((a, b) => a.from - b.from || a.to - b.to);

  const step = Math.max(1, (right.length - 1) / 2);
  const placeOf = (vertex: number): number[] => {
    const side = [left, right].find((some) => some.includes(vertex));
    if (!side) return [1, step * [0, upper, lower, sink].indexOf(vertex)];
    const offset = side.indexOf(vertex) - (side.length - 1) / 2;
    return side === left ? [0, step + offset] : [2, 2 * step + offset];
  };
  return {
    edges,
    positions: (names) => Object.fromEntries(names.map((name, vertex) => [name, placeOf(vertex)])),
    given: { path: [], amount: 0 },
  };
}
