import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { readAnswerFile } from '../read-answer-file.js';
import { people, read } from '../roster/roster.fixture.js';
import { huffman, outcome, shown, slot, taskOf } from '../tasks.fixture.js';
import { cell, float, odsFile, odsPackage, row, sheet } from './ods.fixture.js';

const task = huffman([0.1, 0.2, 0.4]);
const FIRST = [0.4, 0.3, 0.3];
const ROWS = [FIRST, [0.7, null, 1]];
const CLEAN = '0.3 0.4|0.3 / 0.7|1';
const blanks = (count) => cell(`table:number-columns-repeated="${count}"`);
const withLastCell = (last) => odsFile([FIRST, [0.7, null, last]]);

describe('an answer in an .ods file', () => {
  it.each([
    ['plain cells', ROWS],
    [
      'numbers shown rounded, with commas',
      [[float(0.4, '0'), float(0.1 + 0.2, '0,3'), 0.3], ROWS[1]],
    ],
    ['equal neighbours', [[0.4, float(0.3, 0.3, 'table:number-columns-repeated="2"')], ROWS[1]]],
    ['a formula', [FIRST, [0.7, null, float(1, 1, 'table:formula="of:=[.C1]+[.A2]"')]]],
    [
      'formatted blanks to the end of the sheet',
      [[...FIRST, blanks(16_381)], ROWS[1], row([blanks(16_384)], 1_048_574)],
    ],
    [
      'header rows and grouped rows',
      [
        `<table:table-header-rows>${row(FIRST)}</table:table-header-rows>`,
        `<table:table-row-group>${row(ROWS[1])}</table:table-row-group>`,
      ],
    ],
    [
      'a comment, a text box, and a value hidden by a merge',
      [
        FIRST,
        [
          {
            xml: '<table:table-cell><office:annotation><text:p>9</text:p></office:annotation><text:p>0.7</text:p></table:table-cell>',
          },
          { xml: '<table:covered-table-cell><text:p>9</text:p></table:covered-table-cell>' },
          1,
          {
            xml: '<table:table-cell><draw:frame><text:p>9</text:p></draw:frame></table:table-cell>',
          },
        ],
      ],
    ],
    ['CSV pasted into one column', [['weights,total'], ['0.4 0.3,0.3'], ['0.7,1']]],
  ])('is read with %s', async (_, rows) => {
    expect(await outcome(task, odsFile(rows))).toBe(CLEAN);
  });

  it('is read from the sheet after one of prose, but not after one with a typo', async () => {
    const after = (first) => odsPackage([sheet(first, 'First'), sheet(ROWS, 'Second')]);
    const answer = await readAnswerFile(
      task,
      after([['Exported by my editor'], ['Saved on 2026-01-05']]),
    );
    expect(shown(task, answer)).toBe(CLEAN);
    expect(answer.passedOver).toEqual([{ what: 'sheet', number: 1, text: 'First' }]);
    expect(await outcome(task, after([FIRST, [0.7, null, 'l']]))).toMatch(/^refused/);
  });

  it('is read from its first visible sheet with content', async () => {
    const sheets = [
      sheet([['9 9', 9]], 'A', 'hidden'),
      sheet([[null]]),
      sheet(ROWS),
      sheet([['x']]),
    ];
    expect(await outcome(task, odsPackage(sheets))).toBe(CLEAN);
  });

  it.each([
    [
      cell('office:value-type="date" office:date-value="2026-03-10"', '3/10'),
      '"2026-03-10" is a date',
    ],
    [cell('office:value-type="time" office:time-value="PT01H30M00S"', '01:30'), 'is a date'],
    [
      cell('office:value-type="string" calcext:value-type="error"', '#DIV/0!'),
      '"#DIV/0!" is not a number',
    ],
    [float(0, 'Err:502', 'table:formula="of:=SQRT(-1)"'), '"#VALUE!" is not a number'],
    [cell('table:formula="of:=[.C1]+[.A2]"'), 'Cell C2 has a formula but no result'],
    [float('1.23456789012346E+17'), 'more than 15 digits'],
    [cell('table:number-columns-repeated="-1"', 1), 'damaged'],
  ])('is sent back with %j', async (last, words) => {
    expect(await outcome(task, withLastCell(last))).toContain(words);
  });

  it('is sent back with a codeword that may have lost its zeros', async () => {
    const codes = taskOf([slot('symbol', 'name', { choices: ['A', 'B'] }), slot('code', 'code')]);
    const fileOf = (...cells) => odsFile(cells.map((code, index) => ['AB'[index], code]));
    expect(await outcome(codes, fileOf('00', '01'))).toBe('A|00 / B|01');
    expect(await outcome(codes, fileOf(0, 1))).toContain('This codeword is stored as a number');
  });

  it.each([
    ['rows', [row([1], 1_000_000)], 'spans more than'],
    ['a far row', [row([null], 1_000_000), [1]], 'spans more than'],
    ['cells', [[float(1, 1, 'table:number-columns-repeated="2000000000"')]], 'spans more than'],
    ['spaces', [[cell('', '<text:s text:c="2000000000"/>')]], 'of text'],
    ['text', [row([cell('', 'x'.repeat(600_000))], 90)], 'of text'],
  ])('is refused when a count makes too many %s', async (_, rows, words) => {
    expect(await outcome(task, odsFile(rows))).toContain(words);
  });

  it('is refused when it unpacks past the limit', async () => {
    const zip = zipSync({ 'content.xml': new Uint8Array(65 * 2 ** 20) }, { level: 1 });
    expect(await outcome(task, zip)).toContain('unpacks to more than');
  });

  it.each([
    [{ body: 'office:text' }, 'such as .odt'],
    [{ manifest: '<manifest:encryption-data/>' }, 'with a password'],
  ])('is told from %j', async (options, words) => {
    expect(await outcome(task, odsPackage([sheet(ROWS)], options))).toContain(words);
  });

  it('is read or refused, whichever byte is damaged', async () => {
    const zip = zipSync(unzipSync(odsFile(ROWS)), { level: 0 });
    const isSafe = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (index, byte) => {
      await expect(outcome(task, zip.with(index, byte))).resolves.toEqual(expect.any(String));
    });
    await fc.assert(isSafe, { seed: 1 });
  });
});

describe('a roster in an .ods file', () => {
  it('has its IDs read as the sheet shows them', async () => {
    const ids = [float(7, '000007'), float(12, 'S00-12'), float(12345, '12,345'), '008'];
    const long = [float(123456789012, '1.23E+11'), float('1.23456789012346E+018')];
    const rows = [...ids, ...long].map((id) => ['A', id]);
    expect(await people(odsFile([['Title'], row([null], 2), ['Name', 'ID'], ...rows]))).toEqual([
      'A|000007',
      'A|S00-12',
      'A|12345',
      'A|008',
      'A|123456789012',
      '10: digits-lost',
    ]);
  });

  it('has its text read through links, styles and character references', async () => {
    const name = cell('', 'O&#039;Hara<text:s/><text:span>&#x20BB7;</text:span> &amp;#38;');
    const email = cell('', '<text:a xlink:href="mailto:old@example.edu">a@example.edu</text:a>');
    const file = odsFile([
      ['Name', 'Email'],
      [name, email],
    ]);
    expect(await people(file)).toEqual(["O'Hara 𠮷 &#38;|a@example.edu"]);
  });

  it('is read from the first sheet with people, or the one that is named', async () => {
    const list = (name) => sheet([['Name'], [name]], `${name} &amp; co`);
    const file = odsPackage([sheet([['Read me']]), list('Ann'), list('Bo')]);
    expect((await read(file)).warnings[0].message).toContain('only "Ann & co" was read');
    expect(await people(file, { sheet: 'Bo & co' })).toEqual(['Bo']);
  });
});
