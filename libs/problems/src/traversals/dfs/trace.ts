import {
  type Answer,
  type CellMark,
  add,
  at,
  equal,
  type Exact,
  integer,
  isZero,
  type Marker,
  type Misconception,
  type Mistake,
  mistake,
  ONE,
  say,
  type Trace,
  traceMarker,
  UNRELATED,
} from '#engine';
import { namedIn } from '../graph.js';
import { codes } from './codes.js';
import type { Fields, Move, Problem, Row, State } from './problem.js';
import { otherClock, resultFormulas, tieBreaksIn } from './results.js';

const asMoves = (vertices: readonly number[]): Move[] => vertices.map((vertex) => ({ vertex }));

export function undiscovered({ discovered }: State, vertices: readonly number[]): number[] {
  return vertices.filter((vertex) => !discovered[vertex]);
}

/** The vertices that may come next, if the edges out of a vertex lead to these. */
function nextVertices(
  { all, source, restart }: Problem,
  state: State,
  onwardOf: (vertex: number) => readonly number[],
): number[] {
  const top = state.stack.at(-1);
  if (top !== undefined) {
    const fresh = undiscovered(state, onwardOf(top));
    return fresh.length > 0 ? fresh : [top];
  }
  if (source !== undefined && state.order.length === 0) return [source];
  return restart ? undiscovered(state, all) : [];
}

/** Go on from the newest vertex that is not finished, and finish it when it leads to nothing new. */
export function dfsTrace(
  problem: Problem,
  asksEvent = true,
  likeliest: readonly number[] = [],
): Trace<State, Move, Row, Fields> {
  const { vertices, all, onward, visited, clock, restart, isAlphabetical } = problem;
  const candidates = (state: State): number[] =>
    nextVertices(problem, state, (top) => at(onward, top));
  const choose = (state: State): Move[] => {
    const legal = candidates(state).slice(0, isAlphabetical ? 1 : undefined);
    return asMoves(
      legal.sort((a, b) => Number(likeliest.includes(b)) - Number(likeliest.includes(a))),
    );
  };
  return {
    start: { stack: [], order: [], finishOrder: [], discovered: [], finished: [], parents: [] },
    choose,
    moves: ({ finished }) => asMoves(all.filter((vertex) => !finished[vertex])),
    whyNot: (state, { vertex }) => ({
      ...wrongVertex(problem, state, vertex, candidates(state)),
      column: 'vertex',
      restOfRow: 'This earns no marks, because the vertex in this row is wrong.',
    }),
    cells: {
      vertex: { value: ({ move }) => at(vertices, move.vertex), mistake: () => UNRELATED },
      event: {
        value: ({ state, move }) => (state.discovered[move.vertex] ? 'finish' : 'discover'),
        mistake: (event, _right, { left }) =>
          mistake('wrong-event', () =>
            event === 'finish'
              ? `${left.vertex} cannot be finished before it is discovered.`
              : `${left.vertex} is discovered already. That happens only once.`,
          ),
      },
      time: {
        value: ({ state, move }) =>
          state.time ? add(state.time, ONE) : (move.time ?? integer(clock ?? 1)),
        accepts: (time, right, { state }) =>
          equal(time, right) || (!state.time && clock === undefined && isZero(time)),
        mistake: (time, _right, { state }) => wrongTime(problem, state, time),
      },
    },
    deciding: asksEvent ? ['vertex', 'event'] : ['vertex'],
    next: (state, { vertex }, { time }) => {
      const { stack, order, finishOrder, discovered, finished, parents } = state;
      if (discovered[vertex]) {
        return {
          ...state,
          stack: stack.filter((other) => other !== vertex),
          finishOrder: [...finishOrder, vertex],
          finished: withEntry(finished, vertex, time),
          time,
        };
      }
      return {
        ...state,
        stack: [...stack, vertex],
        order: [...order, vertex],
        discovered: withEntry(discovered, vertex, time),
        parents: withEntry(parents, vertex, stack.at(-1)),
        time,
      };
    },
    stepsLeft: ({ stack, order, discovered }) => {
      if (restart) return stack.length + 2 * (all.length - order.length);
      if (stack.length === 0 && order.length > 0) return 0;
      return stack.length + 2 * visited.filter((vertex) => !discovered[vertex]).length;
    },
    fields: resultFormulas(problem),
    tieBreaksIn: (fields) => tieBreaksIn(problem, fields, choose),
    codes,
    misconceptions: () => misconceptions(problem),
    hasFixedMoves: true,
    movesShown: ({ finished }, row) =>
      asMoves(namedIn(problem, row).filter((vertex) => !finished[vertex])),
    repeats: ({ finished }, row) => namedIn(problem, row).some((vertex) => finished[vertex]),
    isForced: ({ order }) => order.length === visited.length,
  };
}

/** Where a row is left out, it is most likely that of a vertex which has only one of its two. */
export function dfsMarker(problem: Problem, asksEvent: boolean): Marker<Row, Fields> {
  const plain = traceMarker(dfsTrace(problem, asksEvent));
  return {
    ...plain,
    mark: (answer) => {
      const timed = inOrderOfTime(answer);
      const timedMarks = timed && plain.mark(timed);
      if (timedMarks?.rows.every(({ cells }) => Object.values(cells).every(isCorrect)))
        return timedMarks;
      const written = answer.rows.flatMap(({ cells }) => namedIn(problem, cells));
      const single = written.filter(
        (vertex) => written.indexOf(vertex) === written.lastIndexOf(vertex),
      );
      return (single.length > 0 ? traceMarker(dfsTrace(problem, asksEvent, single)) : plain).mark(
        answer,
      );
    },
  };
}

const isCorrect = ({ verdict }: CellMark): boolean => verdict === 'correct';

/** Some people list the events vertex by vertex. Undefined if the times give no other order. */
function inOrderOfTime(answer: Answer<Row, Fields>): Answer<Row, Fields> | undefined {
  if (answer.rows.some(({ cells }) => !cells.time)) return undefined;
  const rows = answer.rows.toSorted((a, b) => Number(a.cells.time) - Number(b.cells.time));
  return rows.some((row, place) => row !== answer.rows[place]) ? { ...answer, rows } : undefined;
}

function withEntry<Entry>(list: readonly Entry[], index: number, entry: Entry): Entry[] {
  const copy = list.slice();
  copy[index] = entry;
  return copy;
}

function wrongVertex(
  problem: Problem,
  state: State,
  vertex: number,
  candidates: readonly number[],
): Mistake {
  const { vertices, source, backward } = problem;
  const top = state.stack.at(-1);
  const [name, current] = [at(vertices, vertex), vertices[top ?? -1]];
  if (candidates.includes(vertex))
    return mistake(
      'tie-order',
      () => `Another vertex that could come next is before ${name} in the alphabet.`,
    );
  if (top === undefined)
    return mistake('wrong-start', () => `The search starts at ${vertices[source ?? 0]}.`);
  if (vertex === top)
    return mistake(
      'finished-early',
      () => `${name} still has an edge to a vertex that is not discovered.`,
    );
  if (state.discovered[vertex])
    return mistake(
      'finish-order',
      () => `${current} was discovered after ${name}, so it must be finished first.`,
    );
  return at(backward, top).includes(vertex)
    ? mistake(
        'against-direction',
        () => `${name}→${current} goes one way only, so it does not lead to ${name}.`,
      )
    : mistake(
        'not-a-neighbour',
        () =>
          `The search is at ${current}, which is not finished, and no edge leads from there to ${name}.`,
      );
}

function wrongTime({ clock = 1 }: Problem, { time: last }: State, time: Exact): Mistake {
  if (last)
    return mistake(
      'wrong-time',
      () => say`The clock goes up by 1 in each row, and ${last} + 1 is not ${time}.`,
    );
  return equal(time, integer(1 - clock))
    ? otherClock(clock)
    : mistake('wrong-time', () => `The clock starts at ${clock}.`);
}

function misconceptions(problem: Problem): Misconception<State, Move, Row>[] {
  const { onward, backward, isDirected } = problem;
  // Left to themselves, their followers go by the alphabet. Any other order is recognised too.
  const choosing =
    (vertices: (state: State) => readonly number[]) =>
    (state: State, _earlier: unknown, row?: Row): Move[] =>
      asMoves(vertices(state).slice(0, row ? undefined : 1));
  const ignoresArrows: Misconception<State, Move, Row> = {
    code: 'against-direction',
    description: 'follow edges in both directions',
    hint: 'An edge leads only to the vertex that its arrow points at.',
    choose: choosing((state) =>
      nextVertices(problem, state, (top) => [...at(backward, top), ...at(onward, top)]),
    ),
  };
  return [
    {
      code: 'marks-on-push',
      description: 'put all neighbours on a stack at once, and never again go to one that is on it',
      hint: 'A vertex counts as discovered only when the search goes to it, and not when it is first seen.',
      replaces: ['finished-early'],
      choose: choosing((state) =>
        nextVertices(problem, state, (top) =>
          at(onward, top).filter(
            (to) => state.order.find((from) => at(backward, to).includes(from)) === top,
          ),
        ),
      ),
    },
    {
      code: 'finished-early',
      description: 'finish each vertex as soon as you have discovered it',
      hint: 'A vertex is finished only when all its neighbours are discovered, and the search has come back to it.',
      choose: choosing((state) => {
        if (state.stack.length > 0) return state.stack;
        const fresh = state.order.map((from) => undiscovered(state, at(onward, from)));
        return fresh.findLast(({ length }) => length > 0) ?? nextVertices(problem, state, () => []);
      }),
    },
    {
      code: 'breadth-first',
      description: 'discover all neighbours of a vertex before you go on from any of them',
      hint: 'Always go on from the newest vertex that is not finished.',
      choose: choosing((state) =>
        nextVertices(problem, { ...state, stack: state.stack.slice(0, 1) }, (oldest) =>
          at(onward, oldest),
        ),
      ),
    },
    ...(isDirected ? [ignoresArrows] : []),
  ];
}
