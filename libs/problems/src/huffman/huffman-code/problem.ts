import {
  at,
  compare,
  type Exact,
  invalidProblem,
  isZero,
  quote,
  sum,
  VISIBLE_SPACE,
} from '#engine';
import * as z from 'zod';
import { areCharacters, countedDigits } from '../../common/codewords.js';
import { runHuffman } from '../../common/huffman.js';
import { nameSchema, symbolsOf } from '../../common/names.js';
import { listSchema, MAX_SIZE } from '../../common/numbers.js';
import { costAtDepths, leafDepths } from '../../common/tree.js';
import { aritySchema, weighted, weightsShape } from '../../common/weights.js';
import { rulesShape } from './stated-rules.js';

export type Row = { symbol?: string; code?: string };
export type Fields = {
  cost?: Exact;
  fixedCost?: Exact;
  ratio?: Exact;
  encoded?: string;
  tree?: string;
  averageLength?: Exact;
  entropy?: Exact;
  efficiency?: Exact;
  saved?: Exact;
};
/** Codewords by symbol index. In a student's table some may be blank, and some may clash. */
export type Words = readonly (string | undefined)[];

const MAX_FIXED_WIDTH = 64;
const MAX_MESSAGE_CHARACTERS = 50_000;

export const fixedWidthSchema = z
  .int()
  .min(1)
  .max(MAX_FIXED_WIDTH)
  .optional()
  .describe('The digits per symbol of the fixed-length code, such as 8; the fewest if left out')
  .meta({ title: 'Fixed-length width' });

const messageSchema = z
  .union(
    [z.string().max(MAX_MESSAGE_CHARACTERS), listSchema(nameSchema, 'symbols in its message', 1)],
    { error: 'A message is a text or a list, of 1 to 1,000 symbols.' },
  )
  .optional()
  .describe('Symbols to encode: a text such as "CAB", or a list');

export const problemSchema = z
  .strictObject({
    ...weightsShape,
    k: aritySchema,
    fixedWidth: fixedWidthSchema,
    message: messageSchema.meta({ title: 'Message to encode' }),
    ...rulesShape,
  })
  .transform(({ k, fixedWidth, message, tieBreak, zeroBranch, ...given }) => {
    const symbolsAndWeights = weighted(given);
    const { weights, symbols } = symbolsAndWeights;
    const totalWeight = sum(weights);
    const width = checkedWidth(fixedWidth, weights.length, k, 'fixedWidth');
    return {
      ...symbolsAndWeights,
      k,
      tieBreak,
      zeroBranch,
      totalWeight,
      width,
      isWidthStated: fixedWidth !== undefined,
      fixedCost: totalWeight.mul(width),
      // With no weight at all, it would be 0 / 0.
      asksRatio: !isZero(totalWeight),
      /** As symbol indexes. */
      message: message === undefined ? undefined : readMessage(message, symbols),
    };
  });
export type Problem = z.infer<typeof problemSchema>;

export type SolvedProblem = Problem & {
  least: Exact;
  /** The codeword lengths of one optimal code. Ties may allow others. */
  bestLengths: number[];
  heaviestFirst: number[];
};

export function solved(problem: Problem): SolvedProblem {
  const { weights, k } = problem;
  const { cost, tree } = runHuffman(weights, k);
  const heaviestFirst = [...weights.keys()].sort((a, b) => compare(at(weights, b), at(weights, a)));
  return { ...problem, least: cost, bestLengths: leafDepths(tree), heaviestFirst };
}

export function costOf({ weights }: Problem, words: Words): Exact {
  const lengths = words.map((word = '') => word.length);
  return costAtDepths(weights, lengths);
}

/** ⌈log_k size⌉ */
export function leastWidth(size: number, k: number): number {
  let width = 1;
  while (k ** width < size) width++;
  return width;
}

export function checkedWidth(
  stated: number | undefined,
  size: number,
  k: number,
  path: string,
): number {
  const least = leastWidth(size, k);
  if (stated === undefined || stated >= least) return stated ?? least;
  throw invalidProblem(
    path,
    `A fixed-length code for ${size} symbols needs at least ${countedDigits(least, k)}.`,
  );
}

function readMessage(message: string | readonly string[], symbols: readonly string[]): number[] {
  const indexes = new Map(symbols.map((symbol, index) => [symbol, index]));
  const names = typeof message === 'string' ? splitMessage(message, symbols) : message;
  if (names.length === 0 || names.length > MAX_SIZE) {
    throw invalidProblem('message', 'A message has 1 to 1,000 symbols.');
  }
  return names.map((name) => {
    const index = indexes.get(name);
    if (index !== undefined) return index;
    throw invalidProblem('message', `${quote(name)} is not one of the symbols.`);
  });
}

/** Spaces separate longer names, and mean nothing else unless the space is a symbol. */
function splitMessage(message: string, symbols: readonly string[]): string[] {
  if (!areCharacters(symbols)) return message.normalize('NFC').match(/\S+/g) ?? [];
  const keepsSpaces = symbols.includes(VISIBLE_SPACE);
  return symbolsOf(message).filter((symbol) => keepsSpaces || symbol !== VISIBLE_SPACE);
}

export function encode(message: readonly number[], words: Words): string {
  return message.map((symbol) => words[symbol]).join('');
}
