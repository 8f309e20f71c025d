import { at, type Mistake, mistake, say } from '#engine';
import type { Exercise, State } from '../arrays/algorithm.js';
import { changedPlaces, textOf, type Values } from '../arrays/values.js';
import { algorithmFor, type Progress, siftsFrom, turnsOf } from './algorithm.js';
import { codes } from './codes.js';
import type { Problem } from './problem.js';
import { rules } from './rules.js';
import { type Path, siftBetween, siftGoesOn } from './sifts.js';

export function exercise(problem: Problem): Exercise<Progress> {
  const isUp = problem.method === 'insertion';
  return {
    ...algorithmFor(problem),
    codes,
    wrongStep: (state, row, right) => wrongStep(problem, state, row, right.at),
    counts: {
      swaps: {
        value: ({ swaps }) => swaps,
        mistake: (written) =>
          mistake(
            'wrong-count',
            () =>
              say`The number of swaps is not ${written}. Count one for each level that a sift moves its entry.`,
          ),
      },
    },
    hasResult: true,
    rules: () => rules(problem),
    goesOn: siftGoesOn(isUp),
    mayGrow: isUp,
  };
}

function wrongStep(
  problem: Problem,
  { array, at: before }: State<Progress>,
  row: Values,
  right: Progress,
): ReturnType<Exercise<Progress>['wrongStep']> {
  const isUp = problem.method === 'insertion';
  const path = siftBetween(array, row, isUp);
  const named = (place: number): string => textOf(at(array, place));
  if (!path) {
    const changed = changedPlaces(array, row);
    const message = (): string =>
      `This row moves ${changed.map(named).join(', ')}, which one sift cannot do. A sift moves one entry ${isUp ? 'up, from child to parent' : 'down, from parent to child'}.`;
    return changed.length <= 3
      ? { mistake: mistake('not-a-sift', message), at: [right] }
      : undefined;
  }
  const turns = turnsOf(problem);
  const [from, swaps] = [at(path, 0), before.swaps + path.length - 1];
  if (from === turns[right.turns - 1])
    return { mistake: wrongSift(problem, array, path), at: [{ ...right, swaps }] };
  // The student may have overlooked the entries in between, or may still come back to them.
  const afterIt = Math.max(turns.indexOf(from) + 1, before.turns);
  const order = isUp
    ? 'Insert the entries from left to right.'
    : 'Go through the parents from the last one back to the root, and finish each sift.';
  return {
    mistake: mistake(
      'wrong-turn',
      () => `You sift ${named(from)} from position ${from + 1}, but it is not its turn. ${order}`,
    ),
    at: [...new Set([afterIt, before.turns, right.turns])].map((done) => ({ turns: done, swaps })),
  };
}

function wrongSift(problem: Problem, array: Values, path: Path): Mistake {
  const named = (place: number): string => textOf(at(array, place));
  const [high, low] = problem.order === 'max' ? ['larger', 'smaller'] : ['smaller', 'larger'];
  const isUp = problem.method === 'insertion';
  const entry = named(at(path, 0));
  const rightPaths = siftsFrom(problem, array, at(path, 0));
  const shared = (other: Path): number =>
    path.filter((place, index) => place === other[index]).length;
  const nearest = rightPaths.reduce((best, other) => (shared(other) > shared(best) ? other : best));
  const passed = path[shared(nearest)];
  if (passed === undefined) {
    return mistake(
      'sift-stopped-early',
      () =>
        `${entry} stops in position ${at(path, -1) + 1}, but there it still has a ${isUp ? `${low} parent` : `${high} child`}. Go on sifting it.`,
    );
  }
  return shared(nearest) === nearest.length
    ? mistake(
        'sifted-too-far',
        () => `${entry} changes places with ${named(passed)}, but these two were in order already.`,
      )
    : mistake(
        'wrong-child',
        () =>
          `${entry} changes places with ${named(passed)}, which is not the ${high} of the two children.`,
      );
}
