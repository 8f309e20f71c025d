import {
  add,
  at,
  type End,
  entryByEntry,
  equal,
  type Exact,
  type Formula,
  type Formulas,
  integer,
  isFinite,
  type Mistake,
  mistake,
  ONE,
  say,
  ZERO,
} from '#engine';
import type { Edge } from '../../graphs/graph.js';
import { explained } from '../../graphs/relaxing.js';
import { leastBy, reach } from '../graph.js';
import { isTreeEdge, orderFormula, placeIn, treeFormulas, writtenTrees } from '../sheet.js';
import type { Fields, Move, Problem, State } from './problem.js';

type Result = End<State, Fields>;

/** Without restarts, an edge out of a vertex that is never discovered has no class. */
export function searchedEdges({ edges, visited }: Problem): Edge[] {
  return edges.filter(({ from }) => visited.includes(from));
}

export function classOf(problem: Problem, { parents }: State, edge: Edge): string {
  const isAbove = (one: number, other: number | undefined): boolean =>
    other !== undefined && (one === other || isAbove(one, parents[other]));
  if (isTreeEdge(problem, parents, edge)) return 'tree';
  if (!problem.isDirected || isAbove(edge.to, edge.from)) return 'back';
  return isAbove(edge.from, edge.to) ? 'forward' : 'cross';
}

export function otherClock(clock: number): Mistake {
  const message = `Some books start the clock at ${1 - clock}, but in this problem it starts at ${clock}.`;
  return mistake('other-clock', () => message);
}

export function resultFormulas(problem: Problem): Formulas<Result, Fields> {
  const edges = searchedEdges(problem);
  return {
    order: orderFormula<Result>(problem, ({ state }) => state.order),
    finishOrder: orderFormula<Result>(problem, ({ state }) => state.finishOrder),
    discovered: timesFormula(problem, 'discovered'),
    finished: timesFormula(problem, 'finished'),
    ...treeFormulas<Result>(problem, ({ state }) => state.parents),
    classes: entryByEntry<Result, string>({
      values: ({ state }) => edges.map((edge) => classOf(problem, state, edge)),
      mistake: (written, index, { state }) => {
        const edge = at(edges, index);
        const opening = `In this search, ${edge.name} is not a ${written} edge.`;
        return String([written, classOf(problem, state, edge)].sort()) === 'cross,forward'
          ? explained(
              'forward-for-cross',
              () => `${opening} Check whether it leads to a descendant.`,
            )
          : explained('wrong-class', () => opening);
      },
    }),
  };
}

function timesFormula(
  { vertices, visited, clock }: Problem,
  key: 'discovered' | 'finished',
): Formula<Result, readonly Exact[]> {
  const plain = entryByEntry<Result, Exact>({
    values: ({ state }) => visited.map((vertex) => state[key][vertex] ?? ZERO),
    mistake: (time, index) =>
      explained(
        'wrong-time',
        () =>
          say`In this search, ${at(vertices, at(visited, index))} is not ${key} at time ${time}.`,
      ),
  });
  const hasOtherClock = (
    written: readonly Exact[],
    times: readonly Exact[],
    { state }: Result,
  ): boolean => {
    const shift = integer(equal(state.discovered[state.order[0] ?? 0] ?? ONE, ZERO) ? 1 : -1);
    return (
      written.length === times.length &&
      written.every((time, box) => equal(time, add(at(times, box), shift)))
    );
  };
  return {
    ...plain,
    accepts: (...args) =>
      plain.accepts?.(...args) === true || (clock === undefined && hasOtherClock(...args)),
    mistake: (written, ...rest) => {
      if (clock === undefined || !hasOtherClock(written, ...rest))
        return plain.mistake(written, ...rest);
      const found = otherClock(clock);
      return { ...found, entries: written.map((_time, box) => (box === 0 ? found : undefined)) };
    },
  };
}

/** An order, the discovery times or the tree each say which way the search went. */
export function tieBreaksIn(
  problem: Problem,
  fields: Fields,
  choose: (state: State) => readonly Move[],
): ((state: State) => Move | undefined)[] {
  const { onward, visited, clock } = problem;
  const { order, discovered } = fields;
  const keys: ((state: State, vertex: number) => number)[] = [];
  if (order) keys.push((_state, vertex) => placeIn(problem, order, vertex));
  if (discovered) {
    keys.push((_state, vertex) => {
      const time = discovered[visited.indexOf(vertex)];
      return time && isFinite(time) ? time.valueOf() : Infinity;
    });
  }
  // A child may go first if it leads to no undiscovered vertex outside its own subtree.
  for (const children of writtenTrees(problem, fields)) {
    keys.push((state, vertex) => {
      const isFree = (other: number): boolean => !state.discovered[other];
      const top = state.stack.at(-1);
      const isChild = top === undefined || at(children, top).includes(vertex);
      const subtree = reach(children, vertex, isFree);
      const strays = [...reach(onward, vertex, isFree)].filter((other) => !subtree.has(other));
      const hasOtherParent =
        top === undefined && problem.isDirected && children.some((some) => some.includes(vertex));
      return strays.length + (isChild && !hasOtherParent ? 0 : onward.length);
    });
  }
  if (keys.length === 0) keys.push(() => 0);
  return keys.flatMap((keyOf) =>
    (clock === undefined ? [1, 0] : [clock]).map((start) => (state: State) => {
      const moves = choose(state);
      const move =
        moves.length > 1 ? leastBy(moves, ({ vertex }) => keyOf(state, vertex)) : moves[0];
      return move && { ...move, time: integer(start) };
    }),
  );
}
