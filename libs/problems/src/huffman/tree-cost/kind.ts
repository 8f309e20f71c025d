import { at, defineKind, recurrenceMarker, say } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { costTable } from './recurrence.js';
import { solve, verify } from './solve.js';

export const treeCost = defineKind({
  id: 'tree-cost',
  title: 'Cost of a tree',
  summary: 'Add up weight × depth over the leaves of a drawn tree, and say whether it is optimal.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ weights, depths, k }) =>
    `${k}: ${String(weights.map((weight, leaf) => say`${weight} at ${at(depths, leaf)}`).sort())}`,
  form,
  optimumLabel: 'Least cost',
  page,
  solve,
  verify,
  marker: (problem) => recurrenceMarker(costTable(problem)),
  drawings,
});
