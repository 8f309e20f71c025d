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

export const partition = defineKind({
  id: 'partition',
  title: 'Partition',
  summary: 'Partition an array around a pivot, swap by swap, as quicksort and quickselect do.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ values, scheme, pivot }) => `${scheme} ${pivot}: ${values.map(textOf).join(' ')}`,
  form,
  page,
  solve: (problem) => solve(problem),
  solveFrom: solve,
  verify,
  marker: (problem) => arrayMarker(exercise(problem)),
  drawings,
});
