import { defineKind } from '#engine';
import { arrayMarker } from '../arrays/marker.js';
import { textOf } from '../arrays/values.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { exercise } from './exercise.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const buildHeap = defineKind({
  id: 'build-heap',
  title: 'Build a heap',
  summary: 'Turn an array into a binary heap, bottom-up or by insertion.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ values, order }) => `${order}: ${values.map(textOf).join(' ')}`,
  form,
  page,
  solve: (problem) => solve(problem),
  solveFrom: solve,
  verify,
  marker: (problem) => arrayMarker(exercise(problem)),
  drawings,
});
