import { at, type Drawing, type Drawings } from '#engine';
import { byRatio, type Item } from '../common/items.js';
import { knapsackDrawing, type Packed } from '../common/knapsack-drawing.js';
import { type Load, loadAfter, type Pair } from './market.js';
import type { Fields, Problem, Row } from './problem.js';

const GIVEN = 'The given load';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  given: (problem) => [
    knapsackDrawing(GIVEN, problem.capacity, packed(problem.items, problem.load)),
  ],
  frames: ({ items, capacity, market, load: start }) => {
    const order = byRatio(items).map((item) => items.indexOf(item));
    const draw = (title: string, load: Load, pair?: Pair): Drawing[] => {
      const all = packed(items, load, pair);
      return [
        knapsackDrawing(
          title,
          capacity,
          order.map((index) => at(all, index)),
        ),
      ];
    };
    let load = start;
    return [
      draw(GIVEN, start),
      ...market.directRoute(start).map((exchange, index) => {
        load = loadAfter(load, exchange);
        return draw(`After exchange ${index + 1}`, load, exchange);
      }),
    ];
  },
};

function packed(items: readonly Item[], load: Load, pair?: Pair): Packed[] {
  return items.map((item, index) => ({
    item,
    taken: at(load, index),
    change: index === pair?.in ? 'in' : index === pair?.out ? 'out' : undefined,
  }));
}
