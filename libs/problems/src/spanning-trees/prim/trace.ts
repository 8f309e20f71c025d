import { add, at, equal, type Exact, isFinite, type Step, type Trace, ZERO } from '#engine';
import { Components } from '../../graphs/components.js';
import { type Edge, ranksOf } from '../../graphs/graph.js';
import { lastRemembered, parentsFormula, unasked, valuesFormula } from '../../graphs/relaxing.js';
import { misnamedEdge, wrongSum } from '../../graphs/tree-mistakes.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { summedKey, wrongEdge } from './mistakes.js';
import type { Fields, Problem, Row, State } from './problem.js';
import { bestOf, endsInTree, innerAndOuter, leaving, relaxingAt, startingLists } from './tree.js';

type EdgeStep = Step<State, Edge, Row>;

/** Take the lightest edge that leaves the tree, until the tree has every vertex. */
export function primTrace(problem: Problem): Trace<State, Edge, Row, Fields> {
  const { vertices, edges, source, columns, hasLists } = problem;
  const edgesByName = new Map<string | undefined, Edge>(edges.map((edge) => [edge.name, edge]));
  const edgesNamed = (row: Row): Edge[] => [edgesByName.get(row.edge) ?? []].flat();
  const relaxingOf = lastRemembered((state: State, edge: Edge) => relaxingAt(problem, state, edge));
  const ranks = problem.tieBreak === 'alphabetical' ? ranksOf(problem) : undefined;

  const afterTieBreak = (state: State, tied: Edge[]): Edge[] => {
    if (!ranks) return tied;
    const rankOf = (edge: Edge): number => {
      const [inner, outer] = innerAndOuter(problem, state, edge);
      return at(ranks, outer) * ranks.length + at(ranks, inner);
    };
    return tied.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, 1);
  };
  const legalEdges = (state: State): Edge[] => {
    const open = leaving(problem, state);
    const due = afterTieBreak(state, bestOf(problem, open));
    if (!columns.includes('keys')) return due;
    // After a wrong key, a student may go by their keys or by the graph. Otherwise the two agree.
    const outerEnd = (edge: Edge): number => innerAndOuter(problem, state, edge)[1];
    const keyOf = (edge: Edge): Exact => at(state.keys, outerEnd(edge));
    const toBestKeys = bestOf(
      problem,
      open.filter((edge) => isFinite(keyOf(edge))),
      keyOf,
    );
    const byKeys = [...new Set(toBestKeys.map(outerEnd))].flatMap((vertex) => {
      const into = toBestKeys.filter((edge) => outerEnd(edge) === vertex);
      const ofKey = into.filter((edge) => equal(edge.weight, keyOf(edge)));
      return ofKey.length > 0 ? ofKey : bestOf(problem, into);
    });
    return [...new Set([...due, ...afterTieBreak(state, byKeys)])];
  };
  // The engine asks about one state several times in a row.
  let last: { state: State; legal: Edge[] } | undefined;
  const choose = (state: State): Edge[] =>
    (last?.state === state ? last : (last = { state, legal: legalEdges(state) })).legal;
  const next = (state: State, edge: Edge, { total, keys, parents }: Required<Row>): State => ({
    taken: [...state.taken, edge],
    components: state.components.joinedBy(edge),
    lacking: state.lacking - Number(!state.components.connects(edge)),
    total,
    keys,
    parents,
  });

  return {
    start: {
      taken: [],
      components: Components.apart(vertices.length),
      lacking: vertices.length - 1,
      total: ZERO,
      ...(hasLists ? startingLists(problem) : { keys: [], parents: [] }),
    },
    choose,
    moves: ({ taken }) => edges.filter((edge) => !taken.includes(edge)),
    whyNot: (state, edge) => wrongEdge(problem, state, edge),
    cells: {
      edge: {
        value: ({ move }) => move.name,
        mistake: (name, _due, { state }) =>
          misnamedEdge(
            name,
            choose(state).some((edge) => edge.name === name),
          ),
      },
      total: {
        value: ({ state, move }) => add(state.total, move.weight),
        mistake: (written, _right, { move }) => wrongSum(written, move),
      },
      keys: hasLists
        ? valuesFormula<EdgeStep>(problem, 'key', relaxingOf, (written, vertex, step) =>
            summedKey(problem, written, vertex, relaxingOf(step)),
          )
        : unasked(),
      parents: hasLists
        ? parentsFormula<EdgeStep>(problem, 'key', relaxingOf, ({ left }) => left.keys)
        : unasked(),
    },
    columns,
    deciding: ['edge'],
    next,
    stepsLeft: ({ lacking }) => lacking,
    fields: {},
    codes,
    misconceptions: () => misconceptions(problem),
    movesShown: ({ taken }, row) => edgesNamed(row).filter((edge) => !taken.includes(edge)),

    // The rest says where a student may stand after a mistake, so that it is paid for only once.
    alsoNext: (state, edge, row) => {
      const [after, ends] = [next(state, edge, row), endsInTree(problem, state, edge)];
      if (ends === 1 || after.lacking === 0) return [];
      // An edge that closes a cycle may be counted, and the ends of a stray one taken to be in the tree.
      const components = after.components.joinedBy({ from: source, to: edge.from });
      return [{ ...after, components, lacking: after.lacking - 1 }];
    },
    repeats: ({ taken }, row) => edgesNamed(row).some((edge) => taken.includes(edge)),
    afterRepeat: (state, row) => ({ ...state, total: row.total ?? state.total }),
  };
}
