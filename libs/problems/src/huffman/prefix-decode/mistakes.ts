import { listed, type Mistake, mistake, type Step } from '#engine';
import { digitNoun, shownDigits } from '../../common/codewords.js';
import type { Code } from './code.js';
import type { Move, Row } from './problem.js';

export interface Misreading {
  how: 'dropped' | 'changed' | 'doubled';
  /** Of that bit, counted from 1. */
  position: number;
  /** Where the student goes on from. */
  end: number;
}

/** The ways in which one misread bit turns the bits at `offset` into `word`. */
export function misreadings(code: Code, bits: string, offset: number, word: string): Misreading[] {
  if (word.length > code.longest) return [];
  let same = 0;
  while (same < word.length && word[same] === bits[offset + same]) same++;
  const [place, end] = [offset + same, offset + word.length];
  const ways: (Misreading & { fits: boolean })[] = [
    {
      how: 'dropped',
      position: place + 1,
      end: end + 1,
      fits: bits.startsWith(word.slice(same), place + 1),
    },
    {
      how: 'changed',
      position: place + 1,
      end,
      fits: bits.startsWith(word.slice(same + 1), place + 1),
    },
    {
      how: 'doubled',
      position: place,
      end: end - 1,
      fits: bits.startsWith(word.slice(same), place - 1),
    },
  ];
  return ways.filter((way) => way.fits && way.end <= bits.length);
}

export function wrongCodeword(code: Code, bits: string, offset: number, word: string): Mistake {
  const [bit, shown] = [digitNoun(code.k), shownDigits(word)];
  if (!bits.startsWith(word, offset)) {
    return mistake('misread-bits', () => {
      const causes = misreadings(code, bits, offset, word).map(
        ({ how, position }) => `${bit} ${position} were ${how}`,
      );
      const hint = causes.length > 0 ? ` Your row reads as if ${listed(causes, 'or')}.` : '';
      return `The ${bit}s from position ${offset + 1} on do not start with ${shown}.${hint}`;
    });
  }
  const length = code.readAt(bits, offset)?.word.length ?? Infinity;
  if (word.length < length) {
    return mistake('split-too-early', () => `${shown} is not a whole codeword.`);
  }
  const nextLength = code.readAt(bits, offset + length)?.word.length ?? 0;
  return {
    code: 'split-too-late',
    message: () => `${shown} is not a codeword: one is complete before its last ${bit}.`,
    // Swallowing more than one further codeword would get through the bits for free.
    carriesNothing: word.length > Math.max(code.longest, length + nextLength),
  };
}

export function wrongSymbol(code: Code, symbol: string, step: Step<number, Move, Row>): Mistake {
  return mistake('wrong-symbol', () => {
    const own = `The codeword of ${symbol} is ${shownDigits(code.wordOf(symbol))}`;
    return step.move.isBlank
      ? `${own}, which is not what you find at position ${step.state + 1}.`
      : `${own}, not ${shownDigits(step.left.code)}.`;
  });
}
