import {
  add,
  at,
  equal,
  type Exact,
  type Misconception,
  mistake,
  say,
  type Trace,
  UNRELATED,
} from '#engine';
import { codes } from './codes.js';
import type { Flow } from './flow.js';
import {
  afterTooLittle,
  hasForwardPath,
  leastCapacity,
  stoppedEarly,
  wrongBottleneck,
  wrongPath,
} from './mistakes.js';
import { isSamePath, type Path } from './network.js';
import type { Fields, Problem, Row } from './problem.js';
import { resultFormulas } from './results.js';

/** Of the many paths that there may be, a skipped row or a simulated student has one of these. */
const PATHS_OFFERED = 16;

/** A path may be written edge by edge, as in "(S, A), (A, T)", or without both of its ends. */
export function pathOf({ vertices, source, sink }: Problem, names: readonly string[]): Path {
  const path = names
    .filter((name, place) => name !== names[place - 1])
    .map((name) => vertices.indexOf(name));
  const isInner = path.length > 0 && !path.includes(source) && !path.includes(sink);
  return isInner ? [source, ...path, sink] : path;
}

/** Send flow along a path of the residual graph, until there is none. */
export function flowTrace(problem: Problem): Trace<Flow, Path, Row, Fields> {
  const { vertices, network } = problem;
  const shown = (row?: Row): Path[] => (row?.path ? [pathOf(problem, row.path)] : []);
  return {
    start: problem.start,
    choose: (flow, row) => {
      const [path] = shown(row);
      if (!path) return flow.paths(PATHS_OFFERED);
      if (flow.allows(path)) return [path];
      // The student may have meant a legal path, and gone on from that one.
      const differences = (other: Path): number =>
        2 * new Set([...path, ...other]).size - other.length;
      return flow.paths(PATHS_OFFERED).sort((a, b) => differences(a) - differences(b));
    },
    moves: () => network.paths(() => true, 4 * PATHS_OFFERED, false),
    whyNot: (flow, path) => wrongPath(problem, flow, path),
    cells: {
      path: {
        value: ({ move }) => move.map((vertex) => at(vertices, vertex)),
        accepts: (names, _path, { move }) => isSamePath(pathOf(problem, names), move),
        mistake: () => UNRELATED,
      },
      bottleneck: {
        value: ({ state, move }) => state.bottleneck(move),
        // On a path that has no room, no amount is better than another.
        accepts: (amount, _most, { state, move }) =>
          state.mayBeBottleneck(move, amount) || !state.leadsThrough(move),
        mistake: (amount, _right, { state, move }) => wrongBottleneck(problem, state, move, amount),
      },
      total: {
        value: ({ state, left }) => add(state.value, left.bottleneck),
        mistake: (total, _right, { state, left }) =>
          mistake('wrong-total', () => say`${state.value} + ${left.bottleneck} is not ${total}.`),
      },
    },
    deciding: ['path'],
    next: (flow, path, { bottleneck, total }) => flow.pushed(path, bottleneck, total),
    alsoNext: (flow, path, { bottleneck, total }) => afterTooLittle(flow, path, bottleneck, total),
    stepsLeft: (flow) => flow.stepsLeft,
    isOpenLength: true,
    lostWithWrongMove: ['bottleneck', 'total'],
    fields: resultFormulas(problem),
    // Each result is checked by its own properties, so any run will do.
    tieBreaksIn: () => [],
    codes,
    misconceptions: () => misconceptions(problem, shown),
    movesShown: (_flow, row) => shown(row),
    afterRepeat: (flow, row) => flow.pushed(shown(row)[0] ?? [], row.bottleneck),
    stoppedEarly: (flow) => stoppedEarly(problem, flow),
  };
}

/** Left to themselves, their followers take the solution's kind of path. Any other is recognised. */
function misconceptions(
  problem: Problem,
  shown: (row?: Row) => Path[],
): Misconception<Flow, Path, Row>[] {
  const { network } = problem;
  return [
    {
      code: 'no-back-edges',
      description: 'use no back edges, and stop when no path of forward edges is left',
      hint: 'An edge that has flow gives a back edge, along which that flow can be taken back.',
      showsOnce: true,
      choose: (flow, _earlier, row) => {
        const isForward = network.forward(flow.rooms);
        if (!row) return flow.paths(1, isForward);
        return shown(row).filter((path) => flow.allows(path, isForward));
      },
      // A student whose value is not that of their table has only left out a row.
      isFinished: (flow, { value = flow.value } = {}) =>
        !hasForwardPath(flow) && equal(value as Exact, flow.value),
    },
    {
      code: 'original-capacity',
      description: 'take each bottleneck from the original capacities',
      hint: 'The room on an edge is its capacity minus its flow. The room on a back edge is the flow.',
      choose: (flow, _earlier, row) =>
        row ? shown(row).filter((path) => flow.allows(path)) : flow.paths(1),
      cells: { bottleneck: ({ move }) => leastCapacity(problem, move) },
    },
  ];
}
