import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { workbook } from '../styles.fixture.js';
import { huffman, outcome, slot, taskOf } from '../tasks.fixture.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const task = huffman([0.1, 0.2, 0.4]);
const ROWS = [
  [0.4, 0.1 + 0.2, 0.1 + 0.2],
  [0.7, null, 1],
];
const CLEAN = '0.3 0.4|0.3 / 0.7|1';

function edited(zip, part, edit) {
  const parts = unzipSync(zip);
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) });
}

async function withLastCell(xml) {
  return edited(await workbook(ROWS), SHEET, (sheet) => sheet.replace(/<c r="C2".*?<\/c>/, xml));
}

describe('a workbook', () => {
  it('has its floats cut to what the spreadsheet shows', async () => {
    expect(await outcome(task, await workbook(ROWS))).toBe(CLEAN);
  });

  it('has thirds read as thirds', async () => {
    const file = await workbook([
      [1 / 3, 2 / 3, 2 / 3],
      [1, null, 1 + 2 / 3],
    ]);
    expect(await outcome(huffman(['1/3', '1/3', '1/3']), file)).toBe('1/3; 2/3|2/3 / 1|5/3');
  });

  it('gives the stored result of a formula', async () => {
    const file = await withLastCell('<c r="C2"><f>C1+A2</f><v>0.99999999999999989</v></c>');
    expect(await outcome(task, file)).toBe(CLEAN);
  });

  it('may hold CSV pasted into one column', async () => {
    const file = await workbook([['weights,total'], ['0.4 0.3,0.3'], ['0.7,1']]);
    expect(await outcome(task, file)).toBe(CLEAN);
  });

  it('is read from its first visible sheet with content', async () => {
    const sheets = [[['9 9', 9]], [[null]], ROWS, [['notes']]];
    const zip = await writeExcelFile(
      sheets.map((data, index) => ({ data, sheet: `S${index}` })),
    ).toBuffer();
    const file = edited(zip, 'xl/workbook.xml', (xml) =>
      xml.replace('name="S0"', 'name="S0" state="hidden"'),
    );
    expect(await outcome(task, file)).toBe(CLEAN);
  });

  it('is sent back with a fraction that became a date', async () => {
    const date = { value: new Date('2026-03-10'), type: Date, format: 'd-mmm' };
    const file = await workbook([['Due', date], [0.4, 0.3, date], ROWS[1]]);
    expect(await outcome(task, file)).toContain('row 1, column total: "2026-03-10" is a date');
  });

  it.each([
    [
      '<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
      'row 2, column total: "#DIV/0!" is not a number',
    ],
    ['<c r="C2"><f>C1+A2</f></c>', 'Cell C2 has a formula but no result'],
    ['<c r="C2"><f>C1+A2</f><v></v></c>', 'Cell C2 has a formula but no result'],
    ['<c r="C2"><v>1.23456789012346E+17</v></c>', 'more than 15 digits'],
    ['</row><row r="1000000"><c r="XFD1000000"><v>1</v></c>', 'spans more than 20,000 rows'],
    ['<c r="ZZZZZZZ2"><v>1</v></c>', 'damaged'],
  ])('is sent back with %s', async (xml, words) => {
    expect(await outcome(task, await withLastCell(xml))).toContain(words);
  });

  it('is refused when it unpacks past the limit, whatever size it states', async () => {
    const zip = Buffer.from(
      zipSync({ 'xl/workbook.xml': new Uint8Array(65 * 2 ** 20) }, { level: 1 }),
    );
    zip.writeUInt32LE(100, 22);
    zip.writeUInt32LE(100, zip.lastIndexOf('PK\x01\x02') + 24);
    expect(await outcome(task, zip)).toContain('unpacks to more than 64 MB');
  });

  it('is refused when empty or cut short', async () => {
    expect(await outcome(task, await workbook([[null]]))).toContain('no answer in it');
    expect(await outcome(task, (await workbook(ROWS)).subarray(0, 900))).toContain('damaged');
  });

  it('is read or refused, whichever byte is damaged', async () => {
    const zip = zipSync(unzipSync(await workbook(ROWS)), { level: 0 });
    const isSafe = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (index, byte) => {
      await expect(outcome(task, zip.with(index, byte))).resolves.toEqual(expect.any(String));
    });
    await fc.assert(isSafe, { seed: 1 });
  });
});

describe('codewords stored as numbers', () => {
  const symbol = slot('symbol', 'name', { choices: ['A', 'B', 'C'] });
  const code = slot('code', 'code');
  const whole = taskOf([{ ...symbol, given: true }, code], [slot('encoded', 'code')]);
  const pieces = taskOf([symbol, code]);
  const fileOf = (codes, ...more) =>
    workbook([...codes.map((cell, index) => ['ABC'[index], cell]), ...more]);

  it('are read where none can have lost a zero', async () => {
    expect(await outcome(whole, await fileOf([0, 10, 11]))).toBe('A|0 / B|10 / C|11');
    expect(await outcome(pieces, await fileOf(['00', '01', 1]))).toBe('A|00 / B|01 / C|1');
  });

  it.each([
    ['a code that is no longer prefix-free', whole, fileOf([0, 1, 1]), 'row 1, column code'],
    ['a few codewords', pieces, fileOf([0, 1]), 'row 1, column code'],
    ['an encoded message', whole, fileOf([0, 10, 11], ['encoded', 1011]), 'field encoded'],
  ])('are sent back in %s', async (_, sheet, file, place) => {
    expect(await outcome(sheet, await file)).toContain(
      `${place}: This codeword is stored as a number`,
    );
  });
});

it.each([
  ['word/document.xml', 'a Word document (.docx)'],
  ['encrypted-package', 'an OpenDocument file with a password'],
  ['answer.csv', 'a zip archive'],
])('names a zip that holds %s', async (part, what) => {
  expect(await outcome(task, zipSync({ [part]: strToU8('x') }))).toContain(`This is ${what}`);
});
