import { at, type Drawing, type Drawings, runTrace } from '#engine';
import { byRatio, type Item } from '../common/items.js';
import { knapsackDrawing } from '../common/knapsack-drawing.js';
import type { Load, Pair } from './load.js';
import type { Fields, Problem, Row } from './problem.js';
import { exchangeTrace } from './trace.js';

const GIVEN = 'The given load';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  given: (problem) => draw(problem, problem.items, GIVEN, problem.load),
  frames: (problem) => {
    const order = byRatio(problem.items);
    const { steps, end } = runTrace(exchangeTrace(problem));
    return [
      draw(problem, order, GIVEN, problem.load),
      ...steps.map(({ move }, index) => {
        const { load } = steps[index + 1]?.state ?? end;
        return draw(problem, order, `After exchange ${index + 1}`, load, move);
      }),
    ];
  },
};

function draw(
  { items, capacity }: Problem,
  order: readonly Item[],
  title: string,
  load: Load,
  pair?: Pair,
): Drawing[] {
  const packed = order.map((item) => ({
    item,
    taken: at(load.amounts, items.indexOf(item)),
    change: (['in', 'out'] as const).find((side) => pair?.[side].name === item.name),
  }));
  return [knapsackDrawing(title, capacity, packed)];
}
