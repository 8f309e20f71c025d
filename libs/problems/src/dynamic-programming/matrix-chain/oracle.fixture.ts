import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'matrix-chain';
/** The rows are 150 360 180, then 330 330, then 405, by (A1A2)(A3A4). */
export const four = { kind, dimensions: [5, 10, 3, 12, 5] };

/** Every bracketing of the matrices from i to j, counted from 1, with its cost. */
function bracketings(p: number[], i: number, j: number): { text: string; cost: number }[] {
  if (i === j) return [{ text: `A${i}`, cost: 0 }];
  return times(j - i, (offset) => i + offset).flatMap((k) =>
    bracketings(p, i, k).flatMap((left) =>
      bracketings(p, k + 1, j).map((right) => ({
        text: `(${left.text} ${right.text})`,
        cost: left.cost + right.cost + p[i - 1] * p[k] * p[j],
      })),
    ),
  );
}
const leastOf = (p, i, j) => Math.min(...bracketings(p, i, j).map(({ cost }) => cost));

const cheapest = (splits) => splits.reduce((a, b) => (b.cost < a.cost ? b : a));
const usual = ({ left, right, p, i, j, k }) => left + right + p[i - 1] * p[k] * p[j];

/** The answer of a student who prices each split by `price`, and keeps the one that `pick` gives. */
export function workChains({ dimensions: p }, pick = cheapest, price = usual) {
  const size = p.length - 1;
  const m = times(size + 1, (i) => ({ [i]: { cost: 0, text: `A${i}` } }));
  const rows = times(size - 1, (row) => ({
    length: row + 2,
    costs: times(size - 1 - row, (index) => {
      const [i, j] = [index + 1, index + row + 2];
      const splits = times(j - i, (offset) => {
        const [k, left, right] = [i + offset, m[i][i + offset], m[i + offset + 1][j]];
        const cost = price({ left: left.cost, right: right.cost, p, i, j, k });
        return { cost, text: `(${left.text}${right.text})` };
      });
      return (m[i][j] = pick(splits)).cost;
    }),
  }));
  return { rows, fields: { cost: m[1][size].cost, bracketing: m[1][size].text } };
}

const right = workChains(four);
const withRow = (row: number, cells) => ({
  ...right,
  rows: right.rows.with(row - 1, { ...right.rows[row - 1], ...cells }),
});
const withFields = (fields) => ({ ...right, fields: { ...right.fields, ...fields } });
const picking = (pick) => (problem) => workChains(problem, pick);
const pricing = (price) => (problem) => workChains(problem, cheapest, price);

export const oracle: Oracle = {
  varieties: [{ size: 3 }, { size: 7, max: 40 }],
  small: (random) => ({
    kind,
    dimensions: times(random.between(3, 6), () => random.between(1, 3)),
  }),
  optimum: ({ dimensions: p }) => leastOf(p, 1, p.length - 1),
  legalAnswers: ({ dimensions: p }) => {
    const size = p.length - 1;
    const rows = times(size - 1, (row) => ({
      length: row + 2,
      costs: times(size - 1 - row, (index) => leastOf(p, index + 1, index + row + 2)),
    }));
    const cost = leastOf(p, 1, size);
    return bracketings(p, 1, size)
      .filter((bracketing) => bracketing.cost === cost)
      .map(({ text }) => ({ rows, fields: { cost, bracketing: text } }));
  },
  cases: [
    ...[
      ['wrong-entry', withRow(2, { costs: '330 331' }), 4.5 / 5, 4 / 5],
      ['not-cheapest', withRow(2, { costs: '960 330' }), 4.5 / 5, 4 / 5],
      ['part-left-out', withRow(2, { costs: '180 330' }), 4.5 / 5, 4 / 5],
      ['wrong-dimensions', withRow(2, { costs: '510 330' }), 4.5 / 5, 4 / 5],
      ['wrong-length', withRow(2, { costs: '330' }), 4 / 5],
      ['wrong-cost', withFields({ cost: 406 }), 4 / 5],
      ['bracketing-not-optimal', withFields({ bracketing: '((AB)C)D' }), 4 / 5],
    ].map(([code, answer, score, byCells]) => ({ code, problem: four, answer, score, byCells })),
    {
      code: 'wrong-split',
      problem: { ...four, ask: ['costs', 'splits'] },
      answer: {
        rows: ['1 2 3', '1 2', '2'].map((splits, row) => ({ ...right.rows[row], splits })),
      },
      score: 2.75 / 3,
      byCells: 5 / 6,
    },
  ],
  guessers: {
    'any split': (problem, random) => workChains(problem, random.pick),
    'the middle split': picking((splits) => splits[splits.length >> 1]),
    'the first split': picking((splits) => splits[0]),
    'only the chains of two': (problem) => ({ rows: workChains(problem).rows.slice(0, 1) }),
  },
  wrongRules: {
    'the dearest split': picking((splits) => splits.reduce((a, b) => (b.cost > a.cost ? b : a))),
    'no parts': pricing((split) => usual({ ...split, left: 0, right: 0 })),
    'no left part': pricing((split) => usual({ ...split, left: 0 })),
    'the middle dimension one too early': pricing((split) => usual({ ...split, k: split.k - 1 })),
    'the dimensions added': pricing(
      ({ left, right, p, i, j, k }) => left + right + p[i - 1] + p[k] + p[j],
    ),
  },
  pattern: (problem) => workChains(problem).fields.bracketing,
};
