import { defineKind } from '#engine';
import { textOf } from '../arrays/values.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const mergesort = defineKind({
  id: 'mergesort',
  title: 'Mergesort',
  summary: 'Sort an array by merging its runs, level by level.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ values }) => values.map(textOf).join(' '),
  form,
  page,
  solve: (problem) => solve(problem),
  solveFrom: solve,
  verify,
  marker,
  drawings,
});
