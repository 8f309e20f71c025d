import { type FormSlot, InputError, type Issue, MAX_ISSUES } from '#engine';
import { isBlank, isFilled, type Line } from '../files/line.js';
import { readBoxHeader } from './box-header.js';
import { codePairs } from './code-pairs.js';
import { FieldValues } from './field-values.js';
import type { Grid } from './grids.js';
import { type Header, readHeader } from './header.js';
import { headingsOf, isHeader } from './headings.js';
import { isComment, isHorizontalRule, isTitle, withoutRemark } from './ignored-lines.js';
import { type LabelledPart, splitAtLabels } from './labels.js';
import { checkLineLength } from './line-length.js';
import { plainCells } from './plain-cells.js';
import { RowNameRemover, withoutRowNames } from './row-names.js';
import { withoutBullet, withoutStepPrefix } from './steps.js';
import type { TableLine } from './table-line.js';
import type { SheetVocabulary } from './vocabulary.js';

const FIELD_HEADER = /^\W*(?:field|key|label|name)s?\W+(?:value|answer)s?\W*$/i;

/** Sorts the lines of a grid into titles, header, table and fields. */
export class Outline {
  header?: Header;
  /** The header has several cells, which shows that the file was split at the right separator. */
  isSeparatorConfirmed = false;
  tableLines: TableLine[] = [];
  /** Lines that were taken for rows until a header was found below them. */
  aboveHeader: TableLine[] = [];
  readonly titles: Line[] = [];
  readonly fields: FieldValues;
  readonly issues: Issue[] = [];
  private readonly rowNames: RowNameRemover;
  private headings?: string;
  private blanks = 0;
  private filledLines?: number;
  /** The fields that the previous line named as headings. Their values are on the next line. */
  private pendingFields?: (FormSlot | undefined)[];

  constructor(
    readonly grid: Grid,
    readonly vocabulary: SheetVocabulary,
  ) {
    this.rowNames = new RowNameRemover(vocabulary);
    this.fields = new FieldValues(vocabulary, grid.separator, this.issues);
    for (const line of grid.lines) if (this.issues.length < MAX_ISSUES) this.take(line);
  }

  private take(line: Line): void {
    const { vocabulary } = this;
    const cells = line.cells.slice(0, line.cells.findLastIndex(isFilled) + 1);
    const text = cells.join(this.grid.separator);
    if (cells.length === 0) return void this.blanks++;
    if (
      isHorizontalRule(text) ||
      (text.length < 100 && FIELD_HEADER.test(text) && !this.namesColumns(cells))
    )
      return;
    checkLineLength(text, line.number, vocabulary.form);
    const mayBeHeader = /\p{L}|\b0\b.{1,9}\b1\b|^\W1\b.{1,9}\b2\b/u.test(text.slice(0, 1000));
    if (mayBeHeader && this.takeHeader(cells, line)) return;
    if (isComment(text, vocabulary)) return;
    if (this.pendingFields) return this.takeFieldValues(cells, line);
    this.takeValues(cells, line);
  }

  private namesColumns(cells: string[]): boolean {
    return !this.header && cells.every((cell) => this.vocabulary.meaningOf(cell)?.column);
  }

  private takeHeader(typed: string[], line: Line): boolean {
    const { vocabulary } = this;
    if (this.takeBoxHeader(typed)) return true;
    const cells = this.headingCells(typed);
    const meanings = cells.filter(isFilled).map((cell) => vocabulary.meaningOf(cell));
    if (
      meanings.length > 0 &&
      meanings.every((meaning) => meaning?.field) &&
      (this.header ?? meanings.some((meaning) => !meaning?.column))
    ) {
      // A lone label with an empty cell beside it is a field that was left blank.
      if (meanings.length > 1 || line.cells.length === 1)
        this.pendingFields = cells.map((cell) => vocabulary.meaningOf(cell)?.field);
      return true;
    }
    if (!isHeader(cells, vocabulary)) return false;
    const headings = cells.join('\n');
    if (headings === this.headings) return true;
    if (this.tableLines.length > 0 && (this.header ?? meanings.length === 1)) return false;

    this.headings = headings;
    this.isSeparatorConfirmed = meanings.length > 1 && this.grid.separator !== undefined;
    this.aboveHeader = this.aboveHeader.concat(this.tableLines);
    this.tableLines = [];
    this.blanks = 0;
    try {
      this.header = readHeader(cells, line.number, vocabulary);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.issues.push(...error.issues);
    }
    return true;
  }

  private takeBoxHeader(typed: string[]): boolean {
    if (this.header ?? !this.vocabulary.form.columns.some(({ headings }) => headings)) return false;
    const isPlainText = this.grid.separator === undefined;
    const text = typed.join('').trim();
    const ways = isPlainText ? [/\s\s+|\t/, /\s+/].map((gap) => text.split(gap, 1000)) : [typed];
    for (const cells of ways) this.header ??= readBoxHeader(cells, this.vocabulary, isPlainText);
    if (!this.header) return false;
    this.isSeparatorConfirmed = !isPlainText;
    this.aboveHeader = this.aboveHeader.concat(this.tableLines);
    this.tableLines = [];
    this.blanks = 0;
    return true;
  }

  private headingCells([first = '', ...rest]: string[]): string[] {
    const uncommented = first.replace(/^#+ ?(?=\p{L})/u, '');
    if (this.grid.separator !== undefined) return [uncommented, ...rest];
    const atGaps = uncommented.trim().split(/\s\s+|\t/, 2000);
    if (atGaps.length > 1 && isHeader(atGaps, this.vocabulary)) return atGaps;
    return headingsOf(uncommented, this.vocabulary);
  }

  private takeFieldValues(typed: string[], line: Line): void {
    const slots = this.pendingFields ?? [];
    this.pendingFields = undefined;
    if (splitAtLabels(typed, this.vocabulary).parts.length > 0) return this.takeValues(typed, line);
    const isPlain = this.grid.separator === undefined && slots.length > 1;
    const cells = isPlain ? plainCells(typed.join(''), 'words', this.vocabulary) : typed;
    if (slots.length === 1 && slots[0]) return this.fields.add(slots[0], cells, line);
    if (cells.some((cell, index) => isFilled(cell) && !slots[index]))
      return this.fields.refuseLine(line);
    slots.forEach((slot, index) => slot && this.fields.add(slot, [cells[index] ?? ''], line));
  }

  private takeValues(typed: string[], line: Line): void {
    const { vocabulary } = this;
    const own = this.header ? withoutRowNames(typed, this.header, vocabulary) : typed;
    const cells = own.map((cell) => withoutRemark(cell, vocabulary));
    const first = cells.findIndex(isFilled);
    const opening = cells[first] ?? '';
    const afterStep =
      withoutStepPrefix(opening, vocabulary) ?? this.rowNames.withoutName(cells, this.header);
    cells[first] = afterStep ?? (first === 0 ? withoutBullet(opening, vocabulary) : opening);

    const { unlabelled, parts } = splitAtLabels(cells, vocabulary);
    while (unlabelled.length > 0 && isBlank(unlabelled.at(-1))) unlabelled.pop();
    if (this.takeCodePairs(unlabelled, parts, line)) return;
    const isRow = unlabelled.length > 0 || parts.some(({ meaning }) => !meaning.field);
    const isAbove = this.tableLines.length === 0 && !this.header;
    if (
      isAbove &&
      afterStep === undefined &&
      unlabelled.length > 0 &&
      !this.isLoneAnswer() &&
      isTitle(unlabelled, vocabulary)
    ) {
      this.titles.push({ ...line, cells: unlabelled });
      for (const part of parts)
        if (part.meaning.field) this.addField(part.meaning.field, part, line);
      return;
    }

    const labelled: TableLine['labelled'] = [];
    for (const part of parts) {
      const { column, field } = part.meaning;
      if (column && (!field || isRow || this.continuesRow(column)))
        labelled.push({ column, cells: part.cells });
      else if (field) this.addField(field, part, line);
    }
    if (
      unlabelled.length === 0 &&
      labelled.length === 0 &&
      (afterStep === undefined || parts.length > 0)
    )
      return;
    this.tableLines.push({
      line,
      unlabelled,
      labelled,
      hasStep: afterStep !== undefined,
      blanksBefore: this.blanks,
    });
    this.blanks = 0;
  }

  /** Reads a code that is written on one line, as in "Codewords: A=0, B=10, cost = 19". */
  private takeCodePairs(unlabelled: string[], parts: readonly LabelledPart[], line: Line): boolean {
    const [part, ...others] = parts.filter(({ meaning }) => !meaning.field);
    if (others.length > 0 || (part && unlabelled.length > 0)) return false;
    const cells = part?.cells ?? unlabelled;
    const text = cells.join(this.grid.separator);
    const pairs = codePairs(text, this.vocabulary);
    // One pair is an ordinary row, unless it has a label or the separator left it in one cell.
    const isCut = this.grid.separator ? cells.length > 1 : !/[=:].+[=:]/.test(text);
    const isOrdinary = pairs?.length === 1 && (part ?? isCut);
    if (!pairs || isOrdinary) return false;
    for (const labelled of pairs) {
      this.tableLines.push({ line, unlabelled: [], labelled, hasStep: true, blanksBefore: 0 });
    }
    this.blanks = 0;
    for (const other of parts)
      if (other.meaning.field) this.addField(other.meaning.field, other, line);
    return true;
  }

  private addField(field: FormSlot, { cells, isInline }: LabelledPart, line: Line): void {
    // In "text: a, b," the last comma may be a symbol, though it made an empty cell.
    const keepsEnd = isInline && this.vocabulary.isSymbol(this.grid.separator ?? '');
    const end = keepsEnd ? line.cells.slice(line.cells.findLastIndex(isFilled) + 1) : [];
    this.fields.add(field, cells.concat(end), line, { keepsEnd });
  }

  /** On a sheet with only one field, a file of one line is the answer and cannot be a title. */
  private isLoneAnswer(): boolean {
    const { columns, fields } = this.vocabulary.form;
    this.filledLines ??= this.grid.lines.filter(({ cells }) => cells.some(isFilled)).length;
    return columns.length === 0 && fields.length === 1 && this.filledLines === 1;
  }

  /**
   * Whether a label is that of the column after the last one read. If each cell has its own line,
   * "value = 60" then continues the row above, although there is also a field called "value".
   */
  private continuesRow(column: FormSlot): boolean {
    const { columns } = this.vocabulary.form;
    const last = this.tableLines.at(-1)?.labelled.at(-1)?.column;
    return last !== undefined && columns.indexOf(last) === columns.indexOf(column) - 1;
  }
}
