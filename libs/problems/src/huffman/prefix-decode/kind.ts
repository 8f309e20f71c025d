import { defineKind } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { decodingMarker } from './mark-decoding.js';
import { prefixFreeMarker } from './mark-pair.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const prefixDecode = defineKind({
  id: 'prefix-decode',
  title: 'Prefix codes',
  summary: 'Split bits into the codewords of a prefix code, or say whether a code is prefix-free.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ code, decoding }) =>
    JSON.stringify(decoding?.message ?? code.entries.map((e) => `${e.word} ${e.symbol}`).sort()),
  form,
  page,
  solve,
  verify,
  exampleOptions: ({ code, decoding }) =>
    decoding ? undefined : [{ ask: 'prefix-free', k: code.k }],
  marker: ({ code, decoding }) =>
    decoding ? decodingMarker(code, decoding) : prefixFreeMarker(code),
  drawings,
});
