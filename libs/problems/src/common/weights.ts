import { at, type Exact, type Figure, format, integer, invalidProblem, sorted } from '#engine';
import * as z from 'zod';
import { checkDistinct, defaultNames, nameSchema, symbolsOf } from './names.js';
import { amountSchema, checkAddable, listSchema, MAX_SIZE } from './numbers.js';

const MAX_TEXT_LENGTH = 100_000;
/** Codeword digits run from 0 to 9 and then from a to z. */
export const MAX_ARITY = 36;

export const aritySchema = z
  .int()
  .min(2, 'A merge takes at least 2 weights.')
  .max(MAX_ARITY)
  .default(2)
  .describe('How many weights each merge takes, and how many digits a code has')
  .meta({ title: 'Branching (k)' });

/** The members that every weight-based problem has. Pass what they parse to `weighted`. */
export const weightsShape = {
  weights: listSchema(amountSchema, 'weights', 2).optional(),
  symbols: listSchema(nameSchema, 'symbols', 2).optional().describe('A, B, C, … if left out'),
  text: z
    .string()
    .max(MAX_TEXT_LENGTH)
    .regex(/^[\P{Cc}\s]*$/u, 'A text cannot hold control characters.')
    .refine((text) => !/\p{Cs}/u.test(text), 'This text holds half of a character.')
    .optional()
    .describe('In place of weights and symbols. Each character’s count is its weight')
    .meta({ title: 'Or count the characters of' }),
};

export interface Weighted {
  weights: readonly Exact[];
  symbols: readonly string[];
  /** What the weights were counted from, if anything. */
  text?: string;
}

export function weighted({ weights, symbols, text }: Partial<Weighted>): Weighted {
  if (text !== undefined) {
    if (weights || symbols) throw invalidProblem('text', 'Give a text or weights, not both.');
    return countedFrom(text);
  }
  if (!weights) throw invalidProblem('weights', 'Give weights, or a text to count them from.');
  checkAddable(weights, 'weights');
  if (!symbols) return { weights, symbols: defaultNames(weights.length) };
  if (symbols.length !== weights.length) {
    const counts = `${symbols.length} symbols for ${weights.length} weights`;
    throw invalidProblem('symbols', `There are ${counts}.`);
  }
  checkDistinct(symbols, 'symbols');
  return { weights, symbols };
}

function countedFrom(text: string): Weighted {
  const counts = new Map<string, number>();
  for (const symbol of symbolsOf(text)) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  if (counts.size < 2) {
    throw invalidProblem(
      'text',
      'With fewer than 2 different characters there is no step to take.',
    );
  }
  if (counts.size > MAX_SIZE) {
    throw invalidProblem('text', 'A text has at most 1,000 different characters.');
  }
  const symbols = [...counts.keys()].sort();
  return { text, symbols, weights: symbols.map((symbol) => integer(counts.get(symbol) ?? 0)) };
}

export function weightsFigure(
  { symbols, weights }: Weighted,
  headings: [string, string] = ['Symbol', 'Weight'],
): Figure {
  const rows = symbols.map((symbol, index) => [symbol, format(at(weights, index))]);
  return { type: 'table', title: 'Given', headings, rows };
}

/** The same for the same weights in any order. */
export function weightsIdentity(weights: readonly Exact[]): string {
  return sorted(weights).map(format).join(' ');
}
