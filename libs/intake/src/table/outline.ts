import {
  counted,
  type FormSlot,
  hasMoreTokens,
  labelKey,
  MAX_ISSUES,
  SPARE_TOKENS,
  tokenLimit,
  unreadable,
} from '#engine';
import { isBlank, isFilled, type Line } from '../files/line.js';
import type { ReadingOptions } from '../reading-report.js';
import { cleanLines } from './clean-up.js';
import { codePairs } from './code-pairs.js';
import { FieldValues } from './field-values.js';
import { MAX_MATCHED_COLUMNS, readHeader } from './header.js';
import { headingsOf, isDataHeading, isHeader } from './headings.js';
import { type LabelledPart, splitAtLabels } from './labels.js';
import { isComment, isHorizontalRule, isTitle } from './notes.js';
import { plainCells } from './plain-cells.js';
import { withoutName, withoutStep } from './row-names.js';
import type { Grid, Header, TableLine } from './table.js';
import { GAP, IGNORED, shortText, withoutBlankEnd } from './table.js';
import type { Vocabulary } from './vocabulary.js';

const SAMPLE_LINES = 12;
/** Matching a header takes time, and no honest file has this many above its table. */
const MAX_HEADERS = 20;
const FIELD_HEADER = /^\W*(?:field|key|label|name)s?\W+(?:value|answer)s?\W*$/i;

/** Sorts the lines of a grid into titles, header, table and fields. */
export class Outline {
  header?: Header;
  tableLines: TableLine[] = [];
  /** Lines that were taken for rows until a header was found below them. */
  aboveHeader: TableLine[] = [];
  readonly titles: Line[] = [];
  /** Comments, and other lines that are known to say nothing to the sheet. */
  readonly passedOver: Line[] = [];
  readonly fields: FieldValues;
  readonly separator: string | undefined;
  private readonly lines: Line[];
  private readonly headers: { line: Line; headings: string[] }[] = [];
  private index = 0;
  private blanks = 0;
  /** The fields that the previous line named as headings. Their values are on the next line. */
  private pendingFields: (FormSlot | undefined)[] = [];

  constructor(
    grid: Grid,
    readonly vocabulary: Vocabulary,
    readonly options: ReadingOptions,
  ) {
    this.separator = grid.separator;
    this.fields = new FieldValues(vocabulary.form, grid.separator);
    this.lines = cleanLines(grid, vocabulary);
    for (const line of this.lines) {
      if (this.fields.issues.length < MAX_ISSUES) this.take(line);
      this.index++;
    }
    this.passedOver.push(...this.headers.slice(0, -1).map(({ line }) => line));
    if (options.columns) this.header ??= this.blankHeader();
  }

  /** The header has several cells, which shows that the file was split at the right separator. */
  get isSeparatorConfirmed(): boolean {
    const filled = this.headers.at(-1)?.headings.filter(isFilled).length ?? 0;
    return !!this.separator && filled > (this.vocabulary.hasWord && this.header?.boxes ? 0 : 1);
  }

  /** A header without headings, with which the student can match the columns of a bare table. */
  blankHeader(): Header | undefined {
    const samples = this.tableLines.slice(0, SAMPLE_LINES).map(({ unlabelled }) => unlabelled);
    const width = Math.max(0, ...samples.map(({ length }) => length));
    const cells = new Array<string>(Math.min(width, MAX_MATCHED_COLUMNS)).fill('');
    const { columns = cells } = this.options;
    if (!this.separator || width < 2 || columns.length !== width) return undefined;
    return readHeader({ number: 0, cells, samples }, this.vocabulary, { columns });
  }

  private take(line: Line): void {
    const { vocabulary } = this;
    const cells = withoutBlankEnd(line.cells);
    const text = cells.join(this.separator);
    if (cells.length === 0) return void this.blanks++;
    if (isHorizontalRule(text)) return;
    const isColumn = (cell: string): boolean =>
      !this.header && !!vocabulary.meaningOf(cell)?.column;
    if (text.length < 100 && FIELD_HEADER.test(text) && !cells.every(isColumn)) return;
    if (text.length > SPARE_TOKENS) checkLength(text, line, vocabulary);
    const mayBeHeader = /\p{L}|\b0\b.{1,9}\b1\b|^\W*1\b.{1,9}\b2\b/u.test(text.slice(0, 1000));
    // A word may be all digits, and its letters then follow a blank corner.
    const isTop = !this.header && this.tableLines.length === 0;
    const mayBeWord = vocabulary.hasWord && isTop && isBlank(cells[0]);
    if ((mayBeHeader || mayBeWord) && this.takeHeader(cells, line)) return;
    if (isComment(text, vocabulary)) return void this.passedOver.push(line);
    if (this.takeFieldValues(cells, line)) return;
    const own = this.withoutTotals(cells, line);
    if (own) this.takeValues(own, line);
    else this.passedOver.push(line);
  }

  private takeHeader(typed: string[], line: Line): boolean {
    const { vocabulary, header, tableLines, headers } = this;
    const below = shortText(this.lines[this.index + 1]?.cells.slice(0, 10) ?? [], this.separator);
    const isUnderlined = !header && tableLines.length === 0 && isHorizontalRule(below);
    const cells = this.headingCells(typed, isUnderlined);
    const filled = cells.filter(isFilled);
    const namesFields =
      filled.length > 0 && filled.every((cell) => vocabulary.meaningOf(cell)?.field);
    if (namesFields && (header ?? filled.some((cell) => !vocabulary.meaningOf(cell)?.column))) {
      // A lone label with an empty cell beside it is a field that was left blank.
      if (filled.length > 1 || line.cells.length === 1)
        this.pendingFields = cells.map((cell) => vocabulary.meaningOf(cell)?.field);
      return true;
    }
    // Below the first row of a table, the only header is its own, said again.
    if (header && cells.join('\n') === headers.at(-1)?.headings.join('\n')) return true;
    if (tableLines.length > 0 && (header ?? filled.length === 1)) return false;
    if (vocabulary.hasWord && header && /^\d+$/.test(cells[0] ?? '')) return false;
    // Under a row of the same shape, "0, 1, 2" is a row too.
    const above = tableLines.at(-1)?.unlabelled;
    if (above?.length === cells.length && [above, cells].every(([first]) => first?.trim() === '0'))
      return false;
    if (headers.length >= MAX_HEADERS || !isHeader(cells, vocabulary, isUnderlined)) return false;
    const samples = this.samplesBelow(cells.length);
    const found = readHeader({ number: line.number, cells, samples }, vocabulary, this.options);
    if (!found) return false;
    headers.push({ line, headings: cells });
    this.header = found;
    this.aboveHeader = this.aboveHeader.concat(tableLines.splice(0));
    this.blanks = 0;
    return true;
  }

  private headingCells(typed: string[], isUnderlined: boolean): string[] {
    const { vocabulary, separator } = this;
    // "Items (value, weight):" says in which order the pairs below it are written.
    const pair = /^[\p{L} ]*\(([^(),]+),([^(),]+)\):?$/u.exec(shortText(typed, separator, 100));
    if (pair?.slice(1).every((cell) => vocabulary.meaningOf(cell)?.column)) return pair.slice(1);

    const first = (typed[0] ?? '').replace(/^#+ ?(?=\p{L})/u, '');
    if (separator) return typed.with(0, first);
    const atGaps = first.trim().split(GAP, 2000);
    if (atGaps.length > 1 && isHeader(atGaps, vocabulary, isUnderlined)) return atGaps;
    const known = headingsOf(first, vocabulary);
    const words = isUnderlined && known.length === 0 ? first.trim().split(/\s+/, 20) : [];
    // An underlined title also has several words, but they do not stand over as many cells.
    const areShort =
      words.length > vocabulary.form.columns.length && words.every((word) => word.length < 5);
    return areShort && this.samplesBelow(words.length).length > 2 ? words : known;
  }

  /** The first rows below this line that have a cell under most of its headings, and none beyond. */
  private samplesBelow(width: number): string[][] {
    if (width > MAX_MATCHED_COLUMNS) return [];
    return this.lines.slice(this.index + 1, this.index + 1 + SAMPLE_LINES).flatMap((line) => {
      if (line.cells.some((cell) => cell.length > 2000)) return [];
      const ways = [GAP, /\s+/].map((gap) => line.cells[0]?.trim().split(gap) ?? []);
      const cells = this.separator ? line.cells : (ways.find((way) => way.length === width) ?? []);
      const filled = cells.filter(isFilled);
      const isField =
        this.vocabulary.meaningOf(filled[0] ?? '')?.field && filled.length < Math.max(width, 3);
      const isUnder = 2 * filled.length > width && !cells.slice(width).some(isFilled);
      return isUnder && !isField && !isHorizontalRule(filled.join('|')) ? [cells] : [];
    });
  }

  private takeFieldValues(typed: string[], line: Line): boolean {
    const { vocabulary, fields } = this;
    const slots = this.pendingFields.splice(0);
    if (slots.length === 0 || splitAtLabels(typed, vocabulary).parts.length > 0) return false;
    const cells = this.separator ? typed : plainCells(typed.join(''), 'words', vocabulary);
    if (slots.length === 1 && slots[0]) fields.add(slots[0], typed, line);
    else if (cells.some((cell, index) => isFilled(cell) && !slots[index])) fields.refuseLine(line);
    else slots.forEach((slot, index) => slot && fields.add(slot, [cells[index] ?? ''], line));
    return true;
  }

  /** Of a "Total" row, only the result is kept. Undefined for a row that says nothing to the sheet. */
  private withoutTotals(cells: string[], line: Line): string[] | undefined {
    const { meanings = [], fileColumns = [] } = this.header ?? {};
    const { length: width } = meanings;
    if (!this.separator || cells.length > width || width < 3 || width > MAX_MATCHED_COLUMNS)
      return cells;
    const start = cells.findIndex(isFilled);
    const first = cells[start] ?? '';
    if (!/^(?:totals?|sum)$/.test(labelKey(first)) || this.vocabulary.isName(first.trim())) {
      // Where the algorithm stops, people write "done".
      const isDone = (cell: string): boolean =>
        /^\s*(?:done|stop)\s*$/i.test(cell) && !this.vocabulary.isName(cell.trim());
      const read = cells.filter((cell, index) => meanings[index]?.column && isFilled(cell));
      if (read.length > 0 && read.every(isDone)) return undefined;
      return cells.map((cell) => (isDone(cell) ? '' : cell));
    }
    // Unless there is a cell for each column, a lone value beside the label is not under its heading.
    const places = cells.flatMap((cell, index) => (index > start && /\d/.test(cell) ? index : []));
    if (places.length < 2 && !(this.separator === '|' && line.cells.length === width)) return cells;
    // The sum of the problem's own weights is no result.
    const [result, other] = places.filter(
      (index) => meanings[index] !== IGNORED || !isDataHeading(fileColumns[index]?.heading ?? ''),
    );
    return result && !other ? [first, cells[result] ?? ''] : undefined;
  }

  private takeValues(typed: string[], line: Line): void {
    const { vocabulary, header, tableLines } = this;
    const cells = withoutBullet(typed, vocabulary);
    const start = cells.findIndex(isFilled);
    const opening = cells[start] ?? '';
    const afterStep = withoutStep(opening, vocabulary) ?? withoutName(cells, this);
    const hasStep = afterStep !== undefined;
    cells[start] = afterStep ?? opening;

    // In a row, nothing in a column that is passed over is taken for a label.
    const isUnderHeader = (): boolean =>
      cells.filter((cell, index) => header?.meanings[index]?.column && isFilled(cell)).length > 1 &&
      !vocabulary.meaningOf(opening) &&
      !/^[\p{L} ]{3,}[=:]/u.test(opening.slice(0, 80));
    const isSkipped = (index: number): boolean =>
      index > 0 && header?.meanings[index] === IGNORED && isUnderHeader();
    const split = splitAtLabels(cells, vocabulary, isSkipped);
    const [unlabelled, parts] = [withoutBlankEnd(split.unlabelled), split.parts];
    if (this.takeLabelAfterValue(unlabelled, parts, line)) return;

    const own = parts.filter(({ field }) => !field);
    const pairs = codePairs(unlabelled, own, this);
    const isAbove = !pairs && !header && tableLines.length === 0 && !hasStep;
    const hasNumbers = own.some((part) => part.cells.some((cell) => /\d/.test(cell)));
    const isAboveTable = isAbove && !hasNumbers && isTitle(unlabelled, vocabulary);
    const isRow = !pairs && !isAboveTable && unlabelled.length + own.length > 0;
    const labelled: TableLine['labelled'] = [];
    for (const { column, field, cells, hasSign } of parts) {
      // In "text: a, b," the last comma may be a symbol, though it made an empty cell.
      const keepsEnd = hasSign && vocabulary.symbols.has(this.separator ?? '');
      const end = keepsEnd ? line.cells.slice(typed.length) : [];
      if (column && (!field || isRow || this.isInRow(column))) labelled.push({ column, cells });
      else if (field) this.fields.add(field, cells.concat(end), line, { keepsEnd });
    }
    if (isAboveTable) return void this.titles.push({ ...line, cells: unlabelled });
    if (!pairs && !isRow && labelled.length === 0 && (!hasStep || parts.length > 0)) return;
    const row = { line, unlabelled, labelled, hasStep, blanksBefore: pairs ? 0 : this.blanks };
    this.blanks = 0;
    // Below a table with bars, a line without any is a note, whatever headings it mentions.
    const isOutside =
      this.separator === '|' && line.cells.length === 1 && this.isSeparatorConfirmed;
    const isNote = labelled[0] && (unlabelled.length > 0 || labelled[0].column.type !== 'number');
    if (!pairs)
      tableLines.push(isOutside && isNote ? { ...row, unlabelled: cells, labelled: [] } : row);
    for (const labelled of pairs ?? [])
      tableLines.push({ ...row, unlabelled: [], labelled, hasStep: true });
  }

  /** Below a table, a lone value with a field's label after it is that field: "19,,Cost". */
  private takeLabelAfterValue(cells: string[], [part, other]: LabelledPart[], line: Line): boolean {
    const width = this.header?.columns.length ?? this.tableLines.at(-1)?.unlabelled.length ?? 2;
    if (part?.field?.type !== 'number' || other || !part.cells.every(isBlank)) return false;
    if (width < 2 || !/^[\d.][\d.,/]*$/.test(shortText(cells))) return false;
    this.fields.add(part.field, cells, line);
    return true;
  }

  /**
   * Whether a label that is also a field's is part of a row with a line for each cell. "w = 2" above
   * "v = 3" is, and so is that "v = 3", while a "W = 2" on its own is the capacity.
   */
  private isInRow(column: FormSlot): boolean {
    const { columns } = this.vocabulary.form;
    const place = columns.indexOf(column);
    const below = shortText(this.lines[this.index + 1]?.cells ?? [], ' ', 100);
    const [, label = ''] = /^[\s*-]*(\p{L}+)[ =:]+[\d./]+$/u.exec(below) ?? [];
    const beside =
      place === 0 ? this.vocabulary.meaningOf(label) : this.tableLines.at(-1)?.labelled.at(-1);
    return !!beside?.column && beside.column === columns[Math.abs(place - 1)];
  }
}

/** Refuses a line that is far longer than this sheet could need, before time goes into parsing it. */
function checkLength(text: string, { number }: Line, { form }: Vocabulary): void {
  const limit = tokenLimit([...form.columns, ...form.fields], form);
  if (!hasMoreTokens(text, limit)) return;
  const most = counted(limit, 'number, word and sign', 'numbers, words and signs');
  const message = `Line ${number} is too long: this sheet takes ${most} to a line.`;
  throw unreadable('line-too-long', message);
}

function withoutBullet(cells: string[], { form, hasPunctuationNames }: Vocabulary): string[] {
  // A list of parents starts with a dash wherever the source is the first vertex.
  const first = form.columns[0] ?? form.fields[0];
  if (hasPunctuationNames || (first?.type === 'names' && first.none)) return cells;
  return cells.with(0, (cells[0] ?? '').replace(/^\s{0,9}[-•*] (?=[^\s-])/, ''));
}
