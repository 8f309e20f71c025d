import {
  at,
  type Figure,
  type FormOf,
  integer,
  listed,
  ONE,
  equal,
  type SheetText,
  quote,
  type SlotOf,
  times,
} from '#engine';
import { countedDigits, DIGITS, digitNoun, digitsOf, spelled } from '../common/codewords.js';
import { hintsFor } from '../common/numbers.js';
import { weightsFigure } from '../common/weights.js';
import type { Fields, Problem, Row } from './problem.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { symbols, weights, k, totalWeight, width } = problem;
  const digits = digitsOf(k);
  const hints = hintsFor(weights, totalWeight.mul(Math.max(width, symbols.length)));
  const fields: SlotOf<Fields>[] = [
    {
      key: 'cost',
      label: 'Cost',
      type: 'number',
      aliases: ['total', 'total cost', 'total bits', 'total length', 'Huffman cost', 'code cost'],
      hints,
    },
    {
      key: 'fixedCost',
      label: 'Fixed-length cost',
      type: 'number',
      aliases: ['fixed', 'fixed length', 'fixed width cost', 'fixed bits', 'block code cost'],
      hints,
    },
  ];
  if (problem.asksRatio) {
    fields.push({
      key: 'ratio',
      label: 'Ratio',
      isRatio: true,
      type: 'number',
      aliases: ['compression ratio', 'compression'],
      hints: { whole: false, least: ONE, most: integer(width) },
    });
  }
  if (problem.message) {
    fields.push({
      key: 'encoded',
      label: 'Encoded message',
      type: 'code',
      choices: digits,
      aliases: ['encoding', 'message', 'coded message', 'encoded text', 'bit string'],
    });
  }
  return {
    columns: [
      {
        key: 'symbol',
        label: 'Symbol',
        type: 'name',
        choices: symbols,
        given: true,
        aliases: ['character', 'char', 'letter', 'name', 'leaf'],
      },
      {
        key: 'code',
        label: 'Codeword',
        type: 'code',
        choices: digits,
        aliases: ['codes', 'codewords', 'Huffman code', 'bits', 'binary', 'path'],
      },
    ],
    fields,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { symbols, k, text, message, totalWeight } = problem;
  const alphabet = k === 2 ? 'binary code' : `code with the digits 0 to ${DIGITS.charAt(k - 1)}`;
  const source = text === undefined ? '' : `The weights count the characters of ${quote(text)}. `;
  const width = problem.isWidthStated
    ? countedDigits(problem.width, k)
    : `the same number of ${digitNoun(k)}s, as few as tell the symbols apart`;
  return {
    prompt: `${source}Find a prefix-free ${alphabet} of least cost, and write each symbol's codeword. Then give its cost and the cost of a fixed-length code${problem.asksRatio ? ', and their ratio' : ''}.${message ? ' Last, encode the message with your code.' : ''}`,
    conventions: [
      'Any prefix-free code of least cost is right: break ties and label branches as you like.',
      'A codeword is read from the root down to its leaf. Every symbol gets one, even at weight 0.',
      equal(totalWeight, ONE)
        ? 'The cost is the sum of weight × codeword length. These weights add up to 1, so it is also the average length.'
        : 'The cost is the sum of weight × codeword length: a total, not an average.',
      `The fixed-length code gives every symbol ${width}.`,
      ...(problem.asksRatio
        ? ['The ratio is fixed-length cost ÷ cost: exact, or rounded to 2 places or more.']
        : []),
    ],
    example: example(problem),
    figures: [weightsFigure(problem), ...(message ? [messageFigure(message, symbols)] : [])],
    rows: symbols.length,
    given: symbols.map((symbol, index) => ({ row: index + 1, cells: { symbol } })),
  };
}

function messageFigure(message: readonly number[], symbols: readonly string[]): Figure {
  const names = message.map((symbol) => at(symbols, symbol));
  return {
    type: 'table',
    title: 'To encode',
    headings: ['Message'],
    rows: [[spelled(names, symbols)]],
  };
}

/** Of k + 1 symbols, the lightest two share a branch. */
function example({ k }: Problem): SheetText<Row>['example'] {
  const weights = times(k + 1, (index) => integer(2 + 3 * index));
  return {
    given: `The row of s1, where s1 to s${k + 1} weigh ${listed(weights)}`,
    row: { symbol: 's1', code: '10' },
  };
}
