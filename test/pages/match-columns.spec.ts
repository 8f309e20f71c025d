import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { cellOf, enrolled, gridOf, handIn, pasteInto, verdictsOf } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const items = [
  { name: 'Tea', weight: 4, value: 28 },
  { name: 'Rice', weight: 6, value: 30 },
  { name: 'Salt', weight: 8, value: 16 },
];
const problems = [{ problem: { kind: 'fractional-knapsack', items, capacity: 12 } }];
const GRID = ['Tea,7,4,8,28', 'Rice,5,6,2,58', 'Salt,2,2,0,62'];
const EXTRA_COLUMNS = [
  'Homework 3',
  'Item,Weight,Value,Ratio,Fraction taken,Weight taken,Capacity remaining,Total value',
  'Tea,4,28,7,1,4,8,28',
  'Rice,6,30,5,1,6,2,58',
  'Salt,8,16,2,1/4,2,0,62',
  'Maximum profit: 62',
].join('\n');

const upload = (page: Page, text: string) =>
  page
    .locator('input[type=file]')
    .setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
const rowsOf = async (page: Page) => (await gridOf(page)).map(String).slice(0, 3);

test('extra columns are passed over and listed, and doubtful ones are matched', async () => {
  const { visit, student, variant } = await enrolled(administrator(), open, { problems });
  const page = await visit();
  await cellOf(page, 1, 'Ratio').waitFor();
  await upload(page, EXTRA_COLUMNS);
  await page.getByText('Filled from mine.csv.').waitFor();
  expect(await rowsOf(page)).toEqual(GRID);
  expect(await page.locator('.issue-list li:visible').allInnerTexts()).toEqual([
    'Column 2: Weight',
    'Column 3: Value',
    'Column 5: Fraction taken',
    'Line 1: Homework 3',
  ]);
  await expectSound(page, 'passed-over');
  await page.getByRole('button', { name: 'Undo' }).click();

  const table =
    'Item\tRatio\tPacked\tSpace\tGain\tWorth\nTea\t7\t4\t8\t28\t28\nRice\t5\t6\t2\t30\t58\nSalt\t2\t2\t0\t4\t62';
  await pasteInto(cellOf(page, 1, 'Ratio'), table);
  const dialog = page.getByRole('dialog', { name: 'Match your columns' });
  const fill = dialog.getByRole('button', { name: 'Fill my table' });
  const choose = (heading, label) => dialog.getByLabel(heading).selectOption({ label });
  await choose('Packed', 'Weight taken');
  await choose('Space', 'Weight taken');
  await fill.click();
  expect(await dialog.getByText('Only one column can be Weight taken.').count()).toBe(2);
  await choose('Space', 'Capacity left');
  await dialog.getByText('Choose one.').waitFor();
  await expectSound(page, 'match-columns');
  await choose('Worth', 'Running value');
  await fill.click();
  await page.getByText('Filled from the pasted text.').waitFor();
  expect(await rowsOf(page)).toEqual(GRID);
  expect(await page.locator('.issue-list li:visible').allInnerTexts()).toEqual(['Column 5: Gain']);
  await handIn(page);
  expect((await verdictsOf(page)).slice(0, 3)).toEqual(['Correct', 'Correct', 'Correct']);

  const { body } = await student.send(
    'POST',
    `/variants/${variant.id}/submissions`,
    EXTRA_COLUMNS,
    {
      'content-type': 'text/csv',
    },
  );
  expect(body).toMatchObject({ score: 1 });
  expect(body.passedOver).toContainEqual({ what: 'column', number: 2, text: 'Weight' });
});
