import { columnName } from '#intake';
import type { Row } from './columns.js';

const [NARROWEST, WIDEST] = [10, 36];
const SHEET = 'xl/worksheets/sheet1.xml';
const STRINGS = 'xl/sharedStrings.xml';
const PIECE_CHARACTERS = 32 * 1024;
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/**
 * Text goes in as text, so `=1+2` is no formula and `007` keeps its zeros, even when edited.
 *
 * The library would take 200 MB for the largest class. So it writes a workbook with only a sample
 * heading and a sample text, and the rows take their place as they are packed.
 */
export async function writeWorkbook(rows: Row[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const { Zip, ZipDeflate, unzipSync } = await import('fflate');
  const sample = await writeExcelFile(
    [[{ value: 'a', format: '@', fontWeight: 'bold', wrap: true }], [{ value: 'a', format: '@' }]],
    { sheet: 'Grades', columns: widthsOf(rows), stickyRowsCount: 1, stickyColumnsCount: 1 },
  ).toBuffer();
  const { [SHEET]: sheet = [], [STRINGS]: strings = [], ...others } = unzipSync(sample);

  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const add = (name: string, texts: Iterable<string>): void => {
    const file = new ZipDeflate(name);
    zip.add(file);
    let piece = '';
    for (const text of texts) {
      if ((piece += text).length < PIECE_CHARACTERS) continue;
      file.push(Buffer.from(piece));
      piece = '';
    }
    file.push(Buffer.from(piece), true);
  };
  for (const [name, bytes] of Object.entries(others)) add(name, [Buffer.from(bytes).toString()]);
  const indexes = new Map<string, number>();
  add(SHEET, sheetXml(Buffer.from(sheet).toString(), rows, indexes));
  add(STRINGS, stringsXml(Buffer.from(strings).toString(), indexes.keys()));
  zip.end();
  return Buffer.concat(packed);
}

function widthsOf(rows: Row[]): { width: number }[] {
  return (rows[0] ?? []).map((_, index) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[index] ?? '').length), 0);
    return { width: Math.min(Math.max(longest + 2, NARROWEST), WIDEST) };
  });
}

/** A cell holds only the index of its text, which is entered in `indexes`. */
function* sheetXml(sample: string, rows: Row[], indexes: Map<string, number>): Generator<string> {
  const [headingStyle, textStyle] = sample.match(/(?<=<c [^>]*)\bs="\d+"/g) ?? [];
  if (!textStyle) throw new Error('The sample workbook has no styles.');
  yield sample.slice(0, sample.indexOf('<row'));
  for (const [index, row] of rows.entries()) {
    const cells = row.map((value, column) => {
      const start = `<c r="${columnName(column)}${index + 1}"`;
      if (value === null) return '';
      if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
      const style = index === 0 ? headingStyle : textStyle;
      if (value === '') return `${start} ${style}/>`;
      if (!indexes.has(value)) indexes.set(value, indexes.size);
      return `${start} ${style} t="s"><v>${indexes.get(value)}</v></c>`;
    });
    yield `<row r="${index + 1}">${cells.join('')}</row>`;
  }
  yield sample.slice(sample.indexOf('</sheetData>'));
}

function* stringsXml(sample: string, texts: Iterable<string>): Generator<string> {
  yield sample.slice(0, sample.indexOf('<si>'));
  for (const text of texts) yield `<si><t xml:space="preserve">${escaped(text)}</t></si>`;
  yield '</sst>';
}

/** Excel would show `_x0041_` as "A", unless its first underscore is itself written that way. */
function escaped(text: string): string {
  return text
    .replace(NOT_IN_XML, '')
    .replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_')
    .replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? mark);
}
