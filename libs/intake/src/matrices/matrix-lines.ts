// Says what each line of a file of matrices is: a title, headings, a row, or none of these.
import { type Form, times } from '#engine';
import type { Line } from '../files/line.js';
import { EMPTY, wordsOf } from './words.js';

/** A matrix holds numbers, or names such as predecessors. */
export type Holds = 'numbers' | 'names';

export interface Title {
  /** The name or number that says which matrix it is. */
  label?: string | undefined;
  holds?: Holds | undefined;
}

export interface MatrixLine {
  line: Line;
  title?: Title | undefined;
  /** On a line of headings: the index of the name over each column. */
  order?: number[];
  /** On a row: the index of the name before it, and its entries in one matrix or in two. */
  row?: { name: number | undefined; entries: Partial<Record<Holds, string[]>> };
  /** It is no row, but has so many numbers that it was meant as one. */
  isBroken?: boolean;
}

export const START = 'start';

const NUMBER = /^(?:[-+]?(?:[\d.][\d.,/]*|∞|inf(?:inity|ty)?|oo)|[-?_])$/i;
const NO_NAME = /^(?:-+|nil|none|null|∅|⊥|\/)$/i;
const OF_NAMES = /^(?:p|π|\\?pi|pred(?:ecessors?)?|parents?|prev(?:ious)?)$/i;
const OF_START = /^(?:start(?:ing)?|init(?:ial)?|given|weights?|adjacency)$/i;
const IN_TITLE =
  /^(?:\p{L}|after|via|through|using|with|for|as|of|the|pivot|step|iter(?:ation)?|round|vertex|node|intermediate|matrix|table|dist(?:ances?)?|from|to)$/iu;

export class MatrixLines {
  readonly names: readonly string[];
  private readonly isWhole: boolean;

  constructor({ columns }: Form) {
    this.names = columns.find(({ headings }) => headings)?.headings ?? [];
    this.isWhole = columns.every(({ hints }) => hints?.whole ?? true);
  }

  /** It is -1 for a word that is no name. Case matters only where two names differ in nothing else. */
  indexOf(word: string): number {
    const { names } = this;
    if (names.includes(word)) return names.indexOf(word);
    return names.findIndex((name) => name.toLowerCase() === word.toLowerCase());
  }

  /** Books number rows and columns from 1, whatever their names. */
  private headingOf(word: string): number {
    const index = this.indexOf(word);
    const isCount = /^[1-9]\d?$/.test(word) && !/^\d/.test(this.names[0] ?? '');
    return index < 0 && isCount && Number(word) <= this.names.length ? Number(word) - 1 : index;
  }

  read(lines: readonly Line[]): MatrixLine[] {
    const worded = lines.flatMap((line) => {
      const typed = wordsOf(line, this.names);
      const words = this.isWhole ? typed.flatMap((word) => word.split(',')) : typed;
      return words.length > 0
        ? { line, words, filled: words.filter((word) => word !== EMPTY) }
        : [];
    });
    return worded.map(({ line, words, filled }, index) => {
      const found =
        this.asHeadings(filled, worded[index + 1]?.filled ?? []) ??
        this.asRow(words) ??
        this.asRow(filled);
      if (found) return { line, ...found };
      const values = filled.filter((word) => NUMBER.test(word) || this.isNameEntry(word));
      const title = values.length > 2 ? undefined : this.asTitle(filled);
      const isNamedRow = this.indexOf(filled[0] ?? '') >= 0 && values.length >= this.names.length;
      const isRowLike = isNamedRow || 2 * values.length > Math.max(filled.length, 2);
      return { line, title, isBroken: !title && isRowLike };
    });
  }

  private isNameEntry(word: string): boolean {
    return this.indexOf(word) >= 0 || NO_NAME.test(word) || word === EMPTY;
  }

  private asHeadings(words: string[], below: string[]): Omit<MatrixLine, 'line'> | undefined {
    const size = this.names.length;
    const order = words.slice(-size).map((word) => this.headingOf(word));
    if (order.includes(-1) || new Set(order).size < size) return undefined;
    // Two matrices may stand side by side.
    const again = words.slice(0, -size).join(' ').indexOf(words.slice(-size).join(' '));
    const corner =
      again < 0
        ? words.slice(0, -size)
        : words.join(' ').slice(0, again).split(' ').filter(Boolean);
    // Every row of numbers has a 0 on the diagonal, so only a name 0 leaves any doubt.
    const mayBeRow =
      this.names.includes('0') &&
      corner.every((word) => this.indexOf(word) >= 0) &&
      below.length <= words.length;
    return mayBeRow ? undefined : { order, title: this.asTitle(corner) };
  }

  private asRow(words: string[]): Omit<MatrixLine, 'line'> | undefined {
    const size = this.names.length;
    const isNumbers = (some: string[]): boolean => some.every((word) => NUMBER.test(word));
    const last = words.slice(-size);
    const areNames = last.every((word) => this.isNameEntry(word));
    // Between two matrices there may be an empty cell, and the name of the row again.
    for (const gap of areNames ? times(3, (count) => count) : []) {
      const start = words.length - 2 * size - gap;
      const numbers = words.slice(Math.max(start, 0), start + size);
      const found = start >= 0 && isNumbers(numbers) && this.asMargin(words.slice(0, start));
      const between = words.slice(start + size, -size).filter((word) => word !== EMPTY);
      const isApart = found && between.every((word) => this.headingOf(word) === found.name);
      if (
        isApart &&
        (!found.title || gap === 2 || start > 2 || !isNumbers(words.slice(0, start)))
      ) {
        return { title: found.title, row: { name: found.name, entries: { numbers, names: last } } };
      }
    }
    const found =
      words.length >= size && (areNames || isNumbers(last)) && this.asMargin(words.slice(0, -size));
    if (!found) return undefined;
    // Where the names are numbers, a row of them is known by the "none" on its diagonal.
    const holds = isNumbers(last) && !(areNames && last.includes('-')) ? 'numbers' : 'names';
    return { title: found.title, row: { name: found.name, entries: { [holds]: last } } };
  }

  /** What stands before the entries of a row: its name, a title, both or neither. */
  private asMargin(words: string[]): { name?: number; title?: Title } | undefined {
    if (words.length === 0) return {};
    if (words.includes(EMPTY) || words.length > 6) return undefined;
    const name = this.headingOf(words.at(-1) ?? '');
    if (name >= 0 && words.length === 1) return { name };
    const before = this.asTitle(words.slice(0, -1));
    if (name >= 0 && before?.label !== undefined) return { name, title: before };
    const title = words.every((word) => NUMBER.test(word)) ? undefined : this.asTitle(words);
    return title && { title };
  }

  /** "k = B", "D(2)", "After vertex 2", "Π2" or "Start". */
  private asTitle(typed: string[]): Title | undefined {
    const words = typed.flatMap((word) =>
      this.indexOf(word) >= 0
        ? word
        : word
            .normalize('NFKC')
            .split(/[\^_#*.()/\\]+|(?<=\p{L})(?=\d)/u)
            .filter(Boolean),
    );
    const isLabel = (word: string): boolean => /^\d+$/.test(word) || this.indexOf(word) >= 0;
    const isKnown = (word: string): boolean =>
      isLabel(word) || [IN_TITLE, OF_NAMES, OF_START].some((pattern) => pattern.test(word));
    if (words.length === 0 || !words.every(isKnown)) return undefined;
    const place = words.findLastIndex(isLabel);
    const others = words.filter((_word, index) => index !== place);
    return {
      label: others.some((word) => OF_START.test(word)) ? START : words[place],
      holds: others.some((word) => OF_NAMES.test(word)) ? 'names' : undefined,
    };
  }
}
