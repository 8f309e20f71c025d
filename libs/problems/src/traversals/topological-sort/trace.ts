import {
  at,
  type End,
  type Misconception,
  type Mistake,
  mistake,
  type Trace,
  UNRELATED,
} from '#engine';
import { leastBy, namedIn, namesOf } from '../graph.js';
import { orderFormula, placeIn } from '../sheet.js';
import { codes } from './codes.js';
import type { Fields, Method, Problem, Row, State } from './problem.js';

function unplaced(order: State, vertices: readonly number[]): number[] {
  return vertices.filter((vertex) => !order.includes(vertex));
}

/** The vertices that are left and have no edge from another that is left, in alphabetical order. */
export function readyAfter({ all, backward }: Problem, order: State): number[] {
  const placed = new Set(order);
  return all.filter(
    (vertex) => !placed.has(vertex) && at(backward, vertex).every((from) => placed.has(from)),
  );
}

/** A search that picks its roots from the end of a topological order gives that order. So each is right. */
function candidates(problem: Problem, order: State, isBySearch: boolean): number[] {
  const ready = readyAfter(problem, order);
  return isBySearch
    ? problem.finishOrder.filter((vertex) => ready.includes(vertex)).reverse()
    : ready;
}

/** Of the allowed methods, those whose alphabetical order the placed vertices leave least often. */
function methodsFollowed(problem: Problem): (order: State) => readonly Method[] {
  const { all, methods, finishOrder, isAlphabetical } = problem;
  if (methods.length === 1 || !isAlphabetical) return () => methods.slice(0, 1);
  const bySources: number[] = [];
  while (bySources.length < all.length) bySources.push(at(readyAfter(problem, bySources), 0));
  const orders = { sources: bySources, 'finish-times': finishOrder.toReversed() };
  return (order) => {
    const departures = methods.map((method) => {
      const left = new Set(orders[method]);
      return order.filter((vertex) => {
        const [due] = left;
        left.delete(vertex);
        return vertex !== due;
      }).length;
    });
    return methods.filter((_method, place) => departures[place] === Math.min(...departures));
  };
}

/** Place a vertex whose predecessors are all placed. */
export function sortTrace(problem: Problem): Trace<State, number, Row, Fields> {
  const { vertices, all, isAlphabetical } = problem;
  const followed = methodsFollowed(problem);
  const choose = (order: State): number[] => {
    const legal = followed(order).flatMap((method) =>
      candidates(problem, order, method === 'finish-times').slice(
        0,
        isAlphabetical ? 1 : undefined,
      ),
    );
    return [...new Set(legal)];
  };
  return {
    start: [],
    choose,
    moves: (order) => unplaced(order, all),
    whyNot: (order, vertex) =>
      wrongVertex(problem, order, vertex, !followed(order).includes('sources')),
    cells: {
      vertex: { value: ({ move }) => at(vertices, move), mistake: () => UNRELATED },
      ready: {
        value: ({ state, move }) => namesOf(problem, readyAfter(problem, [...state, move])).sort(),
        mistake: (written, right) => {
          const stray = written.find((name) => !right.includes(name));
          return mistake('wrong-ready', () =>
            stray === undefined
              ? 'List each vertex that is left and has no edge from another that is left, once.'
              : `${stray} is placed already, or still has an edge from a vertex that is left.`,
          );
        },
      },
    },
    deciding: ['vertex'],
    next: (order, vertex) => [...order, vertex],
    stepsLeft: (order) => all.length - order.length,
    fields: { order: orderFormula<End<State, Fields>>(problem, ({ state }) => state) },
    tieBreaksIn: ({ order = [] }) => [
      (state) => leastBy(choose(state), (vertex) => placeIn(problem, order, vertex)),
    ],
    codes,
    misconceptions: () => misconceptions(problem),
    hasFixedMoves: true,
    movesShown: (order, row) => unplaced(order, namedIn(problem, row)),
    repeats: (order, row) => namedIn(problem, row).some((vertex) => order.includes(vertex)),
    unmarked: (order, _vertex, row) =>
      order.length === all.length - 1 && !row.ready ? ['ready'] : [],
    isForced: (order) => order.length === all.length - 1,
  };
}

function wrongVertex(
  { vertices, backward }: Problem,
  order: State,
  vertex: number,
  isBySearch: boolean,
): Mistake {
  const name = at(vertices, vertex);
  if (unplaced(order, at(backward, vertex)).length > 0)
    return mistake('too-early', () => `${name} has an edge from a vertex that is not placed yet.`);
  return mistake('tie-order', () =>
    isBySearch
      ? `In a search that goes by the alphabet, another vertex that is left finishes later than ${name}.`
      : `Another vertex that is ready comes before ${name} in the alphabet.`,
  );
}

function misconceptions(problem: Problem): Misconception<State, number, Row>[] {
  const { all, onward, backward, finishOrder, methods, isAlphabetical, isBySearch } = problem;
  const otherMethod: Misconception<State, number, Row> = {
    code: 'other-method',
    description: isBySearch
      ? 'remove sources in alphabetical order'
      : 'sort by the finish times of a depth-first search',
    hint: 'That gives a topological order too, but this problem asks for the one that its own method gives.',
    replaces: ['tie-order'],
    choose: (order) => candidates(problem, order, !isBySearch).slice(0, 1),
  };
  const inDegreeOf = (vertex: number): number => at(backward, vertex).length;
  // Left to themselves, their followers go one way. Any other is recognised too.
  return [
    ...(isAlphabetical && methods.length === 1 ? [otherMethod] : []),
    {
      code: 'not-reversed',
      description: 'write the vertices in the order in which a depth-first search finishes them',
      hint: 'The vertex that finishes last comes first, so that every edge points forwards.',
      replaces: ['too-early'],
      choose: (order, _earlier, row) =>
        unplaced(order, finishOrder)
          .filter((vertex) => unplaced(order, at(onward, vertex)).length === 0)
          .slice(0, row ? undefined : 1),
    },
    {
      code: 'in-degree-order',
      description: 'sort the vertices by their number of incoming edges',
      hint: 'Count only the edges from vertices that are not placed yet.',
      replaces: ['too-early'],
      choose: (order, _earlier, row) => {
        const left = unplaced(order, all);
        const least = Math.min(...left.map(inDegreeOf));
        return left.filter((vertex) => inDegreeOf(vertex) === least).slice(0, row ? undefined : 1);
      },
    },
    {
      code: 'one-predecessor',
      description: 'place a vertex as soon as one vertex with an edge to it is placed',
      hint: 'A vertex must wait for every vertex that has an edge to it.',
      replaces: ['too-early'],
      choose: (order, _earlier, row) => {
        const sources = all.filter((vertex) => inDegreeOf(vertex) === 0);
        return unplaced(order, [...sources, ...order.flatMap((from) => at(onward, from))]).slice(
          0,
          row ? undefined : 1,
        );
      },
    },
  ];
}
