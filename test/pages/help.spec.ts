import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { ProblemSetView } from '#courses';
import { openAs, sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { cellOf, enrolled, handIn } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
const said = (page: Page, text: string | RegExp) =>
  page.getByRole('region', { name: 'Help' }).getByRole('status').getByText(text).waitFor();

async function fill(page: Page, labels: string[], rows: string[][]): Promise<void> {
  for (const [row, cells] of rows.entries()) {
    for (const [column, text] of cells.entries()) {
      await cellOf(page, row + 1, labels[column]).fill(text);
    }
  }
}

test('a student checks a row, takes hints, opens the example and sees where the solution parts', async () => {
  // B and C are equally near, and the solution settles B first.
  const edges = ['A B 2', 'A C 2', 'B D 5', 'C D 1', 'D E 3'].map((edge) => edge.split(' '));
  const { visit } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ problem: { kind: 'dijkstra', edges } }],
  });
  const page = await visit();
  await page.getByRole('table', { name: 'Your table' }).waitFor();
  await cellOf(page, 1, 'Vertex').focus();
  await page.keyboard.type('A\n0 2 2 inf inf\nC\n0 2 2 3 inf\nB\n0 2 2 7 inf');

  await button(page, 'Get help').click();
  await page.getByLabel('Row to check').selectOption('2');
  await button(page, 'Check this row').click();
  await said(page, 'Row 2 is right.');
  await button(page, '2. What to look at').click();
  await said(page, 'Row 3 has a mistake.');
  await expectSound(page, 'help-hint');
  await button(page, '3. The step').click();
  await said(page, 'In row 3, write Vertex = B; Distances = 0, 2, 2, 3, ∞.');

  await button(page, 'Worked example').click();
  const example = page.getByRole('dialog', { name: 'Worked example' });
  await example.getByRole('button', { name: 'Next step' }).click();
  await example.getByText(/^Step 1 of/).waitFor();
  await expectSound(page, 'help-example');
  await example.getByRole('button', { name: 'Close' }).click();

  await button(page, 'Solution').click();
  await button(page, 'Go to step 3').click();
  const own = await page
    .getByRole('table', { name: 'Your table' })
    .locator('tbody tr')
    .allInnerTexts();
  expect(own.map((text) => text.trim().replace(/^(\d)\s[^]*/, '$1')).slice(-7)).toEqual([
    '1',
    '2',
    'Different, and also right',
    '3',
    'First mistake',
    '4',
    '5',
  ]);
  await expectSound(page, 'help-parting');
});

test('an instructor sets a cost, the student sees it first, and staff see it afterwards', async () => {
  const { room, student, setId, visit } = await enrolled(administrator(), open);
  const staff = await openAs(
    open,
    (await room.invite('instructor')).browser,
    `/courses/${room.id}/sets/${setId}/edit`,
  );
  await staff.getByText('Help while students work').click();
  await staff.getByLabel('Help that students may take').selectOption('hints');
  await staff.getByLabel('Cost of each check or hint (%)').fill('5');
  await expectSound(staff, 'help-settings');
  await button(staff, /^Save/).click();
  await staff.waitForURL((url) => !url.pathname.endsWith('/edit'));
  expect(await administrator().ok<ProblemSetView>('GET', `/problem-sets/${setId}`)).toMatchObject({
    help: 'hints',
    helpCost: 0.05,
  });

  const page = await visit();
  await button(page, 'Get help').click();
  await button(page, '2. What to look at (costs 5%)').click();
  await said(page, /^You start from/);
  expect(await button(page, /The step/).count()).toBe(0);
  await page.getByText('This attempt can earn up to 95%').waitFor();
  await expectSound(page, 'help-cost');
  const rows = [
    ['2 3 7', '2'],
    ['5 7', '7'],
    ['12', '19'],
  ];
  await fill(page, ['Weights left', 'Running total'], rows);
  await handIn(page);
  await page.getByText(/with any help taken before, so it earns 95%/).waitFor();

  await staff.goto(
    new URL(`/courses/${room.id}/students/${student.id}?set=${setId}`, staff.url()).href,
  );
  await staff.getByText('Help taken (1)').click();
  await staff.getByText('What to look at, row 1').waitFor();
  await expectSound(staff, 'help-taken');
});
