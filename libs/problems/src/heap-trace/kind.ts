import { defineKind, format } from '#engine';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const heapTrace = defineKind({
  id: 'heap-trace',
  title: 'Huffman on a heap',
  summary: "Trace Huffman's algorithm on a binary min-heap, and count its operations.",
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-minima',
    'heap-order',
    'sum-not-sifted',
    'sift-stopped-early',
    'larger-child',
    'sorted-list',
    'unreachable-heap',
    'wrong-sum',
    'lost-weight',
    'miscopied-weight',
    'extra-weight',
    'wrong-count',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ start, method }) => `${method}: ${start.map(format).join(' ')}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
