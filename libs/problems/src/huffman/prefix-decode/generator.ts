import {
  at,
  type Candidate,
  type Generator,
  integer,
  invalidProblem,
  type Random,
  times,
} from '#engine';
import * as z from 'zod';
import { codewordsOf, withShuffledChildren } from '../../common/codewords.js';
import { dummyCount, runHuffman } from '../../common/huffman.js';
import { defaultNames } from '../../common/names.js';
import { MAX_SIZE } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';
import { aritySchema } from '../../common/weights.js';
import { showSchema, TREE_TELLS } from './problem.js';

const DEFAULT_LENGTH = 10;

export const optionsSchema = z
  .strictObject({
    ask: z
      .enum(['decode', 'prefix-free'])
      .default('decode')
      .describe('Decode some bits, or say whether a code is prefix-free')
      .meta(
        titled('Question', {
          decode: 'Decode some bits',
          'prefix-free': 'Is the code prefix-free?',
        }),
      ),
    size: z
      .int()
      .min(2, 'A code needs at least 2 symbols.')
      .max(MAX_SIZE, 'A code has at most 1,000 symbols.')
      .optional()
      .describe('How many symbols the code has'),
    k: aritySchema.describe('How many digits the code has'),
    messageLength: z
      .int()
      .min(1)
      .max(MAX_SIZE, 'A message has at most 1,000 codewords.')
      .optional()
      .describe(`For decode: how many codewords the bits hold; ${DEFAULT_LENGTH} if left out`),
    show: showSchema,
    prefixFree: z
      .enum(['yes', 'no', 'any'])
      .optional()
      .describe(
        'For prefix-free: the answer. any (the default): about a quarter of the variants are',
      )
      .meta(
        titled('If asked, the code is prefix-free', {
          yes: 'Always',
          no: 'Never',
          any: 'In about a quarter of the variants',
        }),
      ),
  })
  .transform(({ ask, k, size = defaultSize(ask, k), messageLength, show, prefixFree }) => {
    if (ask === 'decode' && prefixFree !== undefined) {
      throw invalidProblem('options.prefixFree', 'This goes only with ask: "prefix-free".');
    }
    if (ask === 'prefix-free' && messageLength !== undefined) {
      throw invalidProblem('options.messageLength', 'This goes only with ask: "decode".');
    }
    if (ask === 'prefix-free' && show === 'tree') throw invalidProblem('options.show', TREE_TELLS);
    return { ask, k, size, show, length: messageLength ?? DEFAULT_LENGTH, prefixFree };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = {
  draw: (options, random) =>
    (options.ask === 'decode' ? drawBits : drawCodeToCheck)(options, random),
  size: ({ size, length }) => size + length,
};

/** A code to decode has no unused branch, at which a student would be stuck after one mistake. */
function defaultSize(ask: string, k: number): number {
  const least = Math.max(6, 2 * k - 1);
  return ask === 'decode' ? least + dummyCount(least, k) : Math.max(6, 2 * k);
}

function drawBits({ size, k, length, show }: Options, random: Random): Candidate {
  const words = drawWords(size, k, random);
  // Every symbol comes once before any comes twice, so no single guess fills many rows.
  const order = random.shuffled(words);
  const message = random.shuffled(times(length, (place) => at(order, place % size)));
  const bits = message.join('');
  return {
    problem: { codes: named(words), bits, ...(show !== 'table' && { show }) },
    shape: longestOf(words),
    effort: bits.length,
  };
}

/** Both codes have the same lengths and are built before one is picked, so nothing else tells. */
function drawCodeToCheck(
  { size, k, prefixFree = 'any' }: Options,
  random: Random,
): Candidate | string {
  const sound = random.shuffled(drawWords(Math.max(size, k) + 1, k, random)).slice(0, size);
  const longest = longestOf(sound);
  const shorter = sound.filter((word) => word.length < longest);
  if (shorter.length === 0) return 'every codeword would have the same length.';
  const start = random.pick(shorter);
  const spoiled = random.pick(sound.filter((word) => word.length > start.length));
  const clashing = sound.map((word) =>
    word === spoiled ? start + word.slice(start.length) : word,
  );
  // A bare yes is a whole answer, so it must not be right often.
  const isSound = prefixFree === 'any' ? random.between(1, 4) === 1 : prefixFree === 'yes';
  return {
    problem: { codes: named(isSound ? sound : clashing) },
    shape: longest,
    effort: sound.join('').length,
  };
}

function drawWords(size: number, k: number, random: Random): string[] {
  const weights = times(size, () => integer(random.between(1, 6) ** 2));
  return codewordsOf(withShuffledChildren(runHuffman(weights, k).tree, random));
}

function named(words: readonly string[]): Record<string, string> {
  return Object.fromEntries(defaultNames(words.length).map((name, i) => [name, at(words, i)]));
}

function longestOf(words: readonly string[]): number {
  return Math.max(...words.map((word) => word.length));
}
