import { defineKind, traceMarker } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { bfsTrace } from './trace.js';

export const bfs = defineKind({
  id: 'bfs',
  title: 'Breadth-first search',
  summary: 'Search a graph level by level, keeping a queue.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) => `${problem.source}: ${graphIdentity(problem)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(bfsTrace(problem)),
  drawings,
});
