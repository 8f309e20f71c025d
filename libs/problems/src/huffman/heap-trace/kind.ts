import { defineKind, format } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, solveFrom, verify } from './solve.js';

export const heapTrace = defineKind({
  id: 'heap-trace',
  title: 'Huffman on a heap',
  summary: "Trace Huffman's algorithm on a binary min-heap, and count its operations.",
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ start, method }) => `${method}: ${start.map(format).join(' ')}`,
  form,
  optimumLabel: 'Total cost',
  page,
  solve,
  solveFrom,
  verify,
  marker,
  drawings,
});
