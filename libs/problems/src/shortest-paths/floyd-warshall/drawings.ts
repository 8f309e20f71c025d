import { at, type Drawing, type Drawings, format, type GridCell, isFinite, say } from '#engine';
import { drawnSize, givenGraph } from '../../graphs/drawing.js';
import { entryOf, through } from './matrices.js';
import type { Fields, Problem, Row } from './problem.js';
import { lastChange, sumThrough } from './solve.js';

/** There is a frame for each row of each matrix, so a larger graph would need too many. */
const MOST_STEPPED_VERTICES = 8;

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  frames: (problem) => {
    const { vertices, asked } = problem;
    if (vertices.length > MOST_STEPPED_VERTICES) return [];
    const afterRows = asked.flatMap((k, matrix) =>
      vertices.map((_name, row) => matrixAt(problem, [(asked[matrix - 1] ?? -1) + 1, k], row)),
    );
    return [[matrixAt(problem, [0, 0], -1), givenGraph(problem)], ...afterRows.map((one) => [one])];
  },
};

/** The matrix as it is changed in place. The rows below `done` still hold their old entries. */
function matrixAt(
  problem: Problem,
  steps: readonly [first: number, last: number],
  done: number,
): Drawing<'grid'> {
  const { vertices, history } = problem;
  const [first, k] = steps;
  const cellAt = (i: number, j: number): GridCell => {
    const old = entryOf(at(history, first).distances, i, j);
    if (i > done) return { text: format(old) };
    const text = format(entryOf(at(history, k + 1).distances, i, j));
    const changed = lastChange(problem, steps, i, j);
    const parts = [
      { row: i, column: k },
      { row: k, column: j },
    ];
    const working = (via: number): string =>
      `Through ${at(vertices, via)}: ${sumThrough(problem, via, i, j)}`;
    if (changed !== undefined) {
      const why = say`${working(changed)}, which is better than ${old}.`;
      return { text, why, marked: true, ...(first === k && { from: parts }) };
    }
    if (first < k || i === k || j === k || i === j) return { text, why: 'It stays the same.' };
    const why = isFinite(through(at(history, k), k, i, j))
      ? say`${working(k)}, which does not improve on ${old}.`
      : `No path goes through ${at(vertices, k)} yet, so it stays the same.`;
    return { text, why, compared: parts };
  };
  return {
    type: 'grid',
    title:
      done < 0 ? 'The first matrix' : `k = ${at(vertices, k)}, up to row ${at(vertices, done)}`,
    tallies: [],
    corner: 'From',
    columns: [...vertices],
    rows: vertices.map((heading, i) => ({
      heading,
      cells: vertices.map((_name, j) => cellAt(i, j)),
      ...(i === done && { current: true }),
    })),
    ...(done >= 0 && { legend: { marked: 'Shorter than in the matrix before' } }),
  };
}
