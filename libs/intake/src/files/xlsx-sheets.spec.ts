import { describe, expect, test } from '@jest/globals';
import { strToU8, zipSync } from 'fflate';
import { readWorkbook } from './workbook.js';

const relationship = (id: string, type: string, target: string) =>
  `<Relationship Id="${id}" Type="http://example.org/relationships/${type}" Target="${target}"/>`;

function fileOf(
  rows: string,
  { strings = '', formats = [] as (string | number)[], book = '' } = {},
) {
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`);
  const ids = formats.map((code, at) => (typeof code === 'number' ? code : 164 + at));
  const parts = {
    'xl/workbook.xml': `<workbook>${book}<sheet name="Chart" r:id="c"/><sheet name="A &amp; B" r:id="s"/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relationship('c', 'chartsheet', 'chartsheets/sheet1.xml')}${relationship('s', 'worksheet', '/xl/first.xml')}</Relationships>`,
    'xl/first.xml': `\ufeff<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${codes.join('')}<cellXfs><xf numFmtId="0"/>${ids.map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 0 });
}

const cellsOf = (...file: Parameters<typeof fileOf>) =>
  readWorkbook(fileOf(...file))[0]
    .lines()
    .map(({ cells }) => cells);

describe('an .xlsx file', () => {
  test('has a tab that is only a chart passed over', () => {
    const sheets = readWorkbook(fileOf('<row><c><v>1</v></c></row>'));
    expect(sheets.map(({ name }) => name)).toEqual(['A & B']);
  });

  test('gives text as its cell shows it', () => {
    const strings =
      '<si><t/></si><si><r><rPr><b/></rPr><t>山</t></r>\n<r><t>田</t></r><rPh><t>ヤマダ</t></rPh></si>';
    const cells = [
      '<c t="s"><v>1</v></c>',
      '<c t="s"><v>0</v></c>',
      '<c t="inlineStr"><v>x</v><is><t> a&lt;&#x20BB7;_x000D__x005F_x0041_</t></is></c>',
      '<c t="str"><f>A1</f><v>007</v></c>',
      '<c t="b"><v>1</v></c>',
      '<c t="str"><f>""</f><v></v></c>',
    ];
    expect(cellsOf(`<row>${cells.join('')}</row>`, { strings })).toEqual([
      ['山田', '', ' a<𠮷\r_x0041_', '007', 'true'],
    ]);
  });

  test('has its cells put at their addresses, or else after the last one', () => {
    const rows =
      '<x:row r="2"><x:c r="B2"><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row>' +
      '<row><c><v>3</v></c></row><row r="1048576"><c r="XFD1048576" s="0"/></row>';
    expect(cellsOf(rows)).toEqual([[], ['', '1', '2'], ['3']]);
  });

  test.each([
    [14, 46091, '2026-03-10'],
    [20, 0.0625, '1899-12-30 01:30'],
    ['[$-409]d\\-mmm;@', 46091, '2026-03-10'],
    ['yyyy"年"m"月"', 46091, '2026-03-10'],
    ['h:mm AM/PM', 0.5625, '1899-12-30 13:30'],
    ['[h]:mm:ss.00', 0.0625, '1899-12-30 01:30'],
    ['0.0 "days"', 2.5, '2.5'],
    ['[Red]0.00E+00', 2.5, '2.5'],
    ['# ?/?', 2.5, '2.5'],
    ['General', 2.5, '2.5'],
    ['@', 2.5, '2.5'],
  ])('reads a number in the format %s', (format, number, text) => {
    expect(cellsOf(`<row><c s="1"><v>${number}</v></c></row>`, { formats: [format] })).toEqual([
      [text],
    ]);
  });

  test('may count its days from 1904', () => {
    const book = '<workbookPr date1904="true"/>';
    expect(cellsOf('<row><c s="1"><v>44629</v></c></row>', { formats: [14], book })).toEqual([
      ['2026-03-10'],
    ]);
  });

  test('keeps a text whole that is unpacked in many pieces', () => {
    const text = 'é𠮷&amp; '.repeat(20_000);
    const [[cell]] = cellsOf(`<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`);
    expect(cell).toBe(text.replaceAll('&amp;', '&'));
  });

  test.each([
    '<row><c r="B1"><v>1</v></c><c r="A1"><v>2</v></c></row>',
    '<row><c t="s"><v>7</v></c></row>',
    '<row><c s="7"><v>1</v></c></row>',
    '<row><c><v>one</v></c></row>',
    '<row><c><v>1</v></c>',
  ])('is called damaged with %s', (rows) => {
    expect(() => cellsOf(rows)).toThrow('damaged');
  });
});
