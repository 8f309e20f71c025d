import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  arrayGuessers,
  ascending,
  changing,
  smallProblem,
  table,
} from '../arrays/students.fixture.js';

const kind = 'mergesort';

/** The array after each level. With `bySize`, a part is sorted as soon as it is small enough. */
function levels({ values, method, largerHalf }, bySize = false, sort = ascending) {
  const count = Math.ceil(Math.log2(values.length));
  const down = (part, depth, level) => {
    if (bySize ? part.length <= 2 ** level : depth === count - level) return sort(part);
    const half = (largerHalf === 'right' ? Math.floor : Math.ceil)(part.length / 2);
    return [part.slice(0, half), part.slice(half)].flatMap((side) => down(side, depth + 1, level));
  };
  const up = (width) =>
    times(values.length, (run) => sort(values.slice(run * width, (run + 1) * width))).flat();
  return times(count, (level) =>
    method === 'bottom-up' ? up(2 ** (level + 1)) : down(values, 0, level + 1),
  );
}

const eight = { kind, values: [5, 1, 8, 3, 7, 6, 4, 2] };
const RIGHT = ['1 5 3 8 6 7 2 4', '1 3 5 8 2 4 6 7', '1 2 3 4 5 6 7 8'];
const secondRow = (code, row) => ({
  code,
  problem: eight,
  answer: table(RIGHT.with(1, row)),
  score: 2 / 3,
});

export const oracle: Oracle = {
  varieties: [{ method: 'bottom-up', entries: 'letters', ties: 'some', size: 11 }],
  small: (random) =>
    smallProblem(
      random,
      {
        kind,
        method: random.pick(['top-down', 'bottom-up']),
        largerHalf: random.pick(['left', 'right']),
      },
      levels,
    ),
  optimum: () => undefined,
  legalAnswers: (problem) =>
    [levels(problem), levels(problem, true)].flatMap((arrays) => [
      table(arrays),
      table(changing(problem.values, arrays)),
    ]),
  guessers: arrayGuessers,
  wrongRules: {
    'largest first': (problem) =>
      table(levels(problem, false, (part) => ascending(part).reverse())),
    'one more quarter sorted in each row': ({ values }) =>
      table(
        [4, 7, 10, 13].map((end) => [...ascending(values.slice(0, end)), ...values.slice(end)]),
      ),
  },
  pattern: ({ values }) =>
    ascending(values)
      .map((value) => values.indexOf(value))
      .join(),
  cases: [
    secondRow('joined-runs', '1 3 5 8 6 7 2 4'),
    secondRow('alternated-sides', '1 3 5 8 2 6 4 7'),
    secondRow('wrong-merge', '1 3 5 8 2 4 7 6'),
    secondRow('wrong-runs', '1 3 5 2 8 4 6 7'),
    secondRow('miscopied', '1 3 5 9 2 4 6 7'),
    secondRow('wrong-length', '1 5 8 2 4 6 7'),
    {
      code: 'lost-tail',
      problem: eight,
      answer: table([RIGHT[0], '1 3 5 8 2 4', '1 2 3 4 5 8']),
      score: 2 / 3,
    },
    {
      code: 'wrong-count',
      problem: { ...eight, ask: ['array', 'comparisons'] },
      answer: table(RIGHT, { comparisons: 24 }),
      score: 3 / 4,
    },
  ],
};
