import { type Drawings, format, recurrenceGrid, solveRecurrence, times, ZERO } from '#engine';
import { matrixName, placeOf } from './chain.js';
import type { Fields, Problem, Row } from './problem.js';
import { leastCosts } from './recurrence.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  // Each frame has the whole table, with every split of every entry. So 16 matrices are the most.
  size: ({ size }) => (size > 1 ? 2.5 * size : Infinity),
  frames: (problem) => {
    const table = leastCosts(problem);
    const { rows, fields } = solveRecurrence(table);
    const names = times(problem.size, matrixName);
    const atEnd = {
      traceFrom: { row: rows.length - 1, index: 0, column: 'costs' },
      traceMeaning: `The parts of ${fields.bracketing}`,
      tallies: [{ label: 'Least cost', value: format(fields.cost) }],
    };
    return times(rows.length + 1, (done) => [
      recurrenceGrid(table, rows, {
        title: 'The least cost from each matrix to each later one',
        corner: 'From',
        rowHeadings: names,
        columnHeadings: names,
        entryAt: (first, last) =>
          first > last ? undefined : { ...placeOf({ first, last }), column: 'costs' },
        start: () => ZERO,
        done,
        ...(done === rows.length && atEnd),
      }),
    ]);
  },
};
