import { defineKind, traceMarker } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { primTrace } from './trace.js';

export const prim = defineKind({
  id: 'prim',
  title: "Prim's algorithm",
  summary: 'Grow a minimum spanning tree from one vertex, by the lightest edge that leaves it.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) => `${problem.vertices[problem.source]}: ${graphIdentity(problem)}`,
  form,
  optimumLabel: 'Weight of the tree',
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(primTrace(problem)),
  drawings,
});
