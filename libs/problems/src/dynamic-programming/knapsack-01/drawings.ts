import { counted, type Drawing, type Drawings, setBoard, times, ZERO } from '#engine';
import type { Item } from '../../common/items.js';
import { knapsackDrawing } from '../../common/knapsack-drawing.js';
import { namesOf } from '../../common/names.js';
import { tableGrid } from '../table-grid.js';
import { runGreedy } from './greedy.js';
import type { Problem } from './problem.js';
import { bestValues } from './recurrence.js';
import { type Fields, type Row, type Rows, traceBack } from './table.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  board: ({ items, capacity }, asked) => {
    if (!asked.has('chosen')) return undefined;
    const drawing = knapsackDrawing(
      'The items',
      capacity,
      items.map((item) => ({ item })),
    );
    return setBoard('chosen', drawing, 'When your table is full, tap the items that you choose.');
  },
  frames: (problem, { steps }) => {
    const { items, capacity } = problem;
    const rows: Rows = steps.map(({ cells: { item = '', best = [] } }) => ({ item, best }));
    const draw = (title: string, load: readonly Item[], current?: Item): Drawing =>
      knapsackDrawing(
        title,
        capacity,
        items.map((item) => ({
          item,
          taken: load.includes(item) ? item.weight : undefined,
          change: item === current ? 'current' : undefined,
        })),
      );
    const grid = tableGrid(bestValues(problem), rows, {
      corner: 'item \\ capacity',
      rowHeadings: ['none', ...namesOf(items)],
      columnHeadings: times(problem.limit + 1, String),
      start: () => ZERO,
      result: 'Best value',
    });
    return times(items.length + 1, (done) => [
      draw(titleOf(done, items.length), traceBack(problem, rows.slice(0, done)), items[done - 1]),
      ...(done === items.length ? [draw('What greedy takes', runGreedy(problem))] : []),
      ...grid(done),
    ]);
  },
};

function titleOf(done: number, size: number): string {
  if (done === 0) return 'Before the first item';
  if (done === size) return 'The best load';
  return `The best load from the first ${done === 1 ? 'item' : counted(done, 'item')}`;
}
