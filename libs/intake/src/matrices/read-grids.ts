import { readTable } from '../table/read-table.js';
import { Vocabulary } from '../table/vocabulary.js';
import { withTrianglesTurned } from './diagonals.js';
import { readMatrices } from './read-matrices.js';

/** Reads a file as the matrices or the triangle that its sheet asks for, or else as a table. */
export const readGrids: typeof readTable = (task, gridsOf, options = {}) => {
  const { form } = task;
  const hasMatrices = form.startMatrix && !options.columns;
  const matrices = hasMatrices && readMatrices(task, [...gridsOf(new Vocabulary(form))]);
  if (matrices) return matrices;
  return readTable(task, (vocabulary) => withTrianglesTurned(form, gridsOf(vocabulary)), options);
};
