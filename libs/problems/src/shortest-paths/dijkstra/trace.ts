import {
  add,
  at,
  compare,
  type Exact,
  INFINITY,
  isFinite,
  NO_NAME,
  runTrace,
  type Step,
  type Trace,
  ZERO,
} from '#engine';
import { ranksOf } from '../../graphs/graph.js';
import {
  lastRemembered,
  type Offer,
  parentsFormula,
  type Relaxing,
  unasked,
  valuesFormula,
} from '../../graphs/relaxing.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { misnamedVertex, wrongDistance, wrongVertex } from './mistakes.js';
import type { Fields, Problem, Row, State } from './problem.js';
import { resultFormulas } from './results.js';

export function startingRow({
  vertices,
  source,
  hasParents,
}: Problem): Row & Pick<State, 'distances'> {
  const distances = vertices.map((_name, vertex) => (vertex === source ? ZERO : INFINITY));
  return { distances, ...(hasParents && { parents: vertices.map(() => NO_NAME) }) };
}

/** Each edge out of the vertex offers the vertex's distance plus its own weight. */
export function relaxingAt({ arcs }: Problem, state: State, vertex: number): Relaxing {
  const { distances, parents, isSettled } = state;
  const offers: (Offer | undefined)[] = [];
  for (const { from, to, edge } of at(arcs, vertex)) {
    const value = add(at(distances, vertex), edge.weight);
    const other = offers[to];
    if (to !== from && (!other || compare(value, other.value) < 0))
      offers[to] = { from, to, edge, value };
  }
  return {
    before: distances,
    parents,
    offers,
    isDone: (other) => at(isSettled, other),
    settling: vertex,
  };
}

function nearestOf(distances: readonly Exact[], isSettled: readonly boolean[]): number[] {
  let [nearest, least] = [[] as number[], INFINITY];
  distances.forEach((distance, vertex) => {
    const order = isSettled[vertex] || !isFinite(distance) ? 1 : compare(distance, least);
    if (order < 0) [nearest, least] = [[], distance];
    if (order <= 0) nearest.push(vertex);
  });
  return nearest;
}

/** Settle the nearest vertex that is left, and relax the edges out of it. */
export function dijkstraTrace(problem: Problem): Trace<State, number, Row, Fields> {
  const { vertices, source, reachable, hasParents } = problem;
  const ranks = problem.tieBreak === 'alphabetical' ? ranksOf(problem) : undefined;
  const relaxingOf = lastRemembered((state: State, vertex: number) =>
    relaxingAt(problem, state, vertex),
  );
  const named = (row: Row): number[] =>
    row.vertex === undefined ? [] : [vertices.indexOf(row.vertex)];
  const { distances, parents = [] } = startingRow(problem);
  const trace: Trace<State, number, Row, Fields> = {
    start: {
      distances,
      parents,
      isSettled: vertices.map(() => false),
      order: [],
      lacking: reachable.size,
      nearest: [source],
    },
    choose: ({ nearest }) =>
      ranks ? nearest.toSorted((a, b) => at(ranks, a) - at(ranks, b)).slice(0, 1) : nearest,
    moves: ({ distances, isSettled }) =>
      [...vertices.keys()].filter(
        (vertex) => !isSettled[vertex] && isFinite(at(distances, vertex)),
      ),
    whyNot: (state, vertex) => wrongVertex(problem, state, vertex),
    cells: {
      vertex: {
        value: ({ move }) => at(vertices, move),
        mistake: (name, _due, { state }) => misnamedVertex(problem, state, name),
      },
      distances: valuesFormula<Step<State, number, Row>>(
        problem,
        'distance',
        relaxingOf,
        (written, vertex, step) =>
          wrongDistance(problem, written, vertex, step.move, relaxingOf(step)),
      ),
      parents: hasParents
        ? parentsFormula<Step<State, number, Row>>(
            problem,
            'distance',
            relaxingOf,
            ({ left }) => left.distances,
          )
        : unasked(),
    },
    columns: hasParents ? ['vertex', 'distances', 'parents'] : ['vertex', 'distances'],
    deciding: ['vertex'],
    next: (state, vertex, { distances, parents }) => {
      const isSettled = state.isSettled.with(vertex, true);
      const lacking = state.lacking - Number(reachable.has(vertex));
      return {
        distances,
        parents,
        isSettled,
        order: [...state.order, vertex],
        lacking,
        nearest: nearestOf(distances, isSettled),
      };
    },
    // After a mistake, a student may have lost the way to a vertex, or have found one too many.
    stepsLeft: ({ nearest, lacking }) => (nearest.length > 0 ? Math.max(lacking, 1) : 0),
    fields: resultFormulas(problem),
    codes,
    misconceptions: () => misconceptions(problem, relaxingOf, runTrace(trace).end.distances),
    movesShown: ({ isSettled }, row) => named(row).filter((vertex) => !isSettled[vertex]),
    repeats: ({ isSettled }, row) => named(row).some((vertex) => isSettled[vertex]),
    isForced: ({ lacking }) => lacking === 1,
  };
  return trace;
}
