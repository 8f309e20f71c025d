import { defineKind } from '#engine';
import { weightsIdentity } from '../common/weights.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const huffmanTable = defineKind({
  id: 'huffman-table',
  title: 'Huffman table',
  summary: 'Merge the smallest weights step by step, keeping a running total of the cost.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-smallest',
    'always-merges-last-sum',
    'wrong-merge-size',
    'wrong-sum',
    'lost-weight',
    'miscopied-weight',
    'extra-weight',
    'wrong-total',
    'total-not-accumulated',
    'no-padding',
    'wrong-dummies',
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
