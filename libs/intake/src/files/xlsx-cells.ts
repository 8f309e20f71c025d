import { type Attributes, withoutPrefix, type XmlReader } from './read-xml.js';
import { type CellValue, columnName } from './stored-sheet.js';
import { formulaWithoutValue, tooWide, type WorkbookRules } from './workbook-rules.js';
import { type NumberStyle, padded } from './xlsx-styles.js';
import { CellText } from './xlsx-text.js';

const ADDRESS = /^([A-Z]{1,3})(\d{1,7})$/;
const MAX_COLUMNS = 16_384;
const DAY_MS = 24 * 60 * 60 * 1000;

/** What the sheets of one workbook have in common. */
export interface Book {
  rules: WorkbookRules;
  strings: readonly string[];
  styles: readonly NumberStyle[];
  /** The number that a cell holds for 1 January 1970. */
  unixDay: number;
  /** How many more cells its sheets may span. */
  cellsLeft: number;
}

/** Collects the cells of one worksheet as its XML goes by. A cell that is only styled takes no room. */
export class CellsReader implements XmlReader {
  readonly data: CellValue[][] = [];
  width = 0;
  /** Where the last cell was, from 1. A row or cell that gives no address comes next. */
  private row = 0;
  private column = 0;
  private isInData = false;
  private cell?: Attributes;
  private hasFormula = false;
  private readonly text = new CellText();

  constructor(private readonly book: Book) {}

  open(tag: string, attributes: () => Attributes): void {
    const name = withoutPrefix(tag);
    if (name === 'sheetData') this.isInData = true;
    else if (!this.isInData) return;
    else if (name === 'row') [this.row, this.column] = [Number(attributes().r ?? this.row + 1), 0];
    else if (name === 'c') this.openCell(attributes());
    else if (name === 'f') this.hasFormula = true;
    // Text that is in the cell itself may be given a second time, as its value.
    else if (name !== 'v' || this.cell?.t !== 'inlineStr') this.text.open(name);
  }

  close(tag: string): void {
    const name = withoutPrefix(tag);
    this.text.close(name);
    if (name === 'sheetData') this.isInData = false;
    else if (name === 'c' && this.cell) this.closeCell(this.cell);
  }

  addText(text: string): void {
    if (this.cell) this.text.add(text);
  }

  private openCell(cell: Attributes): void {
    this.cell = cell;
    this.hasFormula = false;
    this.column++;
    if (cell.r === undefined) return;
    const [, letters, digits] = ADDRESS.exec(cell.r) ?? [];
    if (letters === undefined) throw new RangeError('A cell has no proper address.');
    this.row = Number(digits);
    this.column = columnNumber(letters);
  }

  private closeCell(cell: Attributes): void {
    const { book, data, row, column } = this;
    this.cell = undefined;
    const text = this.text.take();
    if (text === '' && this.hasFormula && cell.t !== 'str' && cell.t !== 'inlineStr') {
      throw formulaWithoutValue(`${columnName(column - 1)}${row}`);
    }
    const value = text === '' ? '' : valueOf(text, cell, book);
    if (value === '') return;

    this.width = Math.max(this.width, column);
    if (row > book.rules.maxLines || column > MAX_COLUMNS || row * this.width > book.cellsLeft)
      throw tooWide(book.rules);
    while (data.length < row) data.push([]);
    const values = data[row - 1];
    if (!values || row < data.length || column <= values.length)
      throw new RangeError('A cell is out of order.');
    while (values.length < column - 1) values.push(null);
    values.push(value);
  }
}

function valueOf(text: string, { t: type, s: style }: Attributes, book: Book): CellValue {
  switch (type || 'n') {
    case 'n':
      return numberOf(text, found(book.styles[Number(style ?? 0)]), book);
    case 's':
      return found(book.strings[Number(text)]);
    case 'b':
      return found([false, true][Number(text)]);
    case 'd':
      return new Date(valid(Date.parse(text)));
    // An error, such as #DIV/0!, is read as its text, so that it is sent back and not left blank.
    case 'e':
    case 'str':
    case 'inlineStr':
      return text;
    default:
      throw new RangeError('A cell has an unknown type.');
  }
}

function numberOf(text: string, { isDate, padding }: NumberStyle, book: Book): CellValue {
  const number = valid(Number(text));
  if (isDate) return new Date(Math.floor((number - book.unixDay) * DAY_MS));
  if (!padding || !book.rules.numbersAsShown) return number;
  const [, digits] = /^(\d{1,15})(?:\.0)?$/.exec(text) ?? [];
  return digits === undefined ? number : padded(digits, padding);
}

function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new RangeError('A cell refers to something that is not there.');
  return value;
}

function valid(number: number): number {
  if (Number.isNaN(number)) throw new RangeError('The value of a cell is not of its type.');
  return number;
}

function columnNumber(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = number * 26 + letters.charCodeAt(at) - 64;
  return number;
}
