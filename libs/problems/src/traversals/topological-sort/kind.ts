import { defineKind, traceMarker } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { sortTrace } from './trace.js';

export const topologicalSort = defineKind({
  id: 'topological-sort',
  title: 'Topological sort',
  summary: 'Order the vertices of a directed graph so that every edge points forwards.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: graphIdentity,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(sortTrace(problem)),
  drawings,
});
