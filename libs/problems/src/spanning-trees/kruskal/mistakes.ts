import { add, equal, type Exact, type Mistake, mistake, say, type Step, UNRELATED } from '#engine';
import { Components } from '../../graphs/components.js';
import { type Edge, endsOf } from '../../graphs/graph.js';
import { wrongSum } from '../../graphs/tree-mistakes.js';
import type { Problem, Row } from './problem.js';
import type { State } from './state.js';

type EdgeStep = Step<State, Edge, Row>;

export function wrongEdge(problem: Problem, state: State, edge: Edge): Mistake {
  if (problem.isTakenOnly && state.components.connects(edge)) return wrongTake(problem, edge, true);
  const [due] = state.queue.items;
  if (!due || !state.queue.items.includes(edge)) return UNRELATED;
  if (equal(due.weight, edge.weight)) {
    return mistake(
      'tie-order',
      () => say`Another edge of weight ${edge.weight} comes before ${edge.name} in the alphabet.`,
    );
  }
  const better = problem.maximum ? 'heavier' : 'lighter';
  const waiting = problem.isTakenOnly ? 'that closes no cycle is left' : 'must come first';
  return mistake(
    'out-of-order',
    () => say`${edge.name} weighs ${edge.weight}, but a ${better} edge ${waiting}.`,
  );
}

export function wrongTake(problem: Problem, edge: Edge, isTaken: boolean): Mistake {
  const ends = (): string => endsOf(problem, edge).join(' and ');
  return isTaken
    ? mistake(
        'closes-cycle',
        () => `Your rows above already connect ${ends()}, so ${edge.name} closes a cycle.`,
      )
    : mistake(
        'refused-safe-edge',
        () => `Your rows above do not connect ${ends()}, so ${edge.name} closes no cycle.`,
      );
}

/** One vertex out of place, or a join left out, is a slip. Nothing carries from more than that. */
export function wrongComponents(
  { vertices }: Problem,
  written: readonly string[],
  right: readonly string[],
  { state, move }: EdgeStep,
): Mistake {
  if (String(written) === String(state.components.groups(vertices))) {
    return mistake(
      'wrong-components',
      () => `You took ${move.name}, but its ends are still in different components.`,
    );
  }
  if (Components.fromGroups(written, vertices).isNearly(Components.fromGroups(right, vertices))) {
    return mistake('wrong-components', () => 'A vertex is left out, or is in the wrong component.');
  }
  const message = (): string => 'These components do not follow from those in the row above.';
  return { ...mistake('wrong-components', message), carriesNothing: true };
}

export function wrongTotal(
  written: Exact,
  _right: Exact,
  { state, move, left }: EdgeStep,
): Mistake {
  if (left.take) return wrongSum(written, move);
  return equal(written, add(state.total, move.weight))
    ? mistake(
        'added-refused-edge',
        () => `You did not take ${move.name}, but the total has grown by its weight.`,
      )
    : mistake('wrong-total', () => `You did not take ${move.name}, so the total stays as it was.`);
}
