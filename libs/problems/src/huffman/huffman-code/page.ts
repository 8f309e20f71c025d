import {
  about,
  at,
  type Figure,
  type FormOf,
  integer,
  listed,
  type NumberHints,
  ONE,
  equal,
  type SheetText,
  quote,
  type SlotOf,
  times,
  isZero,
} from '#engine';
import { countedDigits, DIGITS, digitNoun, digitsOf, spelled } from '../../common/codewords.js';
import { hintsFor, upTo } from '../../common/numbers.js';
import { weightsFigure } from '../../common/weights.js';
import type { Fields, Problem, Row } from './problem.js';
import { statedRules } from './stated-rules.js';
import { canWriteTree, readTree } from './written-tree.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { symbols, weights, k, totalWeight, width } = problem;
  const digits = digitsOf(k);
  const hints = hintsFor(weights, totalWeight.mul(Math.max(width, symbols.length)));
  const fields: SlotOf<Fields>[] = [
    {
      key: 'cost',
      label: 'Cost',
      phrase: 'the cost of the code',
      type: 'number',
      aliases: [
        'compressed',
        'encoded length',
        'encoded size',
        'total',
        'total cost',
        'total bits',
        'total length',
        'Huffman cost',
        'code cost',
        'optimum',
      ],
      hints,
    },
    {
      key: 'fixedCost',
      label: 'Fixed-length cost',
      phrase: 'the cost of a fixed-length code',
      type: 'number',
      aliases: [
        'fixed',
        'fixed length',
        'fixed width cost',
        'fixed bits',
        'block code cost',
        'uncompressed',
        'original size',
      ],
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
      needs:
        problem.tieBreak !== 'any' && problem.zeroBranch !== 'any'
          ? undefined
          : {
              oneOf: ['code', 'tree'],
              because: 'depends on how ties are broken and branches labelled',
            },
      type: 'code',
      choices: digits,
      aliases: ['encoding', 'message', 'coded message', 'encoded text', 'bit string'],
    });
  }
  if (canWriteTree(problem)) {
    fields.unshift({
      key: 'tree',
      label: 'Tree',
      type: 'name',
      isExtra: true,
      read: (typed) => readTree(problem, typed),
      aliases: ['Huffman tree', 'code tree'],
    });
  }
  if (problem.asksRatio) fields.push(...measureSlots(problem, hints));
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
        vagueHeadings: ['bits'],
      },
    ],
    fields,
  };
}

function measureSlots({ k, symbols }: Problem, costs: NumberHints): SlotOf<Fields>[] {
  const extra = { type: 'number', isExtra: true, hints: upTo(integer(symbols.length)) } as const;
  return [
    {
      ...extra,
      key: 'averageLength',
      label: 'Average length',
      aliases: [
        'average',
        'average codeword length',
        'average code length',
        'expected length',
        'mean length',
      ],
    },
    { ...extra, key: 'entropy', label: 'Entropy' },
    { ...extra, key: 'efficiency', label: 'Efficiency', hints: upTo(integer(100)) },
    {
      ...extra,
      key: 'saved',
      label: k === 2 ? 'Bits saved' : 'Digits saved',
      aliases: ['saving', 'savings', 'saved'],
      hints: costs,
    },
  ];
}

export function page(problem: Problem): SheetText<Row> {
  const { symbols, k, text, message, totalWeight } = problem;
  const alphabet = k === 2 ? 'binary code' : `code with the digits 0 to ${DIGITS.charAt(k - 1)}`;
  const source = text === undefined ? '' : `The weights count the characters of ${quote(text)}. `;
  const width = problem.isWidthStated
    ? countedDigits(problem.width, k)
    : `the same number of ${digitNoun(k)}s, the fewest that give each symbol its own codeword`;
  const rules = statedRules(problem);
  const costs = ['cost', 'ratio', 'saved', 'averageLength', 'efficiency'];
  return {
    prompt: `${source}${rules.length > 0 ? `Build a prefix-free ${alphabet} with Huffman's algorithm.` : `Find a prefix-free ${alphabet} with the least cost.`}`,
    steps: [
      ...rules,
      "Write each symbol's codeword.",
      'Then give the cost of your code, and the cost of a fixed-length code.',
      ...(problem.asksRatio
        ? ['Also give the ratio: the fixed-length cost ÷ the cost of your code.']
        : []),
      about('encoded', 'Encode the message with your code.'),
    ],
    conventions: [
      ...(rules.length > 0
        ? []
        : [
            about(
              ['code', 'tree'],
              'Any prefix-free code of least cost is right: break ties and label branches as you like.',
            ),
          ]),
      about(
        ['code', 'encoded'],
        `Read a codeword from the root down to its leaf.${problem.weights.some(isZero) ? ' A symbol of weight 0 also gets one.' : ''}`,
      ),
      about(
        'tree',
        `Write a tree in brackets, with ${k === 2 ? 'the 0 branch first' : 'the branches in the order of their labels'}. In ((s1 s2) s3), s1 and s2 are merged first, and then that tree with s3.`,
      ),
      about(
        costs,
        equal(totalWeight, ONE)
          ? 'The cost is the sum of weight × codeword length. These weights add up to 1, so it is also the average length.'
          : 'The cost is the sum of weight × codeword length: a total, not an average.',
      ),
      about(['fixedCost', 'ratio', 'saved'], `The fixed-length code gives every symbol ${width}.`),
      about(
        'ratio',
        'The ratio is the fixed-length cost ÷ the cost of your code. Write it exactly, or round it to 2 decimal places or more.',
      ),
      about(
        ['averageLength', 'efficiency'],
        'The average length is the cost ÷ the sum of the weights.',
      ),
      about(
        ['entropy', 'efficiency'],
        `The entropy is the sum of −p × log p to base ${k}, where p is a weight ÷ the sum of the weights.`,
      ),
      about(
        'efficiency',
        'The efficiency is entropy ÷ average length, as a decimal or a percentage.',
      ),
      about(
        ['averageLength', 'entropy', 'efficiency'],
        'Round at the end, to 2 decimal places or more.',
      ),
      about(
        'saved',
        `The ${digitNoun(k)}s saved are the fixed-length cost minus the cost of your code.`,
      ),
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
