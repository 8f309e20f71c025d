import {
  at,
  type Drawing,
  type Drawings,
  type Exact,
  isAddable,
  max,
  runTrace,
  sum,
  ZERO,
} from '#engine';
import { byRatio, type Item } from '../../common/items.js';
import { knapsackDrawing } from '../../common/knapsack-drawing.js';
import type { Load, Pair } from './load.js';
import type { Fields, Problem, Row } from './problem.js';
import { exchangeTrace } from './trace.js';

const GIVEN = 'The given load';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  given: (problem) => draw(problem, problem.items, GIVEN, problem.load),
  taps: { out: 'Tap the item that goes out.', in: 'Tap the item that comes in.' },
  own: ({ items, capacity, load }, rows) => {
    const moved = (name: string, side: 'in' | 'out'): Exact[] =>
      rows.flatMap((row) => (row[side] === name ? (row.amount ?? []) : []));
    // Amounts that cannot be added quickly are no mistake of the pen, and are not drawn.
    const isDrawn = isAddable([...load.amounts, ...rows.flatMap(({ amount }) => amount ?? [])]);
    const packed = items.map((item, place) => {
      const gained = isDrawn ? sum(moved(item.name, 'in')).sub(sum(moved(item.name, 'out'))) : ZERO;
      return {
        item,
        taken: max(at(load.amounts, place).add(gained), ZERO),
        change: (['in', 'out'] as const).find((side) => rows.at(-1)?.[side] === item.name),
      };
    });
    return knapsackDrawing('Your load', capacity, packed);
  },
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
