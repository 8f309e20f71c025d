import { at, compare, type Exact, isFinite, type Misconception, min, NO_NAME } from '#engine';
import { relaxed, type Relaxing } from '../../graphs/relaxing.js';
import type { Problem, Row, State } from './problem.js';

type Rule = Misconception<State, number, Row>;

const COMPARE = 'Compare the new path with the distance so far, and keep the smaller.';

export function misconceptions(
  { vertices, arcs, hasParents }: Problem,
  relaxingOf: (step: { state: State; move: number }) => Relaxing,
  finalDistances: readonly Exact[],
): Rule[] {
  const keepsFirstParent: Rule = {
    code: 'parent-not-updated',
    description: 'keep the first parent of each vertex when its distance improves',
    hint: 'The parent is the vertex before it on the best path so far.',
    cells: {
      // Naming the right distances tells this rule from the one that keeps the first distance too.
      distances: (step) => relaxed(relaxingOf(step), (value, old) => compare(value, old) < 0),
      parents: (step) =>
        step.state.parents.map((old, vertex) =>
          old === NO_NAME && relaxingOf(step).offers[vertex] && !step.state.isSettled[vertex]
            ? at(vertices, step.move)
            : old,
        ),
    },
  };
  return [
    {
      code: 'edge-weight-only',
      description: "use the weight of the last edge as the distance, as Prim's algorithm does",
      hint: 'A distance is the length of the whole path from the source.',
      cells: {
        distances: (step) => {
          const { before, offers, isDone } = relaxingOf(step);
          return before.map((old, to) =>
            isDone(to) ? old : min(old, offers[to]?.edge.weight ?? old),
          );
        },
      },
    },
    {
      code: 'walks-on',
      description: 'always go on along the lightest edge out of the last vertex',
      hint: 'The next vertex is the nearest of all that are not settled, wherever it is.',
      replaces: ['not-nearest'],
      choose: ({ isSettled, nearest }, earlier) => {
        const onward = (arcs[earlier.at(-1) ?? -1] ?? []).filter(({ to }) => !isSettled[to]);
        const lightest = onward.filter(({ edge }) =>
          onward.every((other) => compare(edge.weight, other.edge.weight) <= 0),
        );
        return onward.length > 0 ? lightest.map(({ to }) => to) : nearest;
      },
    },
    {
      code: 'missed-improvement',
      description: 'keep the first distance that each vertex gets',
      hint: COMPARE,
      cells: { distances: (step) => relaxed(relaxingOf(step), (_value, old) => !isFinite(old)) },
    },
    {
      code: 'overwrote-better',
      description: 'always write the newest distance, even when it is larger',
      hint: COMPARE,
      cells: { distances: (step) => relaxed(relaxingOf(step), () => true) },
    },
    {
      code: 'final-distances',
      description: 'write the final distances in every row',
      hint: 'A row shows what is known so far. Only the edges out of its vertex can change a distance.',
      cells: { distances: () => finalDistances },
    },
    ...(hasParents ? [keepsFirstParent] : []),
  ];
}
