import {
  add,
  at,
  type CellMark,
  compare,
  equal,
  type Exact,
  integer,
  max,
  min,
  type Mistake,
  mistake,
  say,
  UNRELATED,
  ZERO,
} from '#engine';
import type { Flow } from './flow.js';
import { isPositive, type Path } from './network.js';
import type { Problem } from './problem.js';

/** A bottleneck this far above every capacity on its path is no mistake in subtracting. */
const FURTHEST_SLIP = integer(2);
/** The marker follows only a few states, and must keep the one that the student wrote. */
const MOST_EDGES_MISREAD = 4;

export function wrongPath(problem: Problem, flow: Flow, path: Path): Mistake {
  const { vertices, source, sink, network } = problem;
  const said = (code: string, message: string): Mistake => mistake(code, () => message);
  if (path[0] !== source || path.at(-1) !== sink)
    return said(
      'not-a-path',
      `A path starts at ${vertices[source]} and ends at ${vertices[sink]}.`,
    );
  const twice = path.find((vertex, place) => path.indexOf(vertex) < place);
  if (twice !== undefined) return said('not-a-path', `This path visits ${vertices[twice]} twice.`);
  for (const [place, end] of path.slice(1).entries()) {
    const arc = network.arc(at(path, place), end);
    const [from, to] = [vertices[at(path, place)], vertices[end]];
    if (!arc) return said('not-a-path', `No edge joins ${from} and ${to}.`);
    if (flow.isOpen(arc)) continue;
    return arc.edges.some((edge) => edge.from === arc.from)
      ? said('full-edge', `${from}→${to} is full, so no more flow can go along it.`)
      : said(
          'empty-back-edge',
          `${to}→${from} has no flow, so there is no back edge from ${from} to ${to}.`,
        );
  }
  return problem.isShortest && path.length > at(flow.paths(1), 0).length
    ? said('not-shortest', `This path has ${path.length - 1} edges, and another has fewer.`)
    : said('tie-order', 'Another path comes before this one in the alphabet.');
}

/** What a student gets who reads the capacities off the graph as it was given. */
export function leastCapacity({ network }: Pick<Problem, 'network'>, path: Path): Exact {
  const capacities = network
    .arcsAlong(path)
    .map(({ index, capacity }) =>
      isPositive(capacity) ? capacity : at(network.arcs, index ^ 1).capacity,
    );
  return capacities.length > 0 ? capacities.reduce(min) : ZERO;
}

export function wrongBottleneck(problem: Problem, flow: Flow, path: Path, written: Exact): Mistake {
  const arcs = problem.network.arcsAlong(path);
  const largest = arcs.flatMap(({ edges }) => edges.map(({ weight }) => weight)).reduce(max, ZERO);
  const limit = add(max(largest, flow.bottleneck(path)), FURTHEST_SLIP);
  if (!isPositive(written) || compare(written, limit) > 0) return UNRELATED;
  if (compare(written, flow.bottleneck(path)) < 0)
    return mistake('wrong-bottleneck', () => say`This path has room for more than ${written}.`);
  if (equal(written, leastCapacity(problem, path))) {
    return mistake(
      'original-capacity',
      () =>
        say`${written} is the smallest capacity on this path, but less room than that is left. Use the residual capacities.`,
    );
  }
  return mistake(
    arcs.some((arc) => equal(flow.roomOn(arc), written)) ? 'not-smallest' : 'wrong-bottleneck',
    () => say`An edge of this path has room for less than ${written}.`,
  );
}

/** A student whose bottleneck is too small only miswrote it, or takes an edge with a little room to be full. */
export function afterTooLittle(flow: Flow, path: Path, amount: Exact, total: Exact): Flow[] {
  if (!flow.leadsThrough(path) || compare(amount, flow.bottleneck(path)) >= 0) return [];
  const after = flow.pushed(path, amount, total);
  const misread = flow.network
    .arcsAlong(path)
    .filter((arc) => compare(after.roomOn(arc), FURTHEST_SLIP) <= 0)
    .sort((a, b) => compare(after.roomOn(a), after.roomOn(b)))
    .slice(0, MOST_EDGES_MISREAD)
    .map((arc) => after.withoutRoomOn(arc));
  return [flow.pushed(path), ...misread];
}

export function hasForwardPath({ network, rooms }: Flow): boolean {
  return network.reached(network.forward(rooms)).has(network.sink);
}

export function stoppedEarly({ start }: Problem, flow: Flow): CellMark | undefined {
  if (flow === start) return undefined;
  const message = 'Your table stops here, but an augmenting path is left.';
  if (hasForwardPath(flow)) return { verdict: 'missing', code: 'stopped-early', message };
  return {
    verdict: 'missing',
    code: 'no-back-edges',
    message: `${message} A path may also go backwards along an edge that has flow.`,
  };
}
