import { isFilled } from '../files/line.js';
import type { Header } from './targets.js';
import { hasInventedRows } from './headings.js';
import { hasTitleWord } from './ignored-lines.js';
import type { SheetVocabulary } from './vocabulary.js';

// Students who make up their own rows often name them, as in "A (0, 10)". The names are not part of
// the answer, so they are removed here.

const NAMED_ROW =
  /^[\s*]{0,9}(?<name>(?:(?:activity|item|job|task|interval|event|object) (?:\d{1,2}|\p{L}\d{0,2})|\p{L}_?\d{0,2}|(?<word>\p{L}{2,20}\d{0,2})))\*{0,2}(?:\s*(?<sign>[:=])\s*|\s+|(?=[([])|$)/iu;
const NUMBER = /-?[\d.][\d./]*/g;
const ONLY_NUMBERS = /^[-\d./\s,;|()[\]]{1,400}$/;

/** Removes the names from the rows of one table. It must be given the rows in order. */
export class RowNameRemover {
  private rows = 0;
  private namedRows = 0;
  private wordNamedRows = 0;

  constructor(private readonly vocabulary: SheetVocabulary) {}

  /**
   * Returns the first cell of "A (0, 10)" without the A, or undefined if the line is not a named
   * row.
   */
  withoutName(cells: readonly string[], header: Header | undefined): string | undefined {
    if (!hasInventedRows(this.vocabulary)) return undefined;
    const [opening = '', ...others] = cells.filter(isFilled);
    const match = NAMED_ROW.exec(opening.slice(0, 100));
    const rest = opening.slice(match?.[0].length ?? 0);
    const typed = [rest, ...others].join(' ').trim();
    // The values may have labels and a remark, as in "Item A: w=10, v=60 (ratio 6)".
    const hasLabels =
      typed.length < 400 && /^\(?\p{L}+[ =:]+\d/u.test(typed) && !!match?.groups?.name;
    const values = hasLabels
      ? typed.replace(/(?<=\d) ?\(.*\)$|\p{L}+ ?[=:]?/gu, ' ').trim()
      : typed;
    const count = ONLY_NUMBERS.test(values) ? (values.match(NUMBER)?.length ?? 0) : 0;
    const width = this.vocabulary.form.columns.length;
    if (count < width || count > Math.max(width, header?.targets.length ?? 0)) return undefined;
    if (!match?.groups) return void this.rows++;

    const { name = '', word, sign } = match.groups;
    const isBracketed = /^[([]/.test(values);
    // A letter may be a label instead of a name: in "C = 10,5" the C is short for the capacity.
    const isLabel =
      this.vocabulary.meaningOf(name) &&
      (word ?? (!isBracketed && !hasLabels && !this.expectsName(sign, header)));
    // "Solution: (1, 2)" below rows with no such names is a remark.
    const isRemark =
      word &&
      (hasTitleWord(word) || this.wordNamedRows < this.rows || (rest !== '' && !isBracketed));
    if (isLabel || isRemark) return undefined;
    this.rows++;
    this.namedRows++;
    if (word) this.wordNamedRows++;
    return hasLabels ? rest.replace(/^\((.*)\)$/, '$1') : rest;
  }

  private expectsName(sign: string | undefined, header: Header | undefined): boolean {
    return sign !== '=' && (this.namedRows > 0 || header?.targets[0] === 'step');
  }
}
