import { defineKind } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { marker } from './trace.js';

export const stableMatching = defineKind({
  id: 'stable-matching',
  title: 'Stable matching',
  summary: 'Run the Gale-Shapley algorithm, proposal by proposal.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ proposers, receivers }) => JSON.stringify([[...proposers], [...receivers]]),
  form,
  page,
  solve,
  verify,
  marker,
  drawings,
});
