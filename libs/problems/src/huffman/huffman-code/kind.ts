import { defineKind } from '#engine';
import { weightsIdentity } from '../../common/weights.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { marker } from './marker.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, solveFrom, verify } from './solve.js';

export const huffmanCode = defineKind({
  id: 'huffman-code',
  title: 'Huffman code',
  summary: 'Write a prefix-free code of least cost, and compare it with a fixed-length code.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ weights, k }) => `${k}: ${weightsIdentity(weights)}`,
  form,
  page,
  solve,
  solveFrom,
  verify,
  marker,
  drawings,
});
