import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import writeExcelFile from 'write-excel-file/node';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { MARKUP, press, rowOf, studentsOf } from './people.fixture.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

async function importing() {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  return { room, page: await openAs(open, browser, `/courses/${room.id}/people/import`) };
}

const upload = (page: Page, content: string | Buffer) =>
  page
    .locator('input[type=file]')
    .setInputFiles({ name: 'class.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });

test('a file is previewed, mended, and imported without the missing', async () => {
  const { room, page } = await importing();
  const line = (n: number, section = 'A') => `Student ${n};student${n}@example.edu;${section}`;
  const file = (...lines: string[]) => ['Name;E-Mail;Group', ...lines].join('\r\n');
  const before = file(line(1), line(2), line(3), line(4));
  await administrator().ok('POST', `/courses/${room.id}/roster`, before);
  const [, , third] = await studentsOf(room);
  const path = `/courses/${room.id}/members/${third?.id}`;
  await administrator().ok('PATCH', path, { dropped: true });
  const known = await studentsOf(room);
  await page.getByText('Drop a file here').waitFor();
  await expectSound(page, 'import');

  const good = [line(1), line(2, 'B'), line(3), `${MARKUP};student5@example.edu;A`];
  await upload(page, file(...good, 'Student 6;student6@;A'));
  await page.getByText('Students: 1 added, 1 changed and 1 restored.').waitFor();
  expect(await rowOf(page, 'Student 2').innerText()).toMatch(
    /Changed\s+Section:\s+from\s+A\s+to\s+B/,
  );
  expect(await rowOf(page, 'Student 4').innerText()).toContain('Not in the list');
  expect(await rowOf(page, 'Student 6').innerText()).toMatch(/Error.*student6@.*Line 6/s);
  expect(await page.getByLabel('Columns in use').innerText()).toMatch(
    /Group\s+is taken for\s+Section/,
  );
  await page.getByLabel('Drop the 1 student').check();
  await page.getByText('Nobody is dropped until the bad rows are mended').waitFor();
  await expectSound(page, 'import-preview');
  await press(page, 'New 1');
  expect(await page.getByRole('rowheader').allInnerTexts()).toEqual([`${MARKUP} New`]);
  expect(await studentsOf(room)).toEqual(known);

  await press(page, 'Choose another file');
  await upload(page, file(...good, line(6)));
  await page.getByLabel('Drop the 1 student').check();
  await page.getByText('Students: 2 added, 1 changed, 1 restored and 1 dropped.').waitFor();
  await press(page, 'Import');
  await page.getByRole('heading', { name: 'The roster is imported' }).waitFor();
  expect(await studentsOf(room)).toMatchObject([
    { name: 'Student 1', dropped: false },
    { name: 'Student 2', section: 'B' },
    { name: 'Student 3', dropped: false },
    { name: 'Student 4', dropped: true },
    { name: MARKUP },
    { name: 'Student 6' },
  ]);
});

test('pasted columns that nothing explains are mapped by hand', async () => {
  const { room, page } = await importing();
  await page
    .getByLabel('Or paste a list')
    .fill('Fam\tGiv\tKey\none\tstudent\tk-1\ntwo\tstudent\tk-2');
  await press(page, 'Preview');
  await page.getByText('Choose what the columns hold.').waitFor();
  await expectSound(page, 'import-mapping');
  await page.getByLabel('Fam', { exact: true }).selectOption('Full name');
  await page.getByLabel('Giv', { exact: true }).selectOption('First name');
  expect(await page.getByLabel('Fam', { exact: true }).inputValue()).toBe('');
  await page.getByLabel('Fam', { exact: true }).selectOption('Last name');
  await page.getByLabel('Key', { exact: true }).selectOption('Login');
  await rowOf(page, 'k-2').waitFor();
  await expectSound(page, 'import-mapped');
  await press(page, 'Import');
  await page.getByRole('heading', { name: 'The roster is imported' }).waitFor();
  expect(await studentsOf(room)).toMatchObject([
    { name: 'student one', login: 'k-1' },
    { name: 'student two', login: 'k-2' },
  ]);
});

test('a file that cannot be read says why, and an encoding can be named', async () => {
  const { room, page } = await importing();
  await upload(page, Buffer.alloc(11 * 2 ** 20, 'a'));
  await page.getByText('class.csv is too large.').waitFor();
  await upload(page, '');
  await page.getByRole('alert').filter({ hasText: 'empty' }).waitFor();
  await press(page, 'Choose another file');

  await page.route(/\/roster/, (route) => route.fulfill({ status: 500 }), { times: 1 });
  const dataTransfer = await page.evaluateHandle(() => {
    // "Студент" in windows-1251.
    const name = new Uint8Array([0xd1, 0xf2, 0xf3, 0xe4, 0xe5, 0xed, 0xf2]);
    const rest = ' 1,student1@example.edu\nStudent 2,student2@';
    const dragged = new DataTransfer();
    dragged.items.add(new File(['Name,Email\n', name, rest], 'class.csv'));
    return dragged;
  });
  await page.getByText('Drop a file here').dispatchEvent('drop', { dataTransfer });
  await press(page, 'Try again');
  await page.getByRole('alert').filter({ hasText: 'not UTF-8' }).waitFor();
  await expectSound(page, 'import-encoding');
  await page.getByLabel('Encoding').selectOption('Cyrillic');
  await press(page, 'Import');
  await page.getByRole('heading', { name: '1 row left out' }).waitFor();
  await expectSound(page, 'import-done');
  expect(await studentsOf(room)).toMatchObject([{ name: 'Студент 1' }]);
});

test('another worksheet of a workbook can be chosen', async () => {
  const { room, page } = await importing();
  const sheets = ['1', '2'].map((n) => ({
    sheet: `Term ${n}`,
    data: [['Name'], [`Student ${n}`]],
  }));
  await upload(page, await writeExcelFile(sheets).toBuffer());
  await page.getByText('only "Term 1" was read').waitFor();
  await press(page, 'Change columns');
  await page.getByLabel('Worksheet').fill('Term 3');
  await press(page, 'Read');
  await page.getByText('The workbook has no such sheet').waitFor();
  await page.getByLabel('Worksheet').fill('Term 2');
  await press(page, 'Read');
  await press(page, 'Import');
  await page.getByRole('heading', { name: 'The roster is imported' }).waitFor();
  expect(await studentsOf(room)).toMatchObject([{ name: 'Student 2' }]);
});
