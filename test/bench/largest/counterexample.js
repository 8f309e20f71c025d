import { times } from '#engine';
import { longNumbers } from '../long-numbers.js';

const kind = 'counterexample';
const long = longNumbers(32);
const fraction = (index) => `${long[index]}/${long[index + 16]}`;
const claims = { greedy: '1/3', optimal: '1/7' };

/** Everything ties, so that there are as many tie-breaks as can be. */
const knapsack = (name, settings, item, capacity) => ({
  name,
  problem: { kind, ...settings },
  answers: { '16 tied items': { rows: times(16, item), fields: { capacity, ...claims } } },
});

const invented = (heuristic, name, row, given) => ({
  name: heuristic,
  problem: { kind, heuristic, size: 16 },
  answers: { [name]: { rows: times(16, row), fields: { ...claims, ...given } } },
});

export const largest = () => [
  invented('largest-coin', 'the largest amount', (i) => ({ coin: `${99_999 - i}` }), {
    amount: '99983',
  }),
  invented('weighted-highest-value', '16 tied activities', (i) => ({
    start: `${i}`,
    finish: `${i + 1}`,
    value: fraction(0),
  })),
  // Every order is a tie-break, nearly all keep within the claim, and none reaches it.
  invented('shortest-job', '16 tied jobs', (i) => ({ length: '1', deadline: fraction(i) }), {
    greedy: '15',
  }),
  invented(
    'least-slack',
    '16 tied jobs',
    (i) => ({ length: `${1000 + i}`, deadline: `${1000 + i}` }),
    { greedy: '15119.5' },
  ),
  invented('lru', '16 requests', (i) => ({ page: fraction(i % 9) }), { cacheSize: '8' }),
  invented('dijkstra-negative', 'tied vertices', (i) =>
    i < 6
      ? { from: 'S', to: 'ABCDEF'[i], weight: fraction(0) }
      : { from: 'ABCDEF'[i % 6], to: 'T', weight: fraction(i) },
  ),
  ...['shortest-first', 'fewest-conflicts'].map((heuristic) => ({
    name: heuristic,
    problem: { kind, heuristic, size: 16 },
    answers: Object.fromEntries(
      [0, 1].map((paired) => [
        `16 tied activities${paired ? ' in pairs' : ''}`,
        {
          rows: times(16, (i) => ({
            start: `${2 * (i >> paired)}`,
            finish: `${2 * (i >> paired) + 1}`,
          })),
          fields: claims,
        },
      ]),
    ),
  })),
  ...['12', '16', '24'].flatMap((capacity) =>
    [false, true].map((fractional) =>
      knapsack(
        `highest-value${fractional ? ', fractional' : ''}, 40-digit fractions`,
        { heuristic: 'highest-value', fractional },
        (index) => ({ weight: fraction(index), value: fraction(0) }),
        capacity,
      ),
    ),
  ),
  knapsack(
    'best-ratio',
    { heuristic: 'best-ratio' },
    (i) => ({ weight: fraction(i), value: fraction(i) }),
    '16',
  ),
];
