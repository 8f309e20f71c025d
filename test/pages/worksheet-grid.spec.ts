import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Solution } from '#engine';
import { sharedBrowser } from '../support/browser.js';
import { ONE_SLIP } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import {
  cellOf,
  enrolled,
  fillSheet,
  gridOf,
  handIn,
  handInButton,
  pasteInto,
  verdictsOf,
} from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const WEIGHTS = 'Weights left';
const TOTAL = 'Running total';
const RIGHT_GRID = [
  ['7 3 2', '2'],
  ['7 5', '7'],
  ['12', '19'],
];

const focused = (page: Page) => page.evaluate(() => document.activeElement?.ariaLabel);

function upload(page: Page, name: string, text: string): Promise<void> {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(text) };
  return page.locator('input[type=file]').setInputFiles(file);
}

test('a mistake is one wrong row, and is fixed in the table with the rows that follow from it', async () => {
  const { variant, visit } = await enrolled(administrator(), open);
  const page = await visit();
  await fillSheet(page, variant.sheet, ONE_SLIP);
  await handIn(page);
  expect(await verdictsOf(page)).toEqual(['Correct', 'Wrong', 'Follows']);
  await page.locator('tr[data-verdict=wrong] + tr').getByText('Running total:').waitFor();
  await page
    .locator('tr[data-verdict=carried] + tr')
    .getByText('follows from your earlier mistake')
    .waitFor();
  await expectSound(page, 'marked');

  await page.getByRole('button', { name: 'Fix this answer' }).click();
  await page.getByText('(Last attempt)').waitFor();
  await expectSound(page, 'fixing');
  await cellOf(page, 2, TOTAL).fill('7');
  await page.getByText('(Last attempt)').waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Hand in', exact: true }).click();
  await page.getByText('You changed a mistake, but not 1 yellow cell').waitFor();
  await page.getByRole('button', { name: 'Keep working' }).click();
  await cellOf(page, 3, TOTAL).fill('19');
  await page.getByText('The yellow cells follow').waitFor({ state: 'detached' });
  await handIn(page);
  expect(await verdictsOf(page)).toEqual(['Correct', 'Correct', 'Correct']);

  await page.reload();
  await page.getByLabel('Attempt shown').selectOption({ index: 1 });
  await page.getByRole('heading', { name: 'Attempt 1' }).waitFor();
  expect(await verdictsOf(page)).toEqual(['Correct', 'Wrong', 'Follows']);
});

test('keys move between cells and leave editing inside a cell alone', async () => {
  const page = await (await enrolled(administrator(), open)).visit();
  await cellOf(page, 1, WEIGHTS).focus();
  await page.keyboard.press('Control+d');
  expect((await gridOf(page))[0]).toEqual(['7 1 3 1', '0']);
  await page.getByText('This row is the same as the starting row').waitFor();
  await cellOf(page, 1, WEIGHTS).fill('7 2');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('3 ');
  await page.keyboard.press('ArrowRight');
  expect(await focused(page)).toBe(`Row 1, ${WEIGHTS}`);
  for (const [key, row, label] of [
    ['ArrowRight', 1, TOTAL],
    ['ArrowDown', 2, TOTAL],
    ['Enter', 3, WEIGHTS],
    ['Shift+Enter', 2, TOTAL],
    ['ArrowLeft', 2, WEIGHTS],
    ['ArrowUp', 1, WEIGHTS],
  ] as const) {
    await page.keyboard.press(key);
    expect([key, await focused(page)]).toEqual([key, `Row ${row}, ${label}`]);
  }

  await cellOf(page, 2, TOTAL).fill('7');
  await page.getByRole('button', { name: 'Start row 2 from the row above' }).click();
  const rows = [
    ['7 3 2', '0'],
    ['7 3 2', '7'],
    ['', ''],
  ];
  expect(await gridOf(page)).toEqual(rows);
  await page.getByRole('button', { name: 'More for row 2' }).click();
  await page.getByRole('button', { name: 'Insert a row above' }).click();
  expect(await gridOf(page)).toEqual([rows[0], rows[2], rows[1]]);
  await page.getByRole('button', { name: 'More for row 1' }).click();
  await page.getByRole('button', { name: 'Remove this row' }).click();
  expect(await gridOf(page)).toEqual([rows[2], rows[1], rows[2]]);
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await gridOf(page)).toEqual([rows[0], rows[2], rows[1]]);
});

test('a block is pasted, and a file fills the table', async () => {
  const page = await (await enrolled(administrator(), open)).visit();
  const blank = await gridOf(page);
  const undo = async () => {
    await page.getByRole('button', { name: 'Undo' }).click();
    expect(await gridOf(page)).toEqual(blank);
  };
  await pasteInto(cellOf(page, 1, WEIGHTS), '7 3 2\t2\r\n7 5\t7\r\n12\t19\r\n');
  expect(await gridOf(page)).toEqual(RIGHT_GRID);
  await undo();

  for (const text of [
    '7\t3\t2\t2\n7\t5\t\t7\n12\t\t\t19\n',
    '| weights | total |\n|---|---|\n| 7 3 2 | 2 |\n| 7 5 | 7 |\n| 12 | 19 |',
  ]) {
    await pasteInto(cellOf(page, 1, WEIGHTS), text);
    await page.getByText('Filled from the pasted text.').waitFor();
    expect((await gridOf(page))[0]).toEqual(['2 3 7', '2']);
    await undo();
  }

  await upload(page, 'bad.csv', 'weights,total\n7 3 2,2\n7 5,seven-ish\n');
  await page
    .getByRole('alert')
    .filter({ hasText: `Row 2, ${TOTAL}:` })
    .waitFor();
  expect(await gridOf(page)).toEqual(blank);
  await expectSound(page, 'bad-file');
  await upload(page, 'mine.csv', 'Total;Weights\n0;7 1 3 1\n2;7 3 2\n\n7;7 5\n19;12\n');
  await page.getByText('Filled from mine.csv.').waitFor();
  await handIn(page);
  expect(await verdictsOf(page)).toEqual(['Correct', 'Correct', 'Correct']);
});

test('a format error is shown at its cell, beside how the others were read', async () => {
  const { variant, visit, submissions } = await enrolled(administrator(), open, { maxAttempts: 2 });
  const page = await visit();
  await fillSheet(page, variant.sheet, {
    rows: [
      { weights: '7 1 3 1', total: 'none yet' },
      { weights: '7 3 2', total: '1+1=2' },
      { weights: '7 5', total: '<b>7' },
    ],
  });
  await handInButton(page).click();
  await page.getByText('2 cells cannot be read.').waitFor();
  const invalid = page.locator('[aria-invalid]');
  expect(await invalid.evaluateAll((cells) => cells.map((cell) => cell.ariaLabel))).toEqual([
    `Row 1, ${TOTAL}`,
    `Row 3, ${TOTAL}`,
  ]);
  await page.locator(`[aria-label="Row 1, ${TOTAL}"]:focus`).waitFor();
  const noteOf = async (row: number) => {
    const id = await cellOf(page, row, TOTAL).getAttribute('aria-describedby');
    return page.locator(`[id="${id}"]`).innerText();
  };
  expect(await noteOf(2)).toBe('Read as 2');
  expect(await noteOf(3)).toContain('<b>7');
  await expectSound(page, 'format-error');
  expect(await submissions()).toEqual([]);
});

test('markup in names and answers stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const { visit, variant, room, student } = await enrolled(administrator(), open, {
    title: markup,
    problems: [{ problem: { kind: 'huffman-code', symbols: ['<i>', '<u>'], weights: [1, 2] } }],
  });
  await administrator().ok('PUT', `/variants/${variant.id}/override`, {
    score: 0.5,
    reason: markup,
  });
  const page = await visit();
  await page.getByRole('heading', { name: markup }).waitFor();
  await page.getByText(`Their reason: ${markup}`).waitFor();
  await cellOf(page, 1, 'Codeword').fill(markup);
  await page.locator('[aria-invalid]').waitFor();
  expect(await page.locator('main :is(img, i, u)').count()).toBe(0);
  await fillSheet(page, variant.sheet, { rows: [{ code: '0' }, { code: '0' }] });
  await handIn(page);
  await page.getByRole('button', { name: 'Ask for a review' }).click();
  await page.keyboard.type(markup);
  await page.getByRole('button', { name: 'Send' }).click();
  await page.getByText('Waiting for staff').waitFor();
  await page.getByRole('cell', { name: '<i>', exact: true }).first().waitFor();
  expect(await page.locator('main :is(img, i, u)').count()).toBe(0);
  expect(await room.pointsOf(student)).toBe(0.5);
});

test('a table of 1,000 rows is filled, paged through and marked', async () => {
  const { variant, visit } = await enrolled(administrator(), open, {
    problems: [{ kind: 'activity-selection', options: { size: 1000 } }],
  });
  const { answer } = await administrator().ok<Solution>('GET', `/variants/${variant.id}/solution`);
  const page = await visit();
  const lines = answer.rows.map(
    ({ activity, take, freeFrom }) => `${activity}\t${take}\t${freeFrom}`,
  );
  await pasteInto(page.locator('textarea').first(), lines.join('\n'));
  await page.getByLabel('Row 50, Free from').press('Enter');
  expect(await focused(page)).toBe('Row 51, Activity');
  await page.getByLabel('Rows shown').selectOption({ label: 'Rows 951 to 1000 of 1000' });
  await page.getByLabel('Row 1000, Free from').fill('0');
  await handIn(page);
  // The marks open at the first mistake.
  expect(await verdictsOf(page)).toEqual([...Array<string>(49).fill('Correct'), 'Wrong']);
});
