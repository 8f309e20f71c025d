import { defineKind } from '#engine';
import { graphIdentity } from '../../graphs/graph.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { dfsMarker } from './trace.js';

export const dfs = defineKind({
  id: 'dfs',
  title: 'Depth-first search',
  summary: 'Search a graph depth first, with discovery and finish times.',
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
  marker: (problem, asked) => dfsMarker(problem, asked.has('event')),
  drawings,
});
