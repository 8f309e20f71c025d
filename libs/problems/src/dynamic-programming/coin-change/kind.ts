import { defineKind, recurrenceMarker, times, ZERO } from '#engine';
import { tableGrid } from '../table-grid.js';
import { codes } from './codes.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { fewestCoins } from './recurrence.js';
import { solve, verify } from './solve.js';

export const coinChange = defineKind({
  id: 'coin-change',
  title: 'Coin change',
  summary: 'Find the fewest coins for each amount, and see what largest-first gets.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ coins, amount }) => `${amount}: ${coins.filter((coin) => coin <= amount).join(' ')}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => recurrenceMarker(fewestCoins(problem)),
  drawings: {
    size: ({ amount }) => (amount > 0 ? amount : Infinity),
    frames: (problem, { steps }) => {
      const rows = steps.map(({ cells: { amount = '', fewest = ZERO } }) => ({ amount, fewest }));
      const grid = tableGrid(fewestCoins(problem), rows, {
        corner: 'amount',
        rowHeadings: ['coins'],
        columnHeadings: times(problem.amount + 1, String),
        entryAt: (_line, amount) => ({ row: amount - 1, index: 0 }),
        start: () => ZERO,
        result: 'Fewest coins',
      });
      return times(rows.length + 1, grid);
    },
  },
});
