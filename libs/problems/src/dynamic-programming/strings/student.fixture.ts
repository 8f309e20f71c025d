import { type Random, times } from '#engine';

export const smallStrings = (random: Random) => {
  const letters = random.pick(['AB', 'ABC', '01', 'Aab', 'PQRSTU']);
  const text = () => times(random.between(1, 4), () => random.pick([...letters])).join('');
  return { x: text(), y: text() };
};

/** Fills in a table from its starting row. `entry` gets a cell's neighbours. */
export function fillTable({ x, y }, start: number[], entry) {
  const table = [start];
  for (let i = 1; i <= x.length; i++) {
    const row = (table[i] = []);
    for (let j = 0; j <= y.length; j++) {
      const [up, diagonal, left] = [table[i - 1][j], table[i - 1][j - 1], row[j - 1]];
      row.push(entry({ i, j, up, diagonal, left, match: x[i - 1] === y[j - 1] }));
    }
  }
  return table;
}

export const rowsOf = ({ x }, table) => [...x].map((letter, i) => ({ letter, best: table[i + 1] }));

/** Each entry from `best`, which is given the two prefixes. */
export const rowsBy = ({ x, y }, best) =>
  [...x].map((letter, i) => ({
    letter,
    best: times(y.length + 1, (j) => best(x.slice(0, i + 1), y.slice(0, j))),
  }));
