import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOf, withCells, withFields } from '../changed.fixture.js';
import { fillTable, rowsBy, rowsOf, smallStrings } from '../strings/student.fixture.js';

const kind = 'edit-distance';
const problem = { kind, x: 'LOVE', y: 'MOVIE' };

const costsOf = ({ insertCost = 1, deleteCost = 1, substituteCost = 1 }) => ({
  insertCost,
  deleteCost,
  substituteCost,
});

function everyAlignment(x, y, costs) {
  if (x === '' && y === '') return [{ top: '', bottom: '', cost: 0 }];
  const after = (top, bottom, cost) =>
    everyAlignment(x.slice(Number(top !== '-')), y.slice(Number(bottom !== '-')), costs).map(
      (rest) => ({
        top: top + rest.top,
        bottom: bottom + rest.bottom,
        cost: cost + rest.cost,
      }),
    );
  return [
    ...(x && y ? after(x[0], y[0], x[0] === y[0] ? 0 : costs.substituteCost) : []),
    ...(x ? after(x[0], '-', costs.deleteCost) : []),
    ...(y ? after('-', y[0], costs.insertCost) : []),
  ];
}
const leastCost = (x, y, costs) => Math.min(...everyAlignment(x, y, costs).map(({ cost }) => cost));

/** Fills in the table by `entry`, which gets the three ways, and walks back by the cheapest. */
export function workTable(given, entry = (_cell, ways) => Math.min(...ways)) {
  const { x, y } = given;
  const { insertCost, deleteCost, substituteCost } = costsOf(given);
  const waysOf = ({ match, diagonal, up, left }) => [
    diagonal + (match ? 0 : substituteCost),
    up + deleteCost,
    left + insertCost,
  ];
  const start = times(y.length + 1, (j) => j * insertCost);
  const table = fillTable(given, start, (cell) =>
    cell.j === 0 ? cell.up + deleteCost : entry(cell, waysOf(cell)),
  );
  let [top, bottom] = ['', ''];
  for (let [i, j] = [x.length, y.length]; i + j > 0;) {
    const cell = {
      match: x[i - 1] === y[j - 1],
      diagonal: table[i - 1]?.[j - 1],
      up: table[i - 1]?.[j],
      left: table[i][j - 1],
    };
    const ways = waysOf(cell).map((cost) => (Number.isNaN(cost) ? Infinity : cost));
    const way = ways.indexOf(Math.min(...ways));
    top = (way === 2 ? '-' : x[--i]) + top;
    bottom = (way === 1 ? '-' : y[--j]) + bottom;
  }
  return {
    rows: rowsOf(given, table),
    fields: { distance: table.at(-1).at(-1), alignment: `${top} / ${bottom}` },
  };
}

const following = (entry) => (given) => workTable(given, entry);
const right = workTable(problem);

export const oracle: Oracle = {
  varieties: [
    { substituteCost: 2, alphabet: '01', size: 5 },
    { insertCost: 2, deleteCost: 3, substituteCost: 4, size: 4 },
  ],
  small: (random) => ({
    kind,
    ...smallStrings(random),
    ...random.pick([
      {},
      {},
      { substituteCost: 2 },
      { insertCost: 2, substituteCost: 5 },
      { deleteCost: 3 },
    ]),
  }),
  optimum: (given) => leastCost(given.x, given.y, costsOf(given)),
  legalAnswers: (given) => {
    const rows = rowsBy(given, (x, y) => leastCost(x, y, costsOf(given)));
    const distance = rows.at(-1).best.at(-1);
    return everyAlignment(given.x, given.y, costsOf(given))
      .filter(({ cost }) => cost === distance)
      .map(({ top, bottom }) => ({ rows, fields: { distance, alignment: `${top} / ${bottom}` } }));
  },
  cases: casesOf(problem, [
    ['wrong-entry', withCells(right, 1, { best: '2 2 1 2 3 5' }), (5 + 2 / 3) / 6, 5 / 6],
    ['wrong-length', withCells(right, 1, { best: '2 2 1' }), 5 / 6],
    ['wrong-distance', withFields(right, { distance: 3 }), 5 / 6],
    ['alignment-not-optimal', withFields(right, { alignment: 'LOVE- / MOVIE' }), 5 / 6],
  ]),
  guessers: {
    'any of the three ways': (given, random) =>
      workTable(given, (_cell, ways) => random.pick(ways)),
    'a coin for whether the letters match': (given, random) =>
      workTable(given, ({ diagonal }, [, ...gaps]) =>
        Math.min(diagonal + random.between(0, 1), ...gaps),
      ),
    'the longer prefix': following(({ i, j }) => Math.max(i, j)),
    'the longer prefix, less half of the shorter': following(
      ({ i, j }) => Math.max(i, j) - (Math.min(i, j) >> 1),
    ),
    'the table for x read backwards': (given) => ({
      rows: workTable({ ...given, x: [...given.x].reverse().join('') }).rows.map(({ best }) => ({
        best,
      })),
      fields: { distance: workTable(given).fields.distance },
    }),
  },
  wrongRules: {
    'only the diagonal': following((_cell, [diagonal]) => diagonal),
    'never deletes': following((_cell, [diagonal, , inserting]) => Math.min(diagonal, inserting)),
    'takes the largest': following((_cell, ways) => Math.max(...ways)),
    'gaps are free': following(({ up, left }, [diagonal]) => Math.min(diagonal, up, left)),
    'pays for matches only': following(({ match, diagonal }, [, ...gaps]) =>
      Math.min(diagonal + Number(match), ...gaps),
    ),
  },
  pattern: (given) => workTable(given).fields.alignment.replace(/\w/g, 'x'),
};
