import { defineKind } from '#engine';
import { COST_CODES } from '../common/cost-mistakes.js';
import { weightsIdentity } from '../common/weights.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const huffmanCode = defineKind({
  id: 'huffman-code',
  title: 'Huffman code',
  summary: 'Write a prefix-free code of least cost, and compare it with a fixed-length code.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'prefix-clash',
    'unused-branch',
    'exchange-saves',
    'not-optimal',
    'fixed-length-code',
    'top-down-split',
    'no-padding',
    'backwards-codewords',
    ...COST_CODES,
    'wrong-cost',
    'wrong-fixed-width',
    'wrong-fixed-cost',
    'inverted-ratio',
    'wrong-ratio',
    'wrong-encoding',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ weights, k }) => `${k}: ${weightsIdentity(weights)}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
