import { at, type Misconception, type Trace } from '#engine';
import { digitNoun } from '../../common/codewords.js';
import type { Code } from './code.js';
import { codes } from './codes.js';
import { misreadings, wrongCodeword, wrongSymbol } from './mistakes.js';
import type { Decoding, Fields, Move, Row } from './problem.js';

/** The state is how many bits have been read. After a slip, that may be inside a true codeword. */
export function decodingTrace(code: Code, { bits }: Decoding): Trace<number, Move, Row, Fields> {
  const cut = (offset: number, length: number): Move => {
    const word = bits.slice(offset, offset + length);
    return { word, end: offset + word.length };
  };
  const wordLength = (offset: number): number => code.readAt(bits, offset)?.word.length ?? 0;
  const cuts = (offset: number): Move[] =>
    Array.from({ length: Math.min(code.longest, bits.length - offset) }, (_, i) =>
      cut(offset, i + 1),
    );
  return {
    start: 0,
    choose: (offset, row) => {
      const length = wordLength(offset);
      return length > 0 ? [{ ...cut(offset, length), isBlank: row && !row.code }] : [];
    },
    moves: cuts,
    whyNot: (offset, { word }) => wrongCodeword(code, bits, offset, word),
    cells: {
      code: {
        value: ({ move }) => move.word,
        mistake: (word, _right, { state }) => wrongCodeword(code, bits, state, word),
      },
      symbol: {
        // Bits that are no codeword are most likely meant for the one that stands there.
        value: ({ state, left }) =>
          code.symbolOf(left.code) ?? code.readAt(bits, state)?.symbol ?? at(code.symbols, 0),
        mistake: (symbol, _right, step) => wrongSymbol(code, symbol, step),
      },
    },
    deciding: ['code'],
    next: (_offset, move) => move.end,
    stepsLeft: codewordCounter(code, bits),
    fields: {},
    codes,
    misconceptions: () => [equalPieces(code, bits, cut)],

    movesShown: (offset, { code: word }) => {
      if (word === undefined) return [];
      if (bits.startsWith(word, offset)) return [cut(offset, word.length)];
      return misreadings(code, bits, offset, word).map(({ end }) => ({ word, end }));
    },
  };
}

function equalPieces(
  code: Code,
  bits: string,
  cut: (offset: number, length: number) => Move,
): Misconception<number, Move, Row> {
  const firstLength = Math.max(2, code.readAt(bits, 0)?.word.length ?? 0);
  return {
    code: 'equal-pieces',
    description: `cut the ${digitNoun(code.k)}s into pieces of equal length`,
    hint: 'Codewords differ in length. Read on only until one is complete.',
    choose: (offset, [first], row) =>
      offset < bits.length ? [cut(offset, (first?.word ?? row?.code)?.length ?? firstLength)] : [],
  };
}

/** Counts the codewords from any place to the end. Each place is read only once. */
function codewordCounter(code: Code, bits: string): (offset: number) => number {
  const counts = new Map<number, number>();
  return (from) => {
    const passed: number[] = [];
    let offset = from;
    for (let entry; !counts.has(offset) && (entry = code.readAt(bits, offset));) {
      passed.push(offset);
      offset += entry.word.length;
    }
    // Running out of bits ends the student's work. Meeting bits that match nothing does not.
    let count = counts.get(offset) ?? (code.isCutShort(bits, offset) ? 0 : 1);
    counts.set(offset, count);
    for (const start of passed.reverse()) counts.set(start, ++count);
    return count;
  };
}
