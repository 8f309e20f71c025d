import { defineKind, recurrenceMarker } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { leastCosts } from './recurrence.js';
import { solve, verify } from './solve.js';

export const matrixChain = defineKind({
  id: 'matrix-chain',
  title: 'Matrix-chain multiplication',
  summary: 'Find the cheapest order in which to multiply a chain of matrices.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ dimensions }) => dimensions.join(),
  form,
  page,
  solve,
  verify,
  marker: (problem) => recurrenceMarker(leastCosts(problem)),
  drawings,
});
