import { type FormSlot, type Issue, MAX_ISSUES } from '#engine';
import { isBlank, isFilled, type Line } from '../files/line.js';
import type { ReadingOptions } from '../reading-report.js';
import { readBoxHeader } from './box-header.js';
import { cleanLines } from './clean-up.js';
import { codePairs } from './code-pairs.js';
import { FieldValues } from './field-values.js';
import type { Grid } from './grids.js';
import { MAX_MATCHED_COLUMNS, readHeader } from './header.js';
import { headingsOf, isHeader } from './headings.js';
import { isComment, isHorizontalRule, isTitle, withoutRemark } from './ignored-lines.js';
import { type LabelledPart, splitAtLabels } from './labels.js';
import { checkLineLength } from './line-length.js';
import { plainCells } from './plain-cells.js';
import { RowNameRemover } from './row-names.js';
import { withoutBullet, withoutStepPrefix } from './steps.js';
import type { TableLine } from './table-line.js';
import type { Header } from './targets.js';
import { cellsToRead } from './under-header.js';
import type { SheetVocabulary } from './vocabulary.js';

const GAP = /\s\s+|\t/;
const SAMPLE_LINES = 12;
/** Matching a header takes time, and no honest file has this many above its table. */
const MAX_HEADERS = 20;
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
  /** Comments, and other lines that are known to say nothing to the sheet. */
  readonly passedOver: Line[] = [];
  readonly fields: FieldValues;
  readonly issues: Issue[] = [];
  private readonly rowNames: RowNameRemover;
  private readonly lines: Line[];
  private index = 0;
  private headerCount = 0;
  private headerLine?: Line;
  private headings?: string;
  private blanks = 0;
  private filledLines?: number;
  /** The fields that the previous line named as headings. Their values are on the next line. */
  private pendingFields?: (FormSlot | undefined)[];

  constructor(
    readonly grid: Grid,
    readonly vocabulary: SheetVocabulary,
    readonly options: ReadingOptions,
  ) {
    this.rowNames = new RowNameRemover(vocabulary);
    this.fields = new FieldValues(vocabulary, grid.separator, this.issues);
    this.lines = cleanLines(grid.lines, grid.separator, vocabulary);
    for (const line of this.lines) {
      if (this.issues.length < MAX_ISSUES) this.take(line);
      this.index++;
    }
    if (options.columns && !this.header) this.header = this.blankHeader();
  }

  /** A header without headings, with which the student can match the columns of a bare table. */
  blankHeader(): Header | undefined {
    const samples = this.tableLines.slice(0, SAMPLE_LINES).map(({ unlabelled }) => unlabelled);
    const width = Math.max(0, ...samples.map(({ length }) => length));
    const cells = new Array<string>(Math.min(width, MAX_MATCHED_COLUMNS)).fill('');
    const { columns = cells } = this.options;
    if (!this.grid.separator || width < 2 || columns.length !== width) return undefined;
    return readHeader({ number: 0, cells, samples }, this.vocabulary, { columns });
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
    if (isComment(text, vocabulary)) return void this.passedOver.push(line);
    if (this.pendingFields) return this.takeFieldValues(cells, line);
    this.takeValues(cells, line);
  }

  private namesColumns(cells: string[]): boolean {
    return !this.header && cells.every((cell) => this.vocabulary.meaningOf(cell)?.column);
  }

  private takeHeader(typed: string[], line: Line): boolean {
    const { vocabulary } = this;
    if (this.takeBoxHeader(typed)) return true;
    const isUnderlined = !this.header && this.tableLines.length === 0 && this.isUnderlined();
    const cells = this.headingCells(typed, isUnderlined);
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
    if (!isHeader(cells, vocabulary, isUnderlined)) return false;
    const headings = cells.join('\n');
    if (headings === this.headings) return true;
    if (this.tableLines.length > 0 && (this.header ?? meanings.length === 1)) return false;

    if (++this.headerCount > MAX_HEADERS) return false;
    const samples = this.samplesBelow(cells.length);
    const header = readHeader({ number: line.number, cells, samples }, vocabulary, this.options);
    if (!header) return false;
    this.headings = headings;
    this.startTable(header, meanings.length > 1);
    return true;
  }

  private startTable(header: Header, hasSeveralCells: boolean): void {
    if (this.headerLine) this.passedOver.push(this.headerLine);
    this.headerLine = this.lines[this.index];
    this.header = header;
    this.isSeparatorConfirmed = hasSeveralCells && this.grid.separator !== undefined;
    this.aboveHeader = this.aboveHeader.concat(this.tableLines);
    this.tableLines = [];
    this.blanks = 0;
  }

  private isUnderlined(): boolean {
    const below = this.lines[this.index + 1]?.cells.slice(0, 100) ?? [];
    return isHorizontalRule(below.map((cell) => cell.slice(0, 200)).join(this.grid.separator));
  }

  /** The first rows below this line that have a cell under most of its headings, and none beyond. */
  private samplesBelow(width: number): string[][] {
    if (width > MAX_MATCHED_COLUMNS) return [];
    return this.lines.slice(this.index + 1, this.index + 1 + SAMPLE_LINES).flatMap((line) => {
      if (line.cells.some((cell) => cell.length > 2000)) return [];
      const text = line.cells[0]?.trim() ?? '';
      const cells = this.grid.separator
        ? line.cells
        : [GAP, /\s+/].map((gap) => text.split(gap)).find(({ length }) => length === width);
      const filled = cells?.filter(isFilled) ?? [];
      const isRow =
        2 * filled.length > width &&
        !cells?.slice(width).some(isFilled) &&
        !isHorizontalRule(filled.join('|')) &&
        !(this.vocabulary.meaningOf(filled[0] ?? '')?.field && filled.length < Math.max(width, 3));
      return cells && isRow ? [cells] : [];
    });
  }

  private takeBoxHeader(typed: string[]): boolean {
    if (this.header ?? !this.vocabulary.form.columns.some(({ headings }) => headings)) return false;
    const isPlainText = this.grid.separator === undefined;
    const text = typed.join('').trim();
    const ways = isPlainText ? [/\s\s+|\t/, /\s+/].map((gap) => text.split(gap, 1000)) : [typed];
    const header = ways
      .map((cells) => readBoxHeader(cells, this.vocabulary, isPlainText))
      .find(Boolean);
    if (header) this.startTable(header, true);
    return !!header;
  }

  private headingCells([first = '', ...rest]: string[], isUnderlined: boolean): string[] {
    const { vocabulary, grid } = this;
    // "Items (value, weight):" says in which order the pairs below it are written.
    const text = rest.length < 3 && first.length < 100 ? [first, ...rest].join(grid.separator) : '';
    const pair = /^[\p{L} ]*\(([^(),]+),([^(),]+)\):?\s*$/u.exec(text.slice(0, 200))?.slice(1);
    if (pair?.every((cell) => vocabulary.meaningOf(cell)?.column)) return pair;

    const uncommented = first.replace(/^#+ ?(?=\p{L})/u, '');
    if (grid.separator !== undefined) return [uncommented, ...rest];
    const atGaps = uncommented.trim().split(GAP, 2000);
    if (atGaps.length > 1 && isHeader(atGaps, vocabulary, isUnderlined)) return atGaps;
    const known = headingsOf(uncommented, vocabulary);
    const words = isUnderlined && known.length === 0 ? uncommented.trim().split(/\s+/, 20) : [];
    // An underlined title also has several words, but they do not stand over as many cells.
    const isOverCells =
      words.length > vocabulary.form.columns.length && this.samplesBelow(words.length).length > 2;
    return isOverCells && words.every((word) => word.length < 5) ? words : known;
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
    const isPadded =
      this.grid.separator === '|' && line.cells.length === this.header?.targets.length;
    const own =
      this.header && this.grid.separator
        ? cellsToRead(typed, this.header, isPadded, vocabulary)
        : typed;
    if (!own) return void this.passedOver.push(line);
    const cells = own.map((cell, index) =>
      withoutRemark(index === 0 ? withoutBullet(cell, vocabulary) : cell, vocabulary),
    );
    const first = cells.findIndex(isFilled);
    const opening = cells[first] ?? '';
    const afterStep =
      withoutStepPrefix(opening, vocabulary) ?? this.rowNames.withoutName(cells, this.header);
    cells[first] = afterStep ?? opening;

    const { unlabelled, parts } = splitAtLabels(cells, vocabulary);
    while (unlabelled.length > 0 && isBlank(unlabelled.at(-1))) unlabelled.pop();
    if (this.takeCodePairs(unlabelled, parts, line)) return;
    if (this.takeLabelAfterValue(unlabelled, parts, line)) return;
    const isRow = unlabelled.length > 0 || parts.some(({ meaning }) => !meaning.field);
    const isAbove = this.tableLines.length === 0 && !this.header;
    if (
      isAbove &&
      afterStep === undefined &&
      unlabelled.length > 0 &&
      !this.isLoneAnswer() &&
      !parts.some(
        ({ meaning, cells }) => !meaning.field && cells.some((cell) => /\d/.test(cell)),
      ) &&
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
      if (column && (!field || isRow || this.continuesRow(column) || this.opensRow(column)))
        labelled.push({ column, cells: part.cells });
      else if (field) this.addField(field, part, line);
    }
    if (
      unlabelled.length === 0 &&
      labelled.length === 0 &&
      (afterStep === undefined || parts.length > 0)
    )
      return;
    // Below a table with bars, a line without any is a note, whatever headings it mentions.
    const isNote =
      this.isSeparatorConfirmed &&
      this.grid.separator === '|' &&
      line.cells.length === 1 &&
      labelled.length > 0 &&
      (unlabelled.length > 0 || labelled[0]?.column.type !== 'number');
    this.tableLines.push({
      line,
      unlabelled: isNote ? cells : unlabelled,
      labelled: isNote ? [] : labelled,
      hasStep: afterStep !== undefined,
      blanksBefore: this.blanks,
    });
    this.blanks = 0;
  }

  /** Below a table, a lone value with a field's label after it is that field: "19,,Cost". */
  private takeLabelAfterValue(unlabelled: string[], parts: LabelledPart[], line: Line): boolean {
    const [part, ...others] = parts;
    const [value, ...more] = unlabelled.filter(isFilled);
    const field = part?.cells.every(isBlank) && others.length === 0 && part.meaning.field;
    const width = this.header?.columns.length ?? this.tableLines.at(-1)?.unlabelled.length ?? 2;
    if (!field || value === undefined || more.length > 0 || width < 2) return false;
    if (field.type !== 'number' || !/^\s*[\d.][\d.,/]*\s*$/.test(value)) return false;
    this.fields.add(field, [value], line);
    return true;
  }

  /** Reads a code that is written on one line, as in "Codewords: A=0, B=10, cost = 19". */
  private takeCodePairs(unlabelled: string[], parts: readonly LabelledPart[], line: Line): boolean {
    const [part, ...others] = parts.filter(({ meaning }) => !meaning.field);
    if (others.length > 0 || (part && unlabelled.length > 0)) return false;
    const cells = part?.cells ?? unlabelled;
    const text = cells.join(this.grid.separator);
    const pairs = codePairs(text, this.vocabulary);
    // One pair is an ordinary row, unless it has a label or the separator left it in one cell.
    const isCut = this.grid.separator ? cells.length > 1 : !/[=:].+[=:]|\S - /.test(text);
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

  /** Likewise, "w = 2" above "v = 3" opens a row, while a "W = 2" on its own is the capacity. */
  private opensRow(column: FormSlot): boolean {
    const [first, second] = this.vocabulary.form.columns;
    const below = this.lines[this.index + 1]?.cells.slice(0, 4).join(' ') ?? '';
    const [, label = ''] = /^[\s*-]*(\p{L}+)[ =:]+[\d./]+\s*$/u.exec(below.slice(0, 100)) ?? [];
    return column === first && !!second && this.vocabulary.meaningOf(label)?.column === second;
  }
}
