import {
  add,
  at,
  compare,
  type End,
  entryByEntry,
  equal,
  type Exact,
  type Formulas,
  INFINITY,
  isFinite,
  NO_NAME,
  say,
} from '#engine';
import { explained } from '../../graphs/relaxing.js';
import type { Fields, Problem, State } from './problem.js';

type Result = End<State, Fields>;

/** The fields that an instructor may ask for, beside the table or in its place. */
export function resultFormulas({ vertices, arcs, source }: Problem): Formulas<Result, Fields> {
  const parentsAfter = ({ order, distances }: State): string[] => {
    const [parents, best] = [vertices.map(() => NO_NAME), vertices.map(() => INFINITY)];
    const isSettled: boolean[] = [];
    for (const from of order) {
      isSettled[from] = true;
      for (const { to, edge } of at(arcs, from)) {
        const path = isSettled[to] ? INFINITY : add(at(distances, from), edge.weight);
        if (compare(path, at(best, to)) < 0) [best[to], parents[to]] = [path, at(vertices, from)];
      }
    }
    return parents;
  };
  return {
    finalDistances: entryByEntry<Result, Exact>({
      values: ({ state }) => state.distances,
      mistake: (written, vertex) =>
        explained(
          'wrong-distance',
          () =>
            say`A shortest path to ${at(vertices, vertex)} does not have the length ${written}.`,
        ),
    }),
    finalParents: entryByEntry<Result, string>({
      values: ({ state }) => parentsAfter(state),
      alsoAccepts: (name, vertex, { state: { order, distances, parents } }) => {
        const [parent, distance] = [vertices.indexOf(name), at(distances, vertex)];
        if (name === parents[vertex]) return true;
        // Without the order, edges of weight 0 would let two vertices be each other's parent.
        if (parent < 0 || !isFinite(distance) || order.indexOf(parent) >= order.indexOf(vertex))
          return false;
        return at(arcs, parent).some(
          ({ to, edge }) =>
            to === vertex && equal(add(at(distances, parent), edge.weight), distance),
        );
      },
      mistake: (name, vertex) =>
        explained('wrong-parent', () => {
          if (vertex === source) return 'The source has no parent.';
          if (name === NO_NAME) return `A path leads to ${vertices[vertex]}, so it has a parent.`;
          return `No shortest path to ${vertices[vertex]} has its last edge from ${name}.`;
        }),
    }),
  };
}
