import { defineKind } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { exampleOptions, solveFrom } from './help.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const counterexample = defineKind({
  id: 'counterexample',
  title: 'Counterexample',
  summary: 'Invent an instance on which a plausible greedy rule loses. The grader runs it.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ heuristic, k, size, min, max }) => JSON.stringify([heuristic, k, size, min, max]),
  form,
  page,
  solve,
  solveFrom,
  verify,
  marker,
  drawings,
  exampleOptions,
});
