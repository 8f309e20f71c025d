import { defineKind, traceMarker } from '#engine';
import { weightsIdentity } from '../../common/weights.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { huffmanTrace } from './trace.js';

export const huffmanTable = defineKind({
  id: 'huffman-table',
  title: 'Huffman table',
  summary: 'Merge the smallest weights step by step, keeping a running total of the cost.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ weights, k }) => `${k}: ${weightsIdentity(weights)}`,
  form,
  optimumLabel: 'Total cost',
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(huffmanTrace(problem)),
  drawings,
});
