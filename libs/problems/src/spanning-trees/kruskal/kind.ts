import { defineKind, traceMarker } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { kruskalTrace } from './trace.js';

export const kruskal = defineKind({
  id: 'kruskal',
  title: "Kruskal's algorithm",
  summary: 'Build a minimum spanning tree, taking the lightest edges that close no cycle.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: graphIdentity,
  form,
  optimumLabel: 'Weight of the tree',
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(kruskalTrace(problem)),
  drawings,
});
