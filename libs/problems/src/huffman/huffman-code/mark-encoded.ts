import { at, BLANK, CARRIED, type CellMark, CORRECT, equal, wrong } from '#engine';
import { countedDigits, findClash, shownDigits } from '../../common/codewords.js';
import { fillBlanks } from './fill-blanks.js';
import type { MarkedCode } from './mark-code.js';
import { costOf, type Problem, type SolvedProblem, type Words } from './problem.js';

/** Symbols to look at before the search for a code gives up. */
const SEARCH_WORK = 200_000;

export function markEncoded(
  problem: SolvedProblem,
  message: readonly number[],
  code: MarkedCode,
  encoded: string | undefined,
): CellMark {
  if (encoded === undefined) return BLANK;
  const difference = firstDifference(problem, message, code.written, encoded);
  if (!difference) {
    if (message.every((symbol) => code.marks[symbol] === CORRECT)) return CORRECT;
    if (code.carries) return CARRIED;
    return wrong(
      'unrelated',
      'Too many of your codewords are the start of another, so this cannot be checked against them.',
    );
  }
  if (isUnderOptimalCode(problem, message, code, encoded)) return CORRECT;
  const isUnderMended = code.carries && !firstDifference(problem, message, code.mended, encoded);
  return isUnderMended ? CARRIED : wrong('wrong-encoding', difference);
}

/**
 * A codeword that is miswritten or blank in the table may be right in the message, and that slip
 * has had its cost. So look for an optimal code that gives these digits, and that departs from the
 * table in no more rows than are not correct.
 */
function isUnderOptimalCode(
  problem: SolvedProblem,
  message: readonly number[],
  { written, marks }: MarkedCode,
  encoded: string,
): boolean {
  const found = written.map((): string | undefined => undefined);
  let work = 0;
  const readOn = (place: number, offset: number, changesLeft: number): boolean => {
    const symbol = message[place];
    work++;
    if (symbol === undefined) {
      work += 100 * found.length;
      const whole = offset === encoded.length && fillBlanks(problem, found);
      return whole ? equal(costOf(problem, whole), problem.least) : false;
    }
    const known = found[symbol];
    if (known) {
      return (
        encoded.startsWith(known, offset) && readOn(place + 1, offset + known.length, changesLeft)
      );
    }
    const likely = written[symbol]?.length ?? at(problem.bestLengths, symbol);
    for (const length of new Set([likely, ...found.keys()])) {
      if (length === 0 || offset + length > encoded.length || work > SEARCH_WORK) continue;
      const word = (found[symbol] = encoded.slice(offset, offset + length));
      const left = changesLeft - Number((written[symbol] ?? word) !== word);
      if (left < 0) continue;
      work += found.length;
      if (!findClash(found) && readOn(place + 1, offset + length, left)) return true;
    }
    found[symbol] = undefined;
    return false;
  };
  return readOn(0, 0, marks.filter((mark) => mark !== CORRECT && mark !== BLANK).length);
}

/** Undefined if the digits are the message in these codewords. */
function firstDifference(
  { symbols, k }: Problem,
  message: readonly number[],
  words: Words,
  encoded: string,
): string | undefined {
  let offset = 0;
  for (const [place, symbol] of message.entries()) {
    const word = words[symbol];
    const name = at(symbols, symbol);
    if (word === undefined) return `Your table has no codeword for ${name} to check this against.`;
    const where = `symbol ${place + 1} of the message, ${name}`;
    if (offset === encoded.length) return `This stops before ${where}.`;
    const digits = encoded.slice(offset, offset + word.length);
    if (digits !== word) {
      return `At ${where}, this has ${shownDigits(digits)}, which is not your codeword for ${name}.`;
    }
    offset += word.length;
  }
  if (offset === encoded.length) return undefined;
  return `This goes on for ${countedDigits(encoded.length - offset, k)} after the message ends.`;
}
