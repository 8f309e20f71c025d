import { parseLiteral, seededRandom, times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  bruteForce,
  columnsOf,
  familyOf,
  givenField,
  HEURISTICS,
  losingResults,
  randomInstance,
} from './reference.fixture.js';

const kind = 'counterexample';
const shortest = { kind, heuristic: 'shortest-first' };
export const intervals = (...pairs) => pairs.map(([start, finish]) => ({ start, finish }));
const straddled = intervals([1, 9], [8, 11], [10, 20]);
const oneOfTwo = { greedy: 1, optimal: 2 };

const asNumbers = (cells) =>
  Object.fromEntries(
    Object.entries(cells).map(([key, text]) => [
      key,
      /^[A-Z]$/.test(text) ? text : Number(parseLiteral(`${text}`).valueOf().toFixed(6)),
    ]),
  );

const found = new Map();

/** Random search, since nobody can list them all. It would hardly find one for fewest-conflicts. */
function search(problem) {
  if (problem.heuristic === 'fewest-conflicts') {
    const stacks = [...times(3, () => [0, 3]), ...times(3, () => [8, 11])];
    const rows = intervals([-1, 1], [2, 5], [4, 7], [6, 9], [10, 12], ...stacks);
    return [{ rows, fields: { greedy: 3, optimal: 4 } }];
  }
  const random = seededRandom('search');
  const answers = [];
  while (answers.length < 4) {
    const { rows, given } = randomInstance(problem, random);
    const outcome = bruteForce(problem, rows, given);
    for (const greedy of losingResults(problem, outcome)) {
      answers.push({
        rows,
        fields: { ...givenField(problem, given), greedy, optimal: outcome.optimal },
      });
    }
  }
  return answers;
}

/** Random numbers that keep to the size and the range, with the two ends put in. */
export function anyInstance(problem, random) {
  const { size, min, max } = problem;
  const columns = columnsOf(problem).filter((key) => key !== 'from' && key !== 'to');
  const count = size * columns.length;
  // Pages that are all different would make LRU look harder to defeat than it is.
  const any = () =>
    columns[0] === 'page' ? random.pick([min, min + 1, max]) : random.between(min, max);
  const numbers = random.shuffled([min, max, ...times(count - 2, any)]);
  const rows = times(size, () => {
    const row = numbers.splice(0, columns.length);
    if (columns.includes('start') && row[0] > row[1]) [row[0], row[1]] = [row[1], row[0]];
    const ends = problem.heuristic === 'dijkstra-negative' && {
      from: random.pick([...'SSA']),
      to: random.pick([...'ATT']),
    };
    return { ...ends, ...Object.fromEntries(columns.map((key, index) => [key, row[index]])) };
  });
  return {
    rows,
    fields: familyOf(problem).given
      ? givenField(problem, columns[0] === 'page' ? 2 : random.between(min, 2 * max))
      : {},
  };
}

/** The instance, with the results that it truly has. */
export function workedOut(problem, { rows, fields }) {
  const { results, optimal } = bruteForce(problem, rows, fields[familyOf(problem).given]);
  const greedy = results.find((result) => result !== optimal) ?? optimal;
  return { rows, fields: { ...fields, greedy, optimal } };
}

export const oracle: Oracle = {
  varieties: [
    ...HEURISTICS.slice(1, 10),
    { heuristic: 'fewest-conflicts', loses: 'all', touching: 'clash', size: 16 },
    { heuristic: 'unpadded-merge', k: 5, min: 100, max: 999 },
    ...HEURISTICS.slice(10),
  ],
  small: (random) => ({ kind, ...random.pick(HEURISTICS), loses: random.pick(['some', 'all']) }),
  optimum: () => undefined,
  legalAnswers: (problem) => {
    const key = JSON.stringify(problem);
    if (!found.has(key)) found.set(key, search(problem));
    return found.get(key);
  },
  isLegal: (problem, answer) => {
    const rows = answer.rows.map(asNumbers);
    const { greedy, optimal, ...given } = asNumbers(answer.fields);
    if (rows.some(({ start, finish }) => start > finish)) return false;
    const outcome = bruteForce(problem, rows, Object.values(given)[0]);
    return optimal === outcome.optimal && losingResults(problem, outcome).includes(greedy);
  },
  slipMayCostMore: 'An instance on which the heuristic does not lose scores 0.',
  guessers: {
    'a random instance, and no results': anyInstance,
    "the textbook's instance": () => ({ rows: straddled, fields: oneOfTwo }),
  },
  wrongRules: {
    // Luck makes these right now and then. The kind's own spec measures how often, on a large sample.
    'a random instance, worked out': (problem, random) =>
      workedOut(problem, anyInstance(problem, random)),
    'a random instance, and 1 against 2': (problem, random) => {
      const { rows, fields } = anyInstance(problem, random);
      return { rows, fields: { ...fields, ...oneOfTwo } };
    },
    'defeats earliest start': (problem) => {
      const { min, max } = problem;
      const rows = intervals([min, max], [min + 1, min + 2], [min + 3, min + 4]);
      return workedOut(problem, { rows, fields: {} });
    },
    'lets the short activity only touch the others': ({ min, max }) => ({
      rows: intervals([min, min + 5], [min + 5, min + 6], [min + 6, max]),
      fields: oneOfTwo,
    }),
  },
  // The idea is the same for everyone. What can be copied is an instance, and it fits one range.
  pattern: ({ min, max }) => `${min} to ${max}`,
  cases: [
    {
      code: 'does-not-lose',
      problem: shortest,
      answer: { rows: intervals([1, 2], [3, 9]), fields: oneOfTwo },
      score: 0,
    },
    {
      code: 'loses-only-on-ties',
      problem: { ...shortest, loses: 'all' },
      answer: { rows: intervals([0, 4], [3, 7], [6, 10]), fields: oneOfTwo },
      score: 0,
    },
    {
      code: 'invalid-instance',
      problem: shortest,
      answer: { rows: [...straddled, ...intervals([7, 3])], fields: oneOfTwo },
      score: 5.5 / 6,
    },
    {
      code: 'invalid-instance',
      problem: { kind, heuristic: 'lightest' },
      answer: {
        rows: [
          { weight: 1, value: 1 },
          { weight: 2, value: 9 },
        ],
        fields: { greedy: 1, optimal: 9 },
      },
      score: 0,
    },
    {
      code: 'wrong-size',
      problem: { ...shortest, size: 4 },
      answer: { rows: straddled, fields: oneOfTwo },
      score: 0,
    },
    {
      code: 'out-of-range',
      problem: { ...shortest, max: 15 },
      answer: { rows: straddled, fields: oneOfTwo },
      score: 0,
    },
    {
      code: 'out-of-range',
      problem: { ...shortest, min: 0, max: 20, useEnds: true },
      answer: { rows: straddled, fields: oneOfTwo },
      score: 0,
    },
    {
      code: 'wrong-greedy',
      problem: shortest,
      answer: { rows: straddled, fields: { greedy: 3, optimal: 2 } },
      score: 0.8,
    },
    {
      code: 'wrong-optimal',
      problem: shortest,
      answer: { rows: straddled, fields: { greedy: 1, optimal: 3 } },
      score: 0.8,
    },
  ],
};
