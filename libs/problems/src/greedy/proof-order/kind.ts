import { at, defineKind } from '#engine';
import { codes } from './codes.js';
import { EXAMPLE_PROOF } from './example.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, solveFrom, verify } from './solve.js';

export const proofOrder = defineKind({
  id: 'proof-order',
  title: 'Build a proof',
  summary: 'Pick the lines of a proof and put them in order, leaving out the fallacies.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ lines, shown }) => JSON.stringify(shown.map((line) => at(lines, line).text)),
  form,
  page,
  solve,
  solveFrom,
  verify,
  marker,
  holdsAnswer: true,
  exampleOptions: () => [EXAMPLE_PROOF],
});
