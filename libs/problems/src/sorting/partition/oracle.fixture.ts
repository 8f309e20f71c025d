import type { Oracle } from '../../contract/oracle.fixture.js';
import { arrayGuessers, changing, smallProblem, swap, table } from '../arrays/students.fixture.js';

const kind = 'partition';

/** The textbooks' loops, on one part of the array. Every swap is noted, also that of an entry with itself. */
function partition({ scheme = 'lomuto', pivot, equal }, start, lo, hi) {
  let a = start;
  const arrays = [];
  const exchange = (x, y) => arrays.push((a = swap(a, x, y)));
  pivot ??= scheme === 'lomuto' ? 'last' : 'first';
  const place = { first: lo, last: hi, middle: Math.floor((lo + hi) / 2) }[pivot];
  const x = a[place];
  if (scheme === 'three-way') {
    let [lt, i, gt] = [lo, lo, hi];
    while (i <= gt) {
      if (a[i] < x) exchange(lt++, i++);
      else if (a[i] > x) exchange(i, gt--);
      else i++;
    }
    return { arrays, fields: { lt, gt }, left: lt - 1, right: gt + 1 };
  }
  const isFirst = pivot === 'first' || (pivot === 'middle' && scheme === 'sedgewick');
  if (pivot === 'middle' && scheme !== 'hoare') exchange(place, isFirst ? lo : hi);
  const [from, to] = scheme === 'hoare' ? [lo, hi] : isFirst ? [lo + 1, hi] : [lo, hi - 1];
  let [i, j] = [from - 1, to + 1];
  if (scheme === 'lomuto') {
    for (j = from; j <= to; j++) if (equal === 'right' ? a[j] < x : a[j] <= x) exchange(++i, j);
    [i, j] = [i + 1, i];
  } else {
    for (;;) {
      while (a[++i] < x && i < hi);
      while (a[--j] > x && j > lo);
      if (i >= j) break;
      exchange(i, j);
    }
  }
  if (scheme === 'hoare') return { arrays, fields: { i, j }, left: j, right: j + 1 };
  const position = isFirst ? j : i;
  exchange(position, isFirst ? lo : hi);
  return { arrays, fields: { position }, left: position - 1, right: position + 1 };
}

function run(problem) {
  const { values, select, countFrom = 1 } = problem;
  let [lo, hi] = [0, values.length - 1];
  if (!select) {
    const { arrays, fields } = partition(problem, values, lo, hi);
    return {
      arrays,
      fields: Object.fromEntries(
        Object.entries(fields).map(([key, place]) => [key, place + countFrom]),
      ),
    };
  }
  const calls = [values];
  while (lo < hi) {
    const { arrays, left, right } = partition(problem, calls.at(-1), lo, hi);
    calls.push(arrays.at(-1) ?? calls.at(-1));
    [lo, hi] = select - 1 <= left ? [lo, left] : select - 1 >= right ? [right, hi] : [0, 0];
  }
  return { arrays: calls.slice(1), fields: {} };
}

const following = (change) => (problem) => table(run({ ...problem, ...change(problem) }).arrays);

const seven = { kind, values: [8, 2, 7, 1, 9, 3, 5] };
const RIGHT = ['2 8 7 1 9 3 5', '2 1 7 8 9 3 5', '2 1 3 8 9 7 5', '2 1 3 5 9 7 8'];
const four = (arrays, position = 4) => table(arrays, { position });

export const oracle: Oracle = {
  varieties: [
    { scheme: 'sedgewick', entries: 'letters', countFrom: 0 },
    { select: 3, ties: 'some', pivot: 'middle' },
  ],
  layouts: [{ scheme: 'hoare' }],
  small: (random) => {
    const scheme = random.pick(['lomuto', 'hoare', 'sedgewick', 'three-way']);
    const pivot = random.pick(['first', 'last', 'middle']);
    const selects = random.between(0, 3) === 0 && !(scheme === 'hoare' && pivot === 'last');
    const settings = {
      kind,
      scheme,
      pivot,
      equal: random.pick(['left', 'right']),
      countFrom: random.between(0, 1),
    };
    return smallProblem(
      random,
      { ...settings, ...(selects && { select: 2 }) },
      (problem) => run(problem).arrays,
    );
  },
  optimum: () => undefined,
  legalAnswers: (problem) => {
    const { arrays, fields } = run(problem);
    return [table(arrays, fields), table(changing(problem.values, arrays), fields)];
  },
  guessers: arrayGuessers,
  wrongRules: {
    'the middle entry as pivot': following(() => ({ pivot: 'middle' })),
    'the large entries go left': ({ values, ...rest }) =>
      table(
        run({ ...rest, values: values.map((v) => -v) }).arrays.map((array) => array.map((v) => -v)),
      ),
  },
  pattern: (problem) =>
    run(problem)
      .arrays.at(-1)
      .map((value) => problem.values.indexOf(value))
      .join(),
  cases: [
    {
      code: 'wrong-side',
      answer: four(
        [RIGHT[0], '2 7 8 1 9 3 5', '2 7 1 8 9 3 5', '2 7 1 3 9 8 5', '2 7 1 3 5 8 9'],
        5,
      ),
      score: 4 / 5,
    },
    {
      code: 'wrong-swap',
      answer: four([RIGHT[0], '2 3 7 1 9 8 5', ...RIGHT.slice(2)]),
      score: 4 / 5,
    },
    { code: 'pivot-misplaced', answer: four(RIGHT.with(3, '2 1 3 8 5 7 9'), 5), score: 4 / 5 },
    { code: 'no-last-swap', answer: four(RIGHT.slice(0, 3)), score: 4 / 5 },
    { code: 'wrong-position', answer: four(RIGHT, 3), score: 4 / 5 },
    { code: 'miscopied', answer: four(RIGHT.with(1, '2 1 7 8 6 3 5')), score: 4 / 5 },
    { code: 'wrong-length', answer: four(RIGHT.with(1, '2 1 7 8 3 5')), score: 4 / 5 },
    {
      code: 'wrong-result',
      problem: { ...seven, ask: ['result'] },
      answer: table([], { result: '1 2 3 5 7 8 9' }),
      score: 0,
    },
    {
      code: 'wrong-partition',
      problem: { ...seven, select: 5 },
      answer: table([RIGHT[3], '2 1 3 5 8 7 9']),
      score: 1 / 2,
    },
    {
      code: 'wrong-part',
      problem: { ...seven, select: 5 },
      answer: table([RIGHT[3], '1 2 3 5 9 7 8']),
      score: 1 / 2,
    },
  ].map((one) => ({ problem: seven, ...one })),
};
