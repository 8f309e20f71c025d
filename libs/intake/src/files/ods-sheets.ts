import { unsupportedFile } from './bad-file.js';
import { cellValue } from './ods-cell.js';
import { type Attributes, decoded, readXml, withoutPrefix, type XmlReader } from './read-xml.js';
import { type CellValue, columnName, type StoredSheet } from './stored-sheet.js';
import { type ZipPart, zipParts } from './unzip.js';
import { formulaWithoutValue, tooMuchText, tooWide, type WorkbookRules } from './workbook-rules.js';

const CELL = /^table:(?:covered-)?table-cell$/;
/** Comments, drawings and tracked changes have text and cells too, but are no part of the table. */
const NOT_CONTENT = /^(?:office:annotation|draw:.*|table:(?:tracked-changes|dde-links))$/;
const BLANKS = new Map([
  ['text:s', ' '],
  ['text:tab', '\t'],
  ['text:line-break', '\n'],
]);

/** Reads the visible sheets of an OpenDocument spreadsheet (.ods). */
export function odsSheets(bytes: Uint8Array, rules: WorkbookRules): StoredSheet[] {
  const parts = zipParts(
    bytes,
    (name) => name === 'content.xml' || name === 'META-INF/manifest.xml',
    rules.maxUnpackedBytes,
  );
  rules.onUnpacked?.();
  if (isEncrypted(parts.get('META-INF/manifest.xml'))) {
    throw unsupportedFile('an OpenDocument file with a password');
  }
  const reader = new ContentReader(rules);
  readXml(parts.get('content.xml'), reader);
  if (reader.isSpreadsheet) return reader.sheets;
  throw unsupportedFile('an OpenDocument text, drawing or presentation (such as .odt)');
}

function isEncrypted(manifest: ZipPart | undefined): boolean {
  let isFound = false;
  if (manifest)
    readXml(manifest, { open: (name) => (isFound ||= withoutPrefix(name) === 'encryption-data') });
  return isFound;
}

/**
 * Collects cells as the XML goes by. The format writes equal neighbours once, with a count, and
 * fills a sheet up to its millionth row that way. So blanks are only counted, and a count is held
 * against the limits before anything is repeated.
 */
class ContentReader implements XmlReader {
  readonly sheets: StoredSheet[] = [];
  isSpreadsheet = false;
  private readonly hiddenStyles = new Set<string | undefined>();
  private styleName?: string;
  private depth = 0;
  /** The depth of the element whose content is being passed over. */
  private skippedAt = Infinity;
  private cellsLeft: number;
  private blanksLeft: number;
  private sheet?: { data: CellValue[][]; row: number; width: number };
  private row?: { values: CellValue[]; column: number; count: number };
  private cell?: { attributes: Attributes; isCovered: boolean; shown?: string };
  private isInParagraph = false;

  constructor(private readonly rules: WorkbookRules) {
    this.cellsLeft = rules.maxCells;
    this.blanksLeft = rules.maxLength;
  }

  open(name: string, attributes: () => Attributes): void {
    if (++this.depth > this.skippedAt) return;
    if (NOT_CONTENT.test(name)) this.skippedAt = this.depth;
    else if (name === 'table:table') this.openSheet(attributes());
    else if (this.cell) this.openInCell(this.cell, name, attributes);
    else if (CELL.test(name))
      this.cell = { attributes: attributes(), isCovered: name.includes('covered') };
    else if (name === 'table:table-row')
      this.row = {
        values: [],
        column: 0,
        count: count(attributes()['table:number-rows-repeated']),
      };
    else if (name === 'office:spreadsheet') this.isSpreadsheet = true;
    else if (name === 'style:style') this.styleName = attributes()['style:name'] ?? '';
    else if (name === 'style:table-properties' && attributes()['table:display'] === 'false')
      this.hiddenStyles.add(this.styleName ?? '');
  }

  close(name: string): void {
    if (this.depth-- >= this.skippedAt) {
      if (this.depth < this.skippedAt) this.skippedAt = Infinity;
    } else if (name === 'text:p') this.isInParagraph = false;
    else if (CELL.test(name)) this.closeCell();
    else if (name === 'table:table-row') this.closeRow();
    else if (name === 'table:table' && this.sheet) {
      this.cellsLeft -= this.sheet.data.length * this.sheet.width;
      this.sheet = undefined;
    }
  }

  addText(text: string): void {
    if (this.cell && this.isInParagraph && this.depth < this.skippedAt) this.cell.shown += text;
  }

  private openSheet(table: Attributes): void {
    if (this.sheet || !this.isSpreadsheet || this.hiddenStyles.has(table['table:style-name'])) {
      this.skippedAt = this.depth;
      return;
    }
    this.sheet = { data: [], row: 0, width: 0 };
    this.sheets.push({ sheet: decoded(table['table:name'] ?? ''), data: this.sheet.data });
  }

  private openInCell(cell: { shown?: string }, name: string, attributes: () => Attributes): void {
    const blank = BLANKS.get(name);
    if (blank) {
      const length = count(attributes()['text:c']);
      if ((this.blanksLeft -= length) < 0) throw tooMuchText(this.rules);
      this.addText(blank.repeat(length));
    } else if (name === 'text:p') {
      cell.shown = cell.shown === undefined ? '' : `${cell.shown}\n`;
      this.isInParagraph = true;
    }
  }

  private closeCell(): void {
    const { sheet, row, cell } = this;
    this.cell = undefined;
    if (!sheet || !row || !cell) return;
    const { attributes, shown, isCovered } = cell;
    const first = row.column;
    row.column += count(attributes['table:number-columns-repeated']);
    // A merged cell may still hold what its neighbours held, which the user no longer sees.
    if (isCovered) return;
    const text = shown || decoded(attributes['office:string-value'] ?? '');
    const value = cellValue(attributes, text, this.rules.numbersAsShown);
    if (value === null) {
      const hasResult = shown !== undefined || attributes['office:value-type'] === 'string';
      if (hasResult || !('table:formula' in attributes)) return;
      throw formulaWithoutValue(`${columnName(first)}${sheet.row + 1}`);
    }
    const rows = sheet.row + row.count;
    sheet.width = Math.max(sheet.width, row.column);
    if (rows > this.rules.maxLines || rows * sheet.width > this.cellsLeft)
      throw tooWide(this.rules);
    while (row.values.length < row.column)
      row.values.push(row.values.length < first ? null : value);
  }

  private closeRow(): void {
    const { sheet, row } = this;
    this.row = undefined;
    if (!sheet || !row) return;
    const first = sheet.row;
    sheet.row += row.count;
    if (row.values.length === 0) return;
    while (sheet.data.length < sheet.row)
      sheet.data.push(sheet.data.length < first ? [] : row.values);
  }
}

function count(attribute = '1'): number {
  if (!/^[1-9]\d{0,9}$/.test(attribute)) throw new RangeError('A count is not a whole number.');
  return Number(attribute);
}
