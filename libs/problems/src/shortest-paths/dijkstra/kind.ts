import { defineKind, traceMarker } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { dijkstraTrace } from './trace.js';

export const dijkstra = defineKind({
  id: 'dijkstra',
  title: "Dijkstra's algorithm",
  summary: 'Find the shortest paths from one vertex, settling the nearest vertex first.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) => `${problem.vertices[problem.source]}: ${graphIdentity(problem)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(dijkstraTrace(problem)),
  drawings,
});
