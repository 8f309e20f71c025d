import { mistake, type Finding, FOLLOWS, type Judgement, type StepRules } from '#engine';
import { codes } from './codes.js';
import { type Coded, digitNoun, shownDigits } from '../common/codewords.js';
import type { Code } from './code.js';
import type { Decoding, Row } from './problem.js';

/** Where a reader is in the bits. */
export interface Place {
  offset: number;
  /** The row that led here. */
  last?: Row;
  /** Reached by right rows alone. */
  isTrue?: boolean;
}

interface Slip {
  finding: Finding;
  /** The offsets that the student may go on from: none unless the slip is recognisable. */
  ends: number[];
}

function slip(code: string, message: () => string, ends: number[]): Slip {
  return { finding: mistake(code, message), ends };
}

/** How one row follows from a place in the bits, which need not be the start of a true codeword. */
export class ReadingRules implements StepRules<Place, Row> {
  readonly codes = codes;
  readonly columns = ['code', 'symbol'] as const;
  readonly start: Place = { offset: 0, isTrue: true };
  private readonly bits: string;
  private readonly entries = new Map<number, Coded | undefined>();
  private readonly rowsLeft = new Map<number, number>();
  private readonly trueOffsets: number[] = [];

  constructor(
    private readonly code: Code,
    { bits, message }: Decoding,
  ) {
    this.bits = bits;
    let offset = 0;
    message.forEach((entry, row) => {
      this.trueOffsets.push(offset);
      this.entries.set(offset, entry);
      this.rowsLeft.set(offset, message.length - row);
      offset += entry.word.length;
    });
  }

  readonly stepsLeft = (place: Place): number => {
    const passed: number[] = [];
    let { offset } = place;
    for (let entry; !this.rowsLeft.has(offset) && (entry = this.entryAt(offset));) {
      passed.push(offset);
      offset += entry.word.length;
    }
    let left = this.rowsLeft.get(offset) ?? this.rowsLeftWhenStuck(offset);
    this.rowsLeft.set(offset, left);
    for (const start of passed.reverse()) this.rowsLeft.set(start, ++left);
    return left;
  };

  readonly advance = ({ offset, isTrue }: Place): Place => {
    const entry = this.entryAt(offset);
    if (!entry)
      return { offset: this.trueOffsets.find((start) => start > offset) ?? this.bits.length };
    const last = { code: entry.word, symbol: entry.symbol };
    return { offset: offset + entry.word.length, last, isTrue };
  };

  readonly restate = (place: Place, { code, symbol }: Row): Place | undefined => {
    const { last } = place;
    const isSame =
      last && (code ?? last.code) === last.code && (symbol ?? last.symbol) === last.symbol;
    return isSame ? place : undefined;
  };

  readonly judge = ({ offset, isTrue }: Place, row: Row): Judgement<Place, Row> | undefined => {
    if (offset >= this.bits.length) return undefined;
    const entry = this.entryAt(offset);
    // After a slip several places are in play, and a row must not take a cell from each.
    const fitsHere = isTrue || row.code === undefined || row.code === entry?.word;
    const isRight = fitsHere && row.symbol === entry?.symbol;
    const symbol = isRight ? undefined : this.judgeSymbol(offset, row);
    const { finding, ends } =
      row.code === undefined || row.code === entry?.word
        ? { finding: undefined, ends: entry ? [offset + entry.word.length] : [] }
        : this.judgeWrongCode(offset, row.code, row.symbol);
    return {
      findings: { code: finding, symbol },
      next: ends.map((end) => ({ offset: end, last: row })),
    };
  };

  private judgeSymbol(offset: number, { code: word, symbol }: Row): Finding {
    if (symbol === undefined) return undefined;
    if (word !== undefined && this.code.symbolOf(word) === symbol) return FOLLOWS;
    return mistake('wrong-symbol', () => {
      const own = `The codeword of ${symbol} is ${shownDigits(this.code.wordOf(symbol))}`;
      return word === undefined
        ? `${own}, which is not what stands at position ${offset + 1}.`
        : `${own}, not ${shownDigits(word)}.`;
    });
  }

  private judgeWrongCode(offset: number, word: string, symbol: string | undefined): Slip {
    return this.bits.startsWith(word, offset)
      ? this.judgeSplit(offset, word)
      : this.judgeMisreading(offset, word, symbol);
  }

  /** These are the next bits, but not the next codeword. */
  private judgeSplit(offset: number, word: string): Slip {
    const entry = this.entryAt(offset);
    const end = offset + word.length;
    // Swallowing more than one further codeword is no slip: it would get through the bits for free.
    const isSlip =
      word.length <= this.code.longest || end <= this.advance(this.advance({ offset })).offset;
    const ends = isSlip ? [end] : [];
    const shown = shownDigits(word);
    if (!entry || word.length < entry.word.length) {
      return slip('split-too-early', () => `${shown} is not a whole codeword.`, ends);
    }
    const last = `its last ${digitNoun(this.code.k)}`;
    return slip(
      'split-too-late',
      () => `${shown} is not a codeword: one is complete before ${last}.`,
      ends,
    );
  }

  private judgeMisreading(offset: number, word: string, symbol: string | undefined): Slip {
    const { bits, code } = this;
    const bit = digitNoun(code.k);
    const end = offset + word.length;
    const mismatch = (): string =>
      `The ${bit}s from position ${offset + 1} on do not start with ${shownDigits(word)}.`;
    const isCodeword = code.symbolOf(word) !== undefined;
    const hasRightSymbol = symbol !== undefined && symbol === this.entryAt(offset)?.symbol;
    if (!isCodeword && !hasRightSymbol && !differsOnce(word, bits.slice(offset, end))) {
      return slip('unrelated', mismatch, []);
    }
    const shifts = [1, -1].filter(
      (shift) => isCodeword && offset + shift >= 0 && bits.startsWith(word, offset + shift),
    );
    const advice = shifts.length > 0 ? ` Did you drop a ${bit}, or use one twice?` : '';
    const ends =
      word.length > code.longest
        ? [this.advance({ offset }).offset]
        : [...shifts, 0].map((shift) => Math.min(end + shift, bits.length));
    return slip('misread-bits', () => mismatch() + advice, ends);
  }

  private entryAt(offset: number): Coded | undefined {
    if (!this.entries.has(offset)) this.entries.set(offset, this.code.readAt(this.bits, offset));
    return this.entries.get(offset);
  }

  /** Running out of bits ends the student's work. Meeting bits that match nothing does not. */
  private rowsLeftWhenStuck(offset: number): number {
    if (offset >= this.bits.length || this.code.isCutShort(this.bits, offset)) return 0;
    return this.trueOffsets.filter((start) => start > offset).length;
  }
}

function differsOnce(one: string, other: string): boolean {
  if (one.length !== other.length || one.length < 2) return false;
  let differences = 0;
  for (let index = 0; index < one.length && differences < 2; index++) {
    if (one[index] !== other[index]) differences++;
  }
  return differences === 1;
}
