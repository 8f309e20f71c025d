import { at, type Check, listed, say, solveRecurrence, type Worked } from '#engine';
import { agreesWithSearch } from '../strings/edit-graph.js';
import { above, placeIn, type Row, type Rows, type Strings } from '../strings/table.js';
import { commonLengths, type Fields, isCommon } from './recurrence.js';

export function solve(strings: Strings): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(commonLengths(strings));
  const found = fields.subsequence.join('');
  return {
    optimum: fields.length,
    steps: rows.map((cells, row) => ({ cells, why: explain(strings, rows, row) })),
    fields,
    notes: [
      found === ''
        ? 'The strings have no letter in common, so the only common subsequence is the empty one.'
        : say`The last entry, ${fields.length}, is the greatest length. Walk back from it. Where the letters match, take that letter and go diagonally. Otherwise go up or left, to the larger entry. In the order of the strings, the letters taken are ${found}.`,
    ],
    figures: [],
  };
}

function explain(strings: Strings, rows: Rows, row: number): string {
  const { letter, best } = at(rows, row);
  const matches = strings.y.flatMap((other, index) => (other === letter ? index + 1 : []));
  const last = matches.at(-1);
  if (last === undefined) return `${letter} is not in y, so this row is the same as the one above.`;
  const diagonal = above(strings, placeIn(rows, row, last), last - 1);
  return say`${letter} matches y in ${matches.length > 1 ? 'columns' : 'column'} ${listed(matches.map(String))}. There, add 1 to the diagonal entry, up and to the left: column ${last} gets ${diagonal} + 1 = ${at(best, last)}. Everywhere else, take the larger of the entry above and the entry to the left.`;
}

export function verify(strings: Strings, { steps, fields, optimum }: Worked<Row, Fields>): Check[] {
  const { subsequence = [], length } = fields;
  const rows = steps.map(({ cells }) => cells);
  const costs = { insertCost: 1, deleteCost: 1, substituteCost: Infinity };
  return [
    {
      name: 'table',
      claim:
        'Each entry counts the letters that the shortest way of inserting and deleting keeps, found by a graph search.',
      holds: agreesWithSearch(strings, costs, rows, (distance, i, j) => (i + j - distance) / 2),
    },
    {
      name: 'subsequence',
      claim: 'The subsequence occurs in both strings, and is as long as the last entry says.',
      holds:
        isCommon(strings, subsequence) &&
        [length, optimum, (rows.at(-1)?.best ?? strings.start).at(-1)].every((one) =>
          one?.equals(subsequence.length),
        ),
    },
  ];
}
