import {
  add,
  at,
  type Exact,
  INFINITY,
  isFinite,
  type Misconception,
  mistake,
  ONE,
  say,
  type Trace,
  UNRELATED,
  ZERO,
} from '#engine';
import { namedIn, namesOf } from '../graph.js';
import { placeIn } from '../sheet.js';
import { codes } from './codes.js';
import { wrongQueue, wrongVertex } from './mistakes.js';
import type { Fields, Move, Problem, Queue, Row, State } from './problem.js';
import { resultFormulas, tieBreaksIn } from './results.js';

/** A skipped row or a simulated student has one of so many orders of the new neighbours. */
const ORDERS_OFFERED = 6;

const fixed = (vertices: readonly number[]): Queue => vertices.map((vertex) => [vertex]);

/** Those of the vertices that have never been in the queue. */
export function unseen({ queue, order }: State, vertices: readonly number[]): number[] {
  return vertices.filter(
    (vertex) => !order.includes(vertex) && !queue.some((group) => group.includes(vertex)),
  );
}

/** The vertex leaves the queue, and these join it. A written queue settles the order of each group. */
function moveOf(
  problem: Problem,
  { queue }: State,
  vertex: number,
  joining: readonly number[],
  row?: Row,
): Move {
  const own = queue.findIndex((group) => group.includes(vertex));
  const rest = queue.map((group, place) =>
    place === own ? group.filter((other) => other !== vertex) : group,
  );
  const groups = [...rest, ...(problem.isAlphabetical ? fixed(joining) : [joining])].filter(
    ({ length }) => length > 0,
  );
  const written = row?.queue;
  if (!written) return { vertex, queue: groups };
  const byPlace = (a: number, b: number): number =>
    placeIn(problem, written, a) - placeIn(problem, written, b) || 0;
  return { vertex, queue: fixed(groups.flatMap((group) => group.toSorted(byPlace))) };
}

/** Take the vertex at the front of the queue, and put its new neighbours at the back. */
export function bfsTrace(problem: Problem): Trace<State, Move, Row, Fields> {
  const { vertices, source, onward, levels, isAlphabetical } = problem;
  const taking = (state: State, vertex: number, row?: Row): Move =>
    moveOf(
      problem,
      state,
      vertex,
      unseen(state, at(onward, vertex)).filter((to) => to !== vertex),
      row,
    );
  const choose = (state: State, row?: Row): Move[] =>
    (state.queue[0] ?? []).flatMap((vertex) => {
      const move = taking(state, vertex, row);
      if (row || isAlphabetical) return move;
      const [waiting, last = []] = [move.queue.slice(0, -1).flat(), move.queue.at(-1)];
      return ordersOf(last).map((order) => ({ vertex, queue: fixed([...waiting, ...order]) }));
    });
  const distanceOf = ({ distances }: State, vertex: number): Exact =>
    isFinite(at(distances, vertex)) ? at(distances, vertex) : ZERO;
  return {
    start: {
      queue: [[source]],
      order: [],
      distances: vertices.map((_name, vertex) => (vertex === source ? ZERO : INFINITY)),
      parents: [],
    },
    choose,
    moves: (state) => state.queue.flat().map((vertex) => taking(state, vertex, { queue: [] })),
    whyNot: (state, { vertex }) => wrongVertex(problem, state, vertex),
    cells: {
      vertex: { value: ({ move }) => at(vertices, move.vertex), mistake: () => UNRELATED },
      distance: {
        value: ({ state, move }) => distanceOf(state, move.vertex),
        mistake: (distance, _right, { move, left }) =>
          mistake('wrong-distance', () =>
            move.vertex === source
              ? 'The source has the distance 0.'
              : say`${distance} is not 1 more than the distance of the vertex that put ${left.vertex} in the queue.`,
          ),
      },
      queue: {
        value: ({ move }) => namesOf(problem, move.queue.flat()),
        mistake: (written, _right, { state, move }) => wrongQueue(problem, state, move, written),
      },
    },
    deciding: ['vertex'],
    next: (state, move, row) => {
      const written = row.queue.map((name) => vertices.indexOf(name));
      const [distances, parents] = [
        state.distances.with(move.vertex, row.distance),
        state.parents.slice(),
      ];
      for (const vertex of unseen(state, written).filter((other) => other !== move.vertex)) {
        distances[vertex] = add(row.distance, ONE);
        parents[vertex] = move.vertex;
      }
      const queue = String(written) === String(move.queue.flat()) ? move.queue : fixed(written);
      return { queue, order: [...state.order, move.vertex], distances, parents };
    },
    // After a mistake, a student may have lost the way to a vertex, or have found one too many.
    stepsLeft: ({ queue, order }) =>
      queue.length > 0
        ? Math.max(1, levels.size - new Set(order.filter((vertex) => levels.has(vertex))).size)
        : 0,
    fields: resultFormulas(problem),
    tieBreaksIn: (fields) => tieBreaksIn(problem, fields, (state) => choose(state, {})),
    codes,
    misconceptions: () => misconceptions(problem),
    hasFixedMoves: true,
    movesShown: (state, row) =>
      namedIn(problem, row).flatMap((vertex) =>
        state.order.includes(vertex) ? [] : taking(state, vertex, row),
      ),
    repeats: ({ order }, row) => namedIn(problem, row).some((vertex) => order.includes(vertex)),
    // An empty cell is a right way to write an empty queue.
    unmarked: (_state, { queue }, row) => (queue.length === 0 && !row.queue ? ['queue'] : []),
    isForced: ({ order }) => order.length === levels.size - 1,
  };
}

function ordersOf(group: readonly number[]): number[][] {
  if (group.length < 2) return [[...group]];
  const turns = group
    .slice(0, ORDERS_OFFERED)
    .map((_vertex, turn) => [...group.slice(turn), ...group.slice(0, turn)]);
  return (group.length > 2 ? [...turns, ...turns.map((order) => order.toReversed())] : turns).slice(
    0,
    ORDERS_OFFERED,
  );
}

function misconceptions(problem: Problem): Misconception<State, Move, Row>[] {
  const { onward, backward, isDirected } = problem;
  type Rule = Misconception<State, Move, Row>;
  const cells: Rule['cells'] = { queue: ({ move }) => namesOf(problem, move.queue.flat()) };
  const fromFront =
    (joining: (state: State, vertex: number) => number[]): Rule['choose'] =>
    (state, _earlier, row) =>
      (state.queue[0] ?? []).slice(0, row ? undefined : 1).map((vertex) => {
        const queue = state.queue.map((group) => group.filter((other) => other !== vertex));
        return moveOf(
          problem,
          { ...state, queue },
          vertex,
          joining(state, vertex).filter((to) => to !== vertex),
          row,
        );
      });
  const ignoresArrows: Rule = {
    code: 'against-direction',
    description: 'follow edges in both directions',
    hint: 'An edge leads only to the vertex that its arrow points at.',
    choose: fromFront((state, vertex) =>
      unseen(state, [...new Set([...at(onward, vertex), ...at(backward, vertex)])]),
    ),
    cells,
  };
  return [
    {
      code: 'stack',
      description: 'always take the newest vertex, as from a stack',
      hint: 'In a queue, the vertex that has waited longest leaves first.',
      replaces: ['not-front', 'queue-order'],
      choose: (state, _earlier, row) => {
        const taking = (vertex: number): Move =>
          moveOf(problem, state, vertex, unseen(state, at(onward, vertex)), row);
        const atBack = (state.queue.at(-1) ?? []).toReversed().map(taking);
        if (!row) return atBack.slice(0, 1);
        // A stack may also be written with its top first.
        const atFront = (state.queue[0] ?? []).map((vertex) => {
          const queue = taking(vertex).queue.flat();
          const joined = unseen(state, queue);
          return {
            vertex,
            queue: fixed([...joined, ...queue.filter((other) => !joined.includes(other))]),
          };
        });
        return [...atBack, ...atFront];
      },
      cells,
    },
    {
      code: 'queued-twice',
      description: 'put every neighbour in the queue that has not left it yet',
      hint: 'Mark a vertex when it joins the queue, and not when it leaves.',
      choose: (state, _earlier, row) =>
        (state.queue[0] ?? []).slice(0, row ? undefined : 1).map((vertex) => {
          const isLeft = (other: number): boolean =>
            other !== vertex && !state.order.includes(other);
          const waiting = state.queue.flat().filter(isLeft);
          const written = row?.queue?.slice(waiting.length) ?? [];
          const joining = at(onward, vertex).filter(isLeft);
          joining.sort((a, b) => placeIn(problem, written, a) - placeIn(problem, written, b) || 0);
          return { vertex, queue: fixed([...waiting, ...joining]) };
        }),
      cells,
    },
    ...(isDirected ? [ignoresArrows] : []),
  ];
}
