import { expect, it } from '@jest/globals';
import { zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { workbook } from '../styles.fixture.js';
import { people, read } from './roster.fixture.js';

it('reads IDs as the sheet shows them', async () => {
  const ids = [
    { value: 7, type: Number, format: '000000' },
    { value: 12345, type: Number, format: '000' },
    { value: 12, type: Number, format: '"S"00-00' },
    123456789012,
    '008',
    1234567890123456000,
  ];
  const file = await workbook([['Title'], [null], ['Name', 'ID'], ...ids.map((id) => ['A', id])]);
  expect(await people(file)).toEqual([
    'A|000007',
    'A|12345',
    'A|S00-12',
    'A|123456789012',
    'A|008',
    '9: digits-lost',
  ]);
});

it('reads CSV that was pasted into one column', async () => {
  expect(await people(await workbook([['Name;ID'], ['Ash, Ann;007']]))).toEqual(['Ann Ash|007']);
});

it('reads the first sheet with people, and names the others', async () => {
  const file = await writeExcelFile([
    { sheet: 'Notes', data: [['Read me']] },
    { sheet: 'A', data: [['Name'], ['Ann']] },
    { sheet: 'B', data: [['Name'], ['Bo']] },
  ]).toBuffer();
  expect(await people(file)).toEqual(['Ann']);
  expect((await read(file)).warnings[0].message).toContain('only "A" was read');
  expect(await people(file, { sheet: 'B' })).toEqual(['Bo']);
});

it('refuses a workbook that expands hugely', async () => {
  const file = zipSync({ 'xl/workbook.xml': new Uint8Array(65 * 2 ** 20) }, { level: 1 });
  await expect(read(file)).rejects.toThrow('unpacks to more than 64 MB');
});
