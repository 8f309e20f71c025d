import { at } from '#engine';
import { type Coded, DIGITS } from '../../common/codewords.js';

/** A table of codewords. Decoding with it makes sense only if it is prefix-free. */
export class Code {
  readonly symbols: readonly string[];
  readonly words: readonly string[];
  /** How many digits it is written with. */
  readonly k: number;
  readonly longest: number;
  private readonly lengths: readonly number[];
  private readonly byWord: ReadonlyMap<string, Coded>;

  constructor(readonly entries: readonly Coded[]) {
    this.symbols = entries.map((entry) => entry.symbol);
    this.words = entries.map((entry) => entry.word);
    this.k = Math.max(2, ...[...new Set(this.words.join(''))].map((d) => DIGITS.indexOf(d) + 1));
    this.lengths = [...new Set(this.words.map((word) => word.length))].sort((a, b) => a - b);
    this.longest = at(this.lengths, -1);
    this.byWord = new Map(entries.map((entry) => [entry.word, entry]));
  }

  symbolOf(word: string): string | undefined {
    return this.byWord.get(word)?.symbol;
  }

  wordOf(symbol: string): string {
    return at(this.words, this.symbols.indexOf(symbol));
  }

  /** The codeword that starts at `offset`, if one does. */
  readAt(bits: string, offset: number): Coded | undefined {
    for (const length of this.lengths) {
      if (offset + length > bits.length) break;
      const entry = this.byWord.get(bits.slice(offset, offset + length));
      if (entry) return entry;
    }
    return undefined;
  }

  /** Whether the bits from `offset` on are only the start of a codeword. */
  isCutShort(bits: string, offset: number): boolean {
    if (bits.length - offset >= this.longest) return false;
    const rest = bits.slice(offset);
    return this.words.some((word) => word.length > rest.length && word.startsWith(rest));
  }
}
