import { defineKind } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const floydWarshall = defineKind({
  id: 'floyd-warshall',
  title: 'The Floyd-Warshall algorithm',
  summary: 'Find the shortest paths between all pairs of vertices, one matrix for each vertex.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) => `${problem.vertices.join()}: ${graphIdentity(problem)}`,
  form,
  page,
  solve,
  verify,
  marker,
  drawings,
});
