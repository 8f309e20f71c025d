import { at, type Figure, invalidProblem, quote } from '#engine';
import * as z from 'zod';
import { type Coded, describeClash, digitNoun, findClash } from '../../common/codewords.js';
import { checkDistinct, nameSchema } from '../../common/names.js';
import { MAX_SIZE } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';
import { codeTree } from './code-tree.js';
import { Code } from './code.js';

export type Row = { code?: string; symbol?: string };
export type Fields = { text?: readonly string[]; prefixFree?: boolean; pair?: readonly string[] };

/** Reading one codeword. After a misread bit, its `end` is not its start plus its length. */
export interface Move {
  word: string;
  end: number;
  /** The row does not give the codeword, so no message may give it away. */
  isBlank?: boolean | undefined;
}

const MAX_WORD_LENGTH = 100;

const wordSchema = z
  .string({ error: 'Write a codeword in quotes, such as "001", so that it keeps its zeros.' })
  .max(MAX_WORD_LENGTH, `A codeword has at most ${MAX_WORD_LENGTH} digits.`)
  .regex(/^[0-9a-z]+$/, 'A codeword is one or more of the digits 0 to 9 and a to z.');

const codesSchema = z.preprocess(
  (input, context) => {
    const symbols = typeof input === 'object' && input !== null ? Object.keys(input) : [];
    // A record would drop this key without a word.
    const message = symbols.includes('__proto__')
      ? 'A symbol cannot be named __proto__.'
      : symbols.length > MAX_SIZE && 'A code has at most 1,000 symbols.';
    if (message) context.issues.push({ code: 'custom', input, message });
    return input;
  },
  z.record(z.string(), wordSchema, {
    error: 'Give each symbol its codeword: {"a": "0", "b": "10"}.',
  }),
);

export const showSchema = z
  .enum(['table', 'tree'])
  .default('table')
  .describe('How the code is shown. A tree needs bits to decode')
  .meta(titled('Show the code as', { table: 'A table', tree: 'A tree (only for decoding)' }));

export interface Decoding {
  bits: string;
  /** The right rows. */
  message: readonly Coded[];
}

export interface Problem {
  code: Code;
  /** Without it, the question is whether the code is prefix-free. */
  decoding?: Decoding;
  tree?: Figure;
}

export const problemSchema = z
  .strictObject({
    codes: codesSchema.describe('The codeword of each symbol, such as {"a": "0", "b": "10"}'),
    bits: z
      .string({ error: 'Write the bits in quotes, such as "0010", so that they keep their zeros.' })
      .max(2 * MAX_SIZE * MAX_WORD_LENGTH)
      .optional()
      .describe('What to decode. If left out, the question is whether the code is prefix-free'),
    show: showSchema,
  })
  .transform(({ codes, bits, show }): Problem => {
    const code = readCode(codes);
    if (bits === undefined) {
      if (show === 'tree') throw invalidProblem('show', TREE_TELLS);
      return { code };
    }
    const decoding = decode(code, bits.replace(/\s/g, ''));
    return { code, decoding, ...(show === 'tree' && { tree: codeTree(code) }) };
  });

export const TREE_TELLS = 'A tree would give away whether the code is prefix-free. Use a table.';

function readCode(codes: Record<string, string>): Code {
  const entries = Object.entries(codes).map(([name, word]) => {
    const { data: symbol, error } = nameSchema.safeParse(name);
    if (symbol === undefined) throw invalidProblem('codes', at(error.issues, 0).message);
    return { symbol, word };
  });
  if (entries.length < 2) throw invalidProblem('codes', 'A code needs at least 2 symbols.');
  const code = new Code(entries);
  checkDistinct(code.symbols, 'codes');
  return code;
}

function decode(code: Code, bits: string): Decoding {
  const clash = findClash(code.words);
  if (clash) {
    const reason = describeClash(at(code.entries, clash[0]), at(code.entries, clash[1]));
    throw invalidProblem('codes', `Only a prefix-free code can be decoded, but ${reason}.`);
  }
  if (bits === '') throw invalidProblem('bits', 'There is nothing to decode.');
  const message: Coded[] = [];
  for (let offset = 0; offset < bits.length;) {
    const entry = code.readAt(bits, offset);
    if (!entry) throw invalidProblem('bits', whyStuck(code, bits, offset));
    if (message.push(entry) > MAX_SIZE) {
      throw invalidProblem('bits', 'A message has at most 1,000 codewords.');
    }
    offset += entry.word.length;
  }
  return { bits, message };
}

function whyStuck(code: Code, bits: string, offset: number): string {
  const rest = quote(bits.slice(offset, offset + code.longest));
  const where = `${digitNoun(code.k)} ${offset + 1}`;
  return code.isCutShort(bits, offset)
    ? `They end inside a codeword: ${rest}, from ${where} on, is only the start of one.`
    : `No codeword matches ${rest}, from ${where} on.`;
}
