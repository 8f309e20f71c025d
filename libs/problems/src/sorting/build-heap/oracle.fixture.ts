import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  arrayGuessers,
  ascending,
  changing,
  smallProblem,
  swap,
  table,
} from '../arrays/students.fixture.js';

const kind = 'build-heap';

/** Every run, as a list of sifts. A sift is the array after each of its swaps, or as it was if it has none. */
function runs({ values, order, method }, pickChildren = undefined) {
  const beats = (a, b) => (order === 'min' ? a < b : a > b);
  const down = (array, place) => {
    const children = [2 * place + 1, 2 * place + 2].filter((child) => child < array.length);
    const best =
      pickChildren?.(children) ??
      children.filter((c) => !children.some((other) => beats(array[other], array[c])));
    const moving = best.filter((child) => beats(array[child], array[place]));
    if (moving.length === 0) return [[]];
    return moving.flatMap((child) =>
      down(swap(array, place, child), child).map((rest) => [swap(array, place, child), ...rest]),
    );
  };
  const up = (array, place, parent = Math.floor((place - 1) / 2)) =>
    place > 0 && beats(array[place], array[parent])
      ? [swap(array, place, parent), ...up(swap(array, place, parent), parent)]
      : [];
  const from = (array, [place, ...later]) =>
    place === undefined
      ? [[]]
      : (method === 'insertion' ? [up(array, place)] : down(array, place)).flatMap((sift) =>
          from(sift.at(-1) ?? array, later).map((rest) => [
            sift.length > 0 ? sift : [array],
            ...rest,
          ]),
        );
  const places = times(values.length, (place) => place);
  return from(
    values,
    method === 'insertion' ? places : places.slice(0, values.length >> 1).reverse(),
  );
}
const ends = (sifts) => sifts.map((sift) => sift.at(-1));

const seven = { kind, values: [1, 2, 3, 4, 6, 7, 5] };
const RIGHT = ['1 2 7 4 6 3 5', '1 6 7 4 2 3 5', '7 6 5 4 2 3 1'];
const row = (code, place, array) => ({
  code,
  problem: seven,
  answer: table(RIGHT.with(place, array)),
  score: 2 / 3,
});

export const oracle: Oracle = {
  varieties: [
    { method: 'insertion', order: 'min', entries: 'letters', size: 8 },
    { ties: 'some', size: 7 },
  ],
  small: (random) =>
    smallProblem(
      random,
      { kind, order: random.pick(['min', 'max']), method: random.pick(['bottom-up', 'insertion']) },
      (problem) => ends(runs(problem)[0]),
    ),
  optimum: () => undefined,
  legalAnswers: (problem) =>
    runs(problem).flatMap((sifts) => [
      table(ends(sifts)),
      table(changing(problem.values, ends(sifts))),
      table(sifts.flat()),
      ...(problem.method === 'insertion'
        ? [table(ends(sifts).map((array, place) => array.slice(0, place + 1)))]
        : []),
    ]),
  guessers: {
    ...arrayGuessers,
    'sorted, largest first': ({ values }) => table([ascending(values).reverse()]),
  },
  wrongRules: {
    'always the left child': (problem) =>
      table(ends(runs(problem, (children) => children.slice(0, 1))[0])),
  },
  pattern: (problem) =>
    ends(runs(problem)[0])
      .at(-1)
      .map((value) => problem.values.indexOf(value))
      .join(),
  cases: [
    row('sift-stopped-early', 2, '7 6 1 4 2 3 5'),
    row('wrong-child', 1, '1 4 7 2 6 3 5'),
    row('wrong-turn', 0, '1 6 3 4 2 7 5'),
    row('not-a-sift', 1, '1 2 7 6 4 3 5'),
    row('miscopied', 1, '1 6 7 4 2 3 9'),
    row('wrong-length', 1, '1 6 7 4 2 3'),
    {
      code: 'sifted-too-far',
      problem: { kind, values: [5, 2, 3, 9] },
      answer: table(['5 9 3 2', '9 2 3 5']),
      score: 1 / 2,
    },
    {
      code: 'wrong-count',
      problem: { ...seven, ask: ['array', 'swaps'] },
      answer: table(RIGHT, { swaps: 3 }),
      score: 3 / 4,
    },
    {
      code: 'wrong-result',
      problem: { ...seven, ask: ['result'] },
      answer: table([], { result: '1 2 3 4 5 6 7' }),
      score: 0,
    },
  ],
};
