import { at, type Check, listed, solveTrace, type Worked } from '#engine';
import {
  describeClash,
  dictionaryOrder,
  digitNoun,
  findClash,
  spelled,
} from '../../common/codewords.js';
import type { Code } from './code.js';
import type { Decoding, Fields, Problem, Row } from './problem.js';
import { decodingTrace } from './trace.js';

export function solve({ code, decoding }: Problem): Worked<Row, Fields> {
  return decoding ? solveDecoding(code, decoding) : solvePair(code);
}

function solveDecoding(code: Code, decoding: Decoding): Worked<Row, Fields> {
  const { steps } = solveTrace(
    decodingTrace(code, decoding),
    ({ state, row }) =>
      `From ${digitNoun(code.k)} ${state + 1}, the first complete codeword is ${row.code}, which stands for ${row.symbol}.`,
  );
  const text = steps.flatMap(({ cells }) => cells.symbol ?? []);
  const notes = [
    'No codeword is the start of another, so the first match is the only one, and there is no need to look ahead.',
    `The symbols spell "${spelled(text, code.symbols)}".`,
  ];
  return { steps, fields: { text }, notes, figures: [] };
}

function solvePair({ words, entries }: Code): Worked<Row, Fields> {
  const inOrder = dictionaryOrder(words).map((index) => at(words, index));
  const method = `In dictionary order the codewords are ${listed(inOrder)}. A codeword that starts any other also starts the next in this order, so it is enough to compare neighbours.`;
  const clash = findClash(words)?.map((index) => at(entries, index));
  if (!clash) {
    const notes = [method, 'None is the start of the next, so the code is prefix-free.'];
    return { steps: [], fields: { prefixFree: true }, notes, figures: [] };
  }
  return {
    steps: [],
    fields: { prefixFree: false, pair: clash.map((entry) => entry.symbol) },
    notes: [
      method,
      `${describeClash(at(clash, 0), at(clash, 1))}, so the code is not prefix-free.`,
    ],
    figures: [],
  };
}

export function verify(
  { code, decoding }: Problem,
  { steps, fields }: Worked<Row, Fields>,
): Check[] {
  const { text = [], pair = [], prefixFree } = fields;
  const { entries } = code;
  const startsAnother = (among: typeof entries): boolean =>
    among.some((one) => among.some((other) => one !== other && other.word.startsWith(one.word)));
  if (!decoding) {
    const named = entries.filter(({ symbol }) => pair.includes(symbol));
    return [
      {
        name: 'pairs',
        claim:
          'Comparing every two codewords gives the same answer, and a pair that is named clashes.',
        holds: prefixFree
          ? !startsAnother(entries) && pair.length === 0
          : prefixFree === false && named.length === 2 && startsAnother(named),
      },
    ];
  }
  const words = new Map(entries.map(({ symbol, word }) => [symbol, word]));
  return [
    {
      name: 'unique',
      claim: 'No codeword starts another, so no other text has these bits.',
      holds: !startsAnother(entries),
    },
    {
      name: 'encodes',
      claim: 'Encoding the text gives the bits back, one row at a time.',
      holds:
        text.map((symbol) => words.get(symbol)).join('') === decoding.bits &&
        steps.length === text.length &&
        steps.every(
          ({ cells }, row) => cells.symbol === text[row] && cells.code === words.get(at(text, row)),
        ),
    },
  ];
}
