import { add, type Trace, ZERO } from '#engine';
import { SortedQueue } from '../../common/sorted-queue.js';
import { Components } from '../../graphs/components.js';
import type { Edge } from '../../graphs/graph.js';
import { misnamedEdge } from '../../graphs/tree-mistakes.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongComponents, wrongEdge, wrongTake, wrongTotal } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { edgeOrder, type State } from './state.js';

/** Go through the edges in order of weight, and take each one that joins two components. */
export function kruskalTrace(problem: Problem): Trace<State, Edge, Row, Fields> {
  const { vertices, edges, columns, isTakenOnly } = problem;
  const edgesByName = new Map<string | undefined, Edge>(edges.map((edge) => [edge.name, edge]));
  const hasComponents = columns.includes('components');

  const next = (state: State, edge: Edge, row: Required<Row>): State => {
    const isJoin = row.take && !state.components.connects(edge);
    let components = isJoin ? state.components.joinedBy(edge) : state.components;
    if (hasComponents) components = Components.fromGroups(row.components, vertices);
    let queue = state.queue.without(edge);
    // Where only the edges taken are written, one that would close a cycle drops out unseen.
    if (isTakenOnly) {
      for (const other of queue.items) if (components.connects(other)) queue = queue.without(other);
    }
    return {
      queue,
      taken: row.take ? [...state.taken, edge] : state.taken,
      components,
      lacking: isJoin ? state.lacking - 1 : state.lacking,
      total: row.total,
    };
  };
  const isLeft = ({ queue, taken }: State, edge: Edge): boolean =>
    isTakenOnly ? !taken.includes(edge) : queue.items.includes(edge);
  const edgesNamed = (row: Row): Edge[] => {
    const edge = edgesByName.get(row.edge);
    return edge ? [edge] : [];
  };

  return {
    start: {
      queue: SortedQueue.of(edges, edgeOrder(problem)),
      taken: [],
      components: Components.apart(vertices.length),
      lacking: vertices.length - 1,
      total: ZERO,
    },
    // Once the tree is complete, the edges left are all turned down, so their order is free.
    choose: ({ queue, components }, row) =>
      components.isConnected ? queue.items : queue.due(edgesByName.get(row?.edge)),
    moves: (state) => edges.filter((edge) => isLeft(state, edge)),
    whyNot: (state, edge) => wrongEdge(problem, state, edge),
    cells: {
      edge: {
        value: ({ move }) => move.name,
        mistake: (name, _due, { state }) => {
          const named = edgesByName.get(name);
          return misnamedEdge(name, !named || state.queue.isDue(named));
        },
      },
      take: {
        value: ({ state, move }) => isTakenOnly || !state.components.connects(move),
        mistake: (isTaken, _right, { move }) => wrongTake(problem, move, isTaken),
      },
      components: {
        value: ({ state: { components }, move, left }) =>
          hasComponents
            ? (left.take ? components.joinedBy(move) : components).groups(vertices)
            : [],
        mistake: (written, right, step) => wrongComponents(problem, written, right, step),
      },
      total: {
        value: ({ state, move, left }) => (left.take ? add(state.total, move.weight) : state.total),
        mistake: wrongTotal,
      },
    },
    columns,
    deciding: ['edge'],
    next,
    stepsLeft: ({ queue, components, lacking }) =>
      isTakenOnly ? Math.min(lacking, queue.size) : components.edgesToJoin(queue.items, lacking),
    fields: {},
    codes,
    misconceptions: () => misconceptions(problem),
    movesShown: (state, row) => edgesNamed(row).filter((edge) => isLeft(state, edge)),

    // The rest says where a student may stand after a mistake, so that it is paid for only once.
    alsoNext: (state, edge, row) => {
      const after = next(state, edge, row);
      // An edge that closes a cycle may be counted towards the tree, which then ends one short.
      if (row.take && after.lacking === state.lacking)
        return [{ ...after, lacking: after.lacking - 1 }];
      const queue = state.queue.passingOver(edge);
      return queue ? [next({ ...state, queue }, edge, row)] : [];
    },
    // With no row to say no in, going past an edge is how it is turned down, and so is no slip.
    overlook: isTakenOnly
      ? undefined
      : (state) => ({ ...state, queue: state.queue.withoutFirst() }),
    repeats: (state, row) => edgesNamed(row).some((edge) => !isLeft(state, edge)),
    afterRepeat: (state, row) => ({ ...state, total: row.total ?? state.total }),
  };
}
