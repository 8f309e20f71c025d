import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { stringOptionsShape, type StringPlan, stringPlan } from '../strings/sheet.js';

/** In a longer table, the rows that only copy the one above vary too much to be held to a count. */
const MOST_COUNTED_ROWS = 12;

const MOST_ROWS_THAT_ALL_CHANGE = 7;

export const optionsSchema = z.strictObject(stringOptionsShape).transform(stringPlan);

export const generator: Generator<StringPlan> = {
  draw,
  size: ({ size, width }) => Math.max(size, (size * width) / 10),
};

function withDouble(letters: readonly string[], random: Random): string[] {
  const place = random.between(0, letters.length - 1);
  return letters.toSpliced(
    Math.min(place + random.between(1, 2), letters.length),
    0,
    at(letters, place),
  );
}

function draw({ size, width, letters }: StringPlan, random: Random): Candidate | string {
  // Every letter is in y about as often, and none of x is missing there, so every row has matches.
  const order = random.shuffled(letters).slice(0, Math.ceil(width / 2));
  const spread = random.shuffled(times(width - 1, (index) => order[index % order.length] ?? ''));
  // A letter that soon comes again shows who adds 1 to a neighbour and not to the diagonal.
  const [x, y] = [
    withDouble(
      times(size - 1, () => random.pick(order)),
      random,
    ),
    withDouble(spread, random),
  ];
  const table = lengthsOf(x, y);
  const length = at(at(table, -1), -1);
  const copies = table.filter(
    (row, i) => i > 0 && row.every((entry, j) => entry === table[i - 1]?.[j]),
  );
  if (size < width && size <= MOST_ROWS_THAT_ALL_CHANGE && copies.length > 0) {
    return 'a row would only repeat the one above. Use more letters.';
  }
  const shorter = Math.min(size, width);
  let uneven = 0;
  table.forEach((row, i) =>
    row.forEach(
      (entry, j) => (uneven += Number(entry !== Math.round((length * Math.min(i, j)) / shorter))),
    ),
  );
  if (shorter > 4 && 4 * uneven < size * width) {
    return 'the table would be an even staircase, which can be guessed. Use more letters.';
  }
  return {
    problem: { x: x.join(''), y: y.join('') },
    shape: size > MOST_COUNTED_ROWS ? 0 : copies.length,
    effort: length,
  };
}

/** In plain numbers, because most tries are turned down by their table. */
function lengthsOf(x: readonly string[], y: readonly string[]): number[][] {
  const table = [times(y.length + 1, () => 0)];
  for (const letter of x) {
    const [above, row] = [at(table, -1), [0]];
    y.forEach((other, j) =>
      row.push(other === letter ? at(above, j) + 1 : Math.max(at(above, j + 1), at(row, j))),
    );
    table.push(row);
  }
  return table;
}
