import { about, type Figure, type FormOf, type SheetText } from '#engine';
import { areCharacters, digitNoun, digitsOf } from '../../common/codewords.js';
import type { Code } from './code.js';
import type { Fields, Problem, Row } from './problem.js';

export function form({ code, decoding }: Problem): FormOf<Row, Fields> {
  return decoding ? decodingForm(code) : pairForm(code);
}

function decodingForm({ symbols, k }: Code): FormOf<Row, Fields> {
  return {
    columns: [
      {
        key: 'code',
        label: 'Codeword',
        type: 'code',
        choices: digitsOf(k),
        aliases: ['codes', 'codewords', 'bits', 'digits', 'prefix', 'path', 'chunk'],
      },
      {
        key: 'symbol',
        label: 'Symbol',
        type: 'name',
        choices: symbols,
        aliases: ['character', 'char', 'letter', 'leaf', 'output'],
      },
    ],
    fields: [
      {
        key: 'text',
        label: 'Decoded text',
        phrase: 'the whole decoded text',
        type: 'names',
        ordered: true,
        choices: symbols,
        aliases: [
          'message',
          'decoded',
          'decoded message',
          'plain text',
          'word',
          'string',
          'result',
        ],
      },
    ],
  };
}

function pairForm(code: Code): FormOf<Row, Fields> {
  return {
    columns: [],
    fields: [
      {
        key: 'prefixFree',
        label: 'Prefix-free',
        type: 'boolean',
        aliases: ['is prefix-free', 'is it prefix-free', 'prefix code', 'is prefix code'],
      },
      {
        key: 'pair',
        label: 'Clashing pair',
        needs: { oneOf: ['prefixFree'], because: 'is blank if the code is prefix-free' },
        type: 'names',
        choices: takesCodewords(code) ? [...code.symbols, ...new Set(code.words)] : code.symbols,
        aliases: ['clash', 'conflict', 'witness', 'counterexample', 'symbols', 'codewords'],
        respell: (text) => text.replace(/ is (?:a )?prefix of /i, ' and '),
      },
    ],
  };
}

/** A pair may be named by its codewords, unless one of them could be taken for a symbol. */
function takesCodewords({ symbols, words }: Code): boolean {
  const names = new Set(symbols.map((symbol) => symbol.toLowerCase()));
  return !words.some((word) => names.has(word));
}

export function page({ code, decoding, tree }: Problem): SheetText<Row> {
  if (!decoding) return pairPage(code);
  const bits = `${digitNoun(code.k)}s`;
  const edges =
    code.k === 2
      ? 'the first (left) branch of a node is 0 and the second is 1'
      : 'the branches of a node are 0, 1, 2, … in order';
  return {
    prompt: `Decode the ${bits} with this prefix-free code.`,
    steps: [
      `Read the ${bits} from left to right, and cut them into codewords.`,
      'Write one row for each codeword, in order, with its symbol.',
      'Then give the whole decoded text.',
    ],
    conventions: [
      `Every ${digitNoun(code.k)} belongs to exactly one codeword.`,
      ...(tree ? [`A codeword is the path from the root down to a leaf: ${edges}.`] : []),
      about(
        'text',
        `The text is the decoded symbols, in order${areCharacters(code.symbols) ? '' : ', with spaces between them'}.`,
      ),
    ],
    example: {
      given: 'Row 1 for 10011, where s1 = 0, s2 = 10 and s3 = 11',
      row: { code: '10', symbol: 's2' },
    },
    figures: [
      tree ?? codeTable(code),
      {
        type: 'table',
        title: 'To decode',
        headings: [code.k === 2 ? 'Bits' : 'Digits'],
        rows: [[decoding.bits]],
      },
    ],
    rows: null,
    // A message of the usual length gets enough rows, and their number is not that of its codewords.
    blankRows: Math.ceil(decoding.bits.length / 2),
  };
}

/** The same whatever the answer is. */
function pairPage(code: Code): SheetText<Row & Fields> {
  return {
    prompt: 'Is this code prefix-free?',
    steps: ['Answer yes or no.', 'If it is not, name two symbols whose codewords show this.'],
    conventions: [
      'A code is prefix-free if no codeword is the start of another, or the same as another.',
      'If your answer is yes, leave the pair blank. If it is no and several pairs show this, name any one pair, in either order.',
    ],
    example: {
      given: 'The answer for s1 = 0, s2 = 11 and s3 = 01',
      row: { prefixFree: false, pair: ['s1', 's3'] },
    },
    figures: [codeTable(code)],
    rows: 0,
  };
}

function codeTable({ entries }: Code): Figure {
  const rows = entries.map(({ symbol, word }) => [symbol, word]);
  return { type: 'table', title: 'The code', headings: ['Symbol', 'Codeword'], rows };
}
