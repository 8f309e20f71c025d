import { at, type End, entryByEntry, type Exact, type Formulas, say } from '#engine';
import { explained } from '../../graphs/relaxing.js';
import { leastBy } from '../graph.js';
import { orderFormula, placeIn, treeFormulas, writtenTrees } from '../sheet.js';
import type { Fields, Move, Problem, State } from './problem.js';

type Result = End<State, Fields>;

export function resultFormulas(problem: Problem): Formulas<Result, Fields> {
  const { vertices, levels } = problem;
  return {
    order: orderFormula<Result>(problem, ({ state }) => state.order),
    distances: entryByEntry<Result, Exact>({
      values: ({ state }) => state.distances,
      isOptional: (vertex) => !levels.has(vertex),
      mistake: (distance, vertex) =>
        explained(
          'wrong-distance',
          () => say`A shortest path to ${at(vertices, vertex)} does not have ${distance} edges.`,
        ),
    }),
    ...treeFormulas<Result>(problem, ({ state }) => state.parents),
  };
}

/** An order or a tree says in which order the neighbours joined the queue. */
export function tieBreaksIn(
  problem: Problem,
  fields: Fields,
  choose: (state: State) => readonly Move[],
): ((state: State) => Move | undefined)[] {
  const { order } = fields;
  const keys = writtenTrees(problem, fields).map((children) => {
    const earlier = earlierSiblings(problem, children);
    return (state: State, vertex: number): number =>
      at(earlier, vertex).filter((other) => !state.order.includes(other)).length;
  });
  if (order) keys.unshift((_state, vertex) => placeIn(problem, order, vertex));
  return keys.map(
    (keyOf) => (state) => leastBy(choose(state), ({ vertex }) => keyOf(state, vertex)),
  );
}

/**
 * For each vertex, the siblings that must go before it to give this tree. A parent leaves the queue
 * before its rivals do, and that is decided where their paths from the source part.
 */
function earlierSiblings(
  { backward, levels }: Problem,
  children: readonly (readonly number[])[],
): number[][] {
  const above = backward.map((others, vertex) =>
    others.filter((other) => levels.get(other) === (levels.get(vertex) ?? NaN) - 1),
  );
  const parents = above.map(
    (others, vertex) => others.find((other) => at(children, other).includes(vertex)) ?? others[0],
  );
  const earlier = backward.map((): number[] => []);
  above.forEach((rivals, vertex) => {
    for (let rival of rivals.filter((other) => other !== parents[vertex])) {
      let winner = at(parents, vertex) as number;
      while (parents[winner] !== parents[rival])
        [winner, rival] = [parents[winner] ?? 0, parents[rival] ?? 0];
      at(earlier, rival).push(winner);
    }
  });
  return earlier;
}
