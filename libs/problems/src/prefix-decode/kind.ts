import { defineKind } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { markDecoding } from './mark-decoding.js';
import { markPrefixFree } from './mark-pair.js';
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
  marker: ({ code, decoding }) => ({
    wrongRules: () => [],
    simulate: () => undefined,
    mark: (answer) =>
      decoding ? markDecoding(code, decoding, answer) : markPrefixFree(code, answer.fields),
  }),
  drawings,
});
