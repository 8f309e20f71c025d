import { type Drawings, max, times, ZERO } from '#engine';
import { byRatio } from '../../common/items.js';
import { knapsackDrawing, type Packed } from '../../common/knapsack-drawing.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  taps: { item: 'Tap the next item.' },
  own: ({ items, capacity }, rows) => {
    const packed = items.map((item): Packed => {
      const row = rows.find((cells) => cells.item === item.name);
      const isWaiting = row !== undefined && !row.taken;
      return {
        item,
        taken: row?.taken && max(row.taken, ZERO),
        change: isWaiting ? 'current' : undefined,
      };
    });
    return knapsackDrawing('Your knapsack', capacity, packed);
  },
  frames: ({ items, capacity }, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map((step) => step.cells);
      const packed = byRatio(items).map((item): Packed => {
        const row = rows.find((cells) => cells.item === item.name);
        return {
          item,
          taken: row?.taken,
          change: row && row === rows.at(-1) ? 'current' : undefined,
        };
      });
      return [knapsackDrawing('Filling by value per weight', capacity, packed)];
    }),
};
