import { defineKind } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const bellmanFord = defineKind({
  id: 'bellman-ford',
  title: 'The Bellman-Ford algorithm',
  summary: 'Find the shortest paths from one vertex, pass by pass, where weights may be negative.',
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
  marker,
  drawings,
});
