import { counted, type Drawing, type Drawings, times } from '#engine';
import { knapsackDrawing } from '../common/knapsack-drawing.js';
import { runGreedy } from './greedy.js';
import type { Fields, Problem, Row } from './problem.js';
import { bestLoad } from './solve.js';
import { fillTable, type Piece } from './table.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  frames: (problem) => {
    const { pieces, capacity } = problem;
    const table = fillTable(problem);
    const draw = (title: string, load: readonly Piece[], current?: Piece): Drawing =>
      knapsackDrawing(
        title,
        capacity,
        pieces.map((piece) => ({
          item: piece.item,
          taken: load.includes(piece) ? piece.item.weight : undefined,
          change: piece === current ? 'current' : undefined,
        })),
      );
    return times(pieces.length + 1, (done) => [
      draw(titleOf(done, pieces.length), bestLoad(problem, table.slice(0, done)), pieces[done - 1]),
      ...(done === pieces.length ? [draw('What greedy takes', runGreedy(problem))] : []),
    ]);
  },
};

function titleOf(done: number, size: number): string {
  if (done === 0) return 'Before the first item';
  if (done === size) return 'The best load';
  return `The best load from the first ${done === 1 ? 'item' : counted(done, 'item')}`;
}
