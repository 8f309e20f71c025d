// Tilanterä (Aalto University, 2020) found the first five of these in students' work.
import { at, times } from '#engine';
import type { Algorithm, ArrayRule, State } from '../arrays/algorithm.js';
import { swapped, type Values } from '../arrays/values.js';
import { algorithmFor, type Progress, siftsFrom, turnsOf } from './algorithm.js';
import type { Problem } from './problem.js';
import { childrenOf, outranks, type Path } from './sifts.js';

export function rules(problem: Problem): ArrayRule<Progress>[] {
  const { order, method, values } = problem;
  const rule = (
    code: string,
    description: string,
    hint: string,
    algorithm: Algorithm<Progress>,
  ): ArrayRule<Progress> => ({ code, description, hint, algorithm });
  const turns = turnsOf(problem);
  const oneLevel = (array: Values, place: number): Path[] => [
    at(siftsFrom(problem, array, place), 0).slice(0, 2),
  ];
  const finishIt =
    'A sift goes on, level after level, until the entry is in its place. Only then does the next one start.';
  const otherOrder = order === 'max' ? 'min' : 'max';
  const always = [
    rule(
      'one-level-only',
      'move each entry by one level at most',
      finishIt,
      algorithmFor(problem, turns, oneLevel),
    ),
    rule(
      'other-order',
      `build a ${otherOrder}-heap`,
      `In a ${order}-heap the ${order === 'max' ? 'largest' : 'smallest'} entry is at the root.`,
      algorithmFor({ ...problem, order: otherOrder }),
    ),
    method === 'insertion'
      ? rule(
          'other-method',
          'sift each parent down, bottom-up',
          'That builds a heap too, but here each entry is inserted and sifted up.',
          algorithmFor({ ...problem, method: 'bottom-up' }),
        )
      : rule(
          'other-method',
          'insert the entries one by one and sift them up',
          'That builds a heap too, but here each parent is sifted down.',
          algorithmFor({ ...problem, method: 'insertion' }),
        ),
  ];
  if (method === 'insertion') return always;

  const depthOf = (place: number): number => Math.floor(Math.log2(place + 1));
  const passes = times(depthOf(values.length - 1), () => turns).flat();
  const backwards = 'Start at the last parent, and go back one position at a time.';
  return [
    ...always.slice(0, 1),
    rule(
      'sifted-late',
      'move each entry by one level, and come back to it after the root',
      finishIt,
      algorithmFor(problem, passes, oneLevel),
    ),
    rule(
      'left-to-right',
      'go through each level from left to right',
      backwards,
      algorithmFor(
        problem,
        turns.toSorted((a, b) => depthOf(b) - depthOf(a) || a - b),
      ),
    ),
    rule(
      'top-down',
      'start at the root and go forwards',
      backwards,
      algorithmFor(problem, turns.toReversed()),
    ),
    rule(
      'each-child-in-turn',
      'compare the parent with its left child, and then with its right child',
      'Compare the two children with each other first. Only one of them moves up.',
      eachChildInTurn(problem),
    ),
    ...always.slice(1),
  ];
}

function eachChildInTurn(problem: Problem): Algorithm<Progress> {
  const turns = turnsOf(problem);
  const sift = (from: State<Progress>, place: number): State<Progress> =>
    childrenOf(place, problem.values.length).reduce((state, child) => {
      if (!outranks(problem.order, state.array, child, place)) return state;
      return sift(
        {
          array: swapped(state.array, place, child),
          at: { ...state.at, swaps: state.at.swaps + 1 },
        },
        child,
      );
    }, from);
  return {
    start: algorithmFor(problem).start,
    next: ({ array, at: progress }) => {
      const place = turns[progress.turns];
      return place === undefined
        ? []
        : [
            {
              ...sift({ array, at: { ...progress, turns: progress.turns + 1 } }, place),
              why: () => '',
            },
          ];
    },
  };
}
