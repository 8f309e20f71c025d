import { defineKind, format } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const maxFlow = defineKind({
  id: 'max-flow',
  title: 'Maximum flow',
  summary: 'Send flow along augmenting paths until it is the largest, and find a minimum cut.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) =>
    `${problem.source} to ${problem.sink}: ${graphIdentity(problem)}: ${problem.start.rooms.map(format).join()}`,
  form,
  page,
  solve,
  verify,
  marker,
  drawings,
});
