// What the oracles of the array kinds share. Arrays are plain numbers or letters here.
import { times } from '#engine';

export const swap = (array, a, b) => array.with(a, array[b]).with(b, array[a]);
export const ascending = (array) => array.toSorted((a, b) => Number(a > b) - Number(a < b));
export const table = (arrays, fields = {}) => ({
  rows: arrays.map((array) => ({ array })),
  fields,
});

/** Without the arrays that only repeat the one before. */
export const changing = (start, arrays) =>
  arrays.filter((array, index) => String(array) !== String(arrays[index - 1] ?? start));

/** Few different numbers or letters. It is drawn again until `moves` says that there is a row to write. */
export function smallProblem(random, settings, moves) {
  const letters = random.between(0, 3) === 0;
  for (;;) {
    const numbers = times(random.between(2, 7), () => random.between(0, 4));
    const problem = { ...settings, values: letters ? numbers.map((n) => 'ABCDE'[n]) : numbers };
    if (changing(problem.values, moves(problem)).length > 0) return problem;
  }
}

export const arrayGuessers = {
  'the sorted array': ({ values }) => table([ascending(values)]),
  'the given array, again and again': ({ values }) => table(times(5, () => values)),
  'any two entries change places': ({ values }, random) => {
    let array = values;
    return table(
      times(5, () => (array = swap(array, ...random.distinct(2, 0, values.length - 1)))),
    );
  },
  'selection sort': ({ values }) => {
    let array = values;
    return table(
      ascending(values).map((value, i) => (array = swap(array, i, array.indexOf(value, i)))),
    );
  },
};
