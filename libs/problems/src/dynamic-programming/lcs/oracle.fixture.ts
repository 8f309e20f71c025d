import { times } from '#engine';
import { subsets } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOf, withCells, withFields } from '../changed.fixture.js';
import { fillTable, rowsBy, rowsOf, smallStrings } from '../strings/student.fixture.js';

const kind = 'lcs';
/** BCB is the only longest common subsequence. */
const problem = { kind, x: 'ABCB', y: 'BDCAB' };
const other = { kind, x: 'ABCD', y: 'BACAD' };

const subsequences = (text, length) => subsets([...text], length).map((some) => some.join(''));
function longestCommon(x, y) {
  for (let length = Math.min(x.length, y.length); ; length--) {
    const common = new Set(
      subsequences(x, length).filter((one) => subsequences(y, length).includes(one)),
    );
    if (common.size > 0) return [...common];
  }
}

const rightEntry = ({ match, diagonal, up, left }) => (match ? diagonal + 1 : Math.max(up, left));

/** Fills in the table by `entry`, and reads the fields off it as the textbook does. */
export function workTable(strings, entry = (_cell, right) => right) {
  const { x, y } = strings;
  const start = times(y.length + 1, () => 0);
  const table = fillTable(strings, start, (cell) =>
    cell.j === 0 ? 0 : entry(cell, rightEntry(cell)),
  );
  let subsequence = '';
  for (let [i, j] = [x.length, y.length]; i > 0 && j > 0;) {
    if (x[i - 1] === y[j - 1]) [subsequence, i, j] = [x[i - 1] + subsequence, i - 1, j - 1];
    else if (table[i - 1][j] >= table[i][j - 1]) i--;
    else j--;
  }
  return {
    rows: rowsOf(strings, table),
    fields: { length: table.at(-1).at(-1), subsequence: subsequence || 'none' },
  };
}

const following = (entry) => (strings) => workTable(strings, entry);
const right = workTable(problem);

export const oracle: Oracle = {
  varieties: [{ size: 8, width: 6, alphabet: '01' }, { size: 2 }],
  small: (random) => ({ kind, ...smallStrings(random) }),
  optimum: ({ x, y }) => longestCommon(x, y)[0].length,
  legalAnswers: (strings) =>
    longestCommon(strings.x, strings.y).map((subsequence) => ({
      rows: rowsBy(strings, (x, y) => longestCommon(x, y)[0].length),
      fields: { length: subsequence.length, subsequence: subsequence || 'none' },
    })),
  cases: [
    ...casesOf(problem, [
      ['wrong-entry', withCells(right, 2, { best: '0 1 1 2 2 4' }), 0.9444, 5 / 6],
      ['wrong-length', withCells(right, 1, { best: '0 1 1' }), 5 / 6],
      ['wrong-result', withFields(right, { length: 2 }), 5 / 6],
      ['not-common', withFields(right, { subsequence: 'BCA' }), 5 / 6],
      ['not-longest', withFields(right, { subsequence: 'AB' }), 5 / 6],
    ]),
    ...casesOf(other, [
      ['written-backwards', withFields(workTable(other), { subsequence: 'DCA' }), 5 / 6],
    ]),
  ],
  guessers: {
    'a coin between two neighbours': (strings, random) =>
      workTable(strings, ({ match, diagonal, up, left }) =>
        random.pick(match ? [diagonal + 1, left] : [up, left]),
      ),
    'the larger neighbour, and 1 more by a coin': (strings, random) =>
      workTable(strings, ({ up, left, diagonal }) =>
        Math.max(up, left, diagonal + random.between(0, 1)),
      ),
    'a staircase': following(({ i, j }) => Math.round(0.65 * Math.min(i, j))),
    'the first row all the way down': following(({ i, up }, entry) => (i === 1 ? entry : up)),
    'the first row and the right fields': (strings) => {
      const { rows, fields } = workTable(strings);
      return { rows: rows.slice(0, 1), fields };
    },
  },
  wrongRules: {
    'a 1 for each match': following(({ match }) => Number(match)),
    'adds 1 to the entry above': following(({ match, up }, entry) => (match ? up + 1 : entry)),
    'adds 1 to the entry to the left': following(({ match, left }, entry) =>
      match ? left + 1 : entry,
    ),
    'takes the smaller': following(({ match, up, left }, entry) =>
      match ? entry : Math.min(up, left),
    ),
    'adds 1 everywhere': following(({ diagonal }) => diagonal + 1),
  },
  pattern: (strings) => String(workTable(strings).rows.at(-1).best),
};
