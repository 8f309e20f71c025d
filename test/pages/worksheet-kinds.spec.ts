import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Variant } from '#courses';
import { type Solution, seededRandom } from '#engine';
import { generateProblem, kinds, openProblem } from '#problems';
import { PHONE, sharedBrowser } from '../support/browser.js';
import { SMALL_PROBLEM } from '../support/classroom.js';
import { expectSound, expectUnclipped, resize } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { attemptTable, cellOf, enrolled, fillSheet, gridOf, handIn } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const FIRST_LOAD_BYTES = 200_000;

const solutionOf = ({ id }: Variant) =>
  administrator().ok<Solution>('GET', `/variants/${id}/solution`);

/** The bodies of all replies so far as they came over the wire, with fonts and data. */
async function bytesTransferred(page: Page): Promise<{ name: string; bytes: number }[]> {
  await page.waitForLoadState('networkidle');
  return page.evaluate(() =>
    (performance.getEntries() as PerformanceResourceTiming[]).map(
      ({ name, encodedBodySize = 0 }) => ({ name, bytes: encodedBodySize }),
    ),
  );
}

/** An answer with one mistake, so that the marked page has explanations. */
function mistakenAnswer({ problem }: Variant) {
  const task = openProblem(problem);
  const random = seededRandom('marked page');
  return task.simulate('one-slip', random) ?? task.simulate('one-wrong-decision', random);
}

async function expectFirstCellOnFirstScreen(page: Page, kind: string): Promise<void> {
  await page.waitForLoadState('networkidle');
  await page.setViewportSize(PHONE);
  await page.locator('.above-table').waitFor({ state: 'attached' });
  await resize(page, PHONE);
  const problem = page.locator('.problem-sheet');
  const bottom = await problem.evaluate((top) => {
    const cell = top.querySelector('.answer-grid textarea')!;
    return cell.getBoundingClientRect().bottom - top.getBoundingClientRect().top;
  });
  if (process.env.SCREENSHOTS) {
    await problem.evaluate((top) => scrollBy(0, top.getBoundingClientRect().top));
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/first-screen-${kind}.png` });
  }
  expect(bottom).toBeLessThanOrEqual(PHONE.height);
}

// A proof has no grid and no pictures. proofs.spec.ts has its pages.
test.each(kinds.map(({ id }) => id).filter((id) => id !== 'proof-order'))(
  'a student completes %s, and walks through it',
  async (kind) => {
    const { variant, visit, student, submissions } = await enrolled(administrator(), open, {
      practice: true,
      // The same numbers in each run, since the checks of the layout depend on them.
      problems: [{ problem: generateProblem(kind, 'pages', {}) }],
    });
    const { answer, steps } = await solutionOf(variant);
    const mistaken = mistakenAnswer(variant);
    await student.ok('POST', `/variants/${variant.id}/submissions`, mistaken);
    const page = await visit();
    await attemptTable(page).waitFor();
    await page.locator('.verdict[data-tone=bad]').first().waitFor();
    await expectUnclipped(page, `marked-${kind}`);

    await page.getByRole('button', { name: 'Your table' }).click();
    await expectFirstCellOnFirstScreen(page, kind);
    await fillSheet(page, variant.sheet, answer);
    await page.getByText('All that you have typed can be read.').waitFor();
    await expectSound(page, `kind-${kind}`);
    await handIn(page);
    await page.getByText('Everything is right.').waitFor();
    expect(await submissions()).toMatchObject([{ attempt: 1 }, { score: 1 }]);

    await page.getByRole('button', { name: 'Solution' }).click();
    await page.getByRole('button', { name: 'Next step' }).click();
    await page.getByText(`Step 1 of ${steps.length}. ${steps[0]}`).waitFor();
    await page.locator('.walkthrough .picture :is(svg, table)').first().waitFor();
  },
);

test('an entry of a solved table shows the entries that it comes from', async () => {
  const items = [
    [1, 6],
    [2, 10],
    [3, 12],
  ].map(([weight, value]) => ({ weight, value }));
  const { visit } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ problem: { kind: 'knapsack-01', items, capacity: 5 } }],
  });
  const page = await visit();
  await page.getByRole('button', { name: 'Solution' }).click();
  await page.getByRole('button', { name: 'Show all' }).click();
  const grid = page.getByRole('table', { name: 'Where each entry comes from' });
  const texts = (look: string) => grid.locator(look).allInnerTexts();
  await page.getByText('The best way is: take C: 10 + 12 = 22. Worse: leave C (16).').waitFor();
  expect(await texts('.is-traced')).toEqual(['0', '0', '10', '22']);
  await grid.getByRole('button', { name: '22' }).click();
  await page.keyboard.press('ArrowUp');
  await page.getByText('Row B, column 5.').waitFor();
  expect([await texts('.is-source'), await texts('.is-compared')]).toEqual([['6'], ['6']]);
  await expectSound(page, 'grid');
});

// Browsers ask for Brotli over https, and for gzip, which is larger, over plain http.
test('the first load of a worksheet, with its font and picture, stays within its size with gzip', async () => {
  const { visit } = await enrolled(administrator(), open, {
    problems: [{ kind: 'activity-selection' }],
  });
  const page = await visit(undefined, { extraHTTPHeaders: { 'Accept-Encoding': 'gzip' } });
  await page.locator('.picture svg').first().waitFor();
  const replies = await bytesTransferred(page);
  const script = replies.find(({ name }) => /\/index-[^/]+\.js$/.test(name))!;
  expect(script.bytes).toBe(statSync(`dist/web/assets/${basename(script.name)}.gz`).size);
  expect(replies.some(({ name, bytes }) => name.endsWith('.woff2') && bytes > 0)).toBe(true);
  expect(replies.reduce((total, { bytes }) => total + bytes, 0)).toBeLessThan(FIRST_LOAD_BYTES);
});

test('on a phone the givens stay in reach, and never cover the cell that is typed in', async () => {
  const { visit } = await enrolled(administrator(), open, {
    problems: [{ kind: 'activity-selection', options: { size: 20 } }],
  });
  const page = await visit();
  await resize(page, PHONE);
  await page.locator('.picture svg').first().waitFor();
  await page.getByRole('group', { name: 'What is given' }).getByRole('table').waitFor();

  await cellOf(page, 20, 'Activity').focus();
  const bar = async () => (await page.locator('.givens').boundingBox())!;
  expect((await bar()).y).toBeCloseTo(0, 0);
  for (let row = 19; row >= 1; row--) {
    await page.keyboard.press('ArrowUp');
    const [{ y, height }, cell] = [await bar(), await cellOf(page, row, 'Activity').boundingBox()];
    expect(cell?.y).toBeGreaterThanOrEqual(y + height - 1);
  }
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/givens-phone.png` });
});

test('a name and a yes or no are chosen from a list, and typing goes on as before', async () => {
  const { variant, visit } = await enrolled(administrator(), open, {
    problems: [{ kind: 'kruskal' }],
  });
  const page = await visit();
  const listOf = (row: number, label: string) =>
    cellOf(page, row, label).locator('..').getByRole('combobox');
  const edges = variant.sheet.columns[0]!.choices!.toSorted();
  await listOf(1, 'Edge').selectOption(edges[2]!);
  await page.keyboard.press('Enter');
  await page.keyboard.type('y');
  await listOf(2, 'Take it?').selectOption('no');
  expect((await gridOf(page)).slice(0, 2)).toEqual([
    [edges[2], 'y', ''],
    ['', 'no', ''],
  ]);
  expect(await listOf(2, 'Edge').locator('option').allTextContents()).toEqual(['', ...edges]);
  await listOf(1, 'Edge').selectOption('(empty this cell)');
  expect(await cellOf(page, 1, 'Edge').inputValue()).toBe('');
  await page.keyboard.press('Alt+ArrowDown');
  await page.locator('select:open').waitFor();
});

test('an open table is completed by keyboard alone, from the list of sets', async () => {
  const { variant, visit, room, student } = await enrolled(administrator(), open, {
    problems: [{ kind: 'prefix-decode', points: 4 }],
  });
  const { rows, fields } = (await solutionOf(variant)).answer;
  const page = await visit('');
  const tabTo = async (name: string) => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press('Tab');
      const focused = await page.evaluate(
        () => document.activeElement?.ariaLabel ?? document.activeElement?.textContent,
      );
      if (focused === name) return;
    }
    throw new Error(`Tab never reached ${name}.`);
  };
  await page.getByRole('link', { name: 'Homework 1' }).waitFor();
  await tabTo('Homework 1');
  await page.keyboard.press('Enter');
  await cellOf(page, 1, 'Codeword').waitFor();
  await tabTo('Row 1, Codeword');
  for (const { code, symbol } of rows) await page.keyboard.type(`${code}\n${symbol}\n`);
  // Enter in a row that is still blank ends the table.
  await page.keyboard.type(`\n${fields.text}`);
  await tabTo('Hand in');
  await page.keyboard.press('Enter');
  await attemptTable(page).waitFor();
  expect(await room.pointsOf(student)).toBe(4);
  expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe('Attempts (1)');
});

test('the forest merges beside the own table, and practice has new numbers', async () => {
  const { variant, visit, student, setId } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ kind: 'huffman-table' }, { problem: SMALL_PROBLEM }],
  });
  const { rows } = (await solutionOf(variant)).answer;
  const page = await visit();
  await cellOf(page, 2, 'Running total').fill('12345');
  await page.getByRole('button', { name: 'Solution' }).click();
  const current = (name: string) =>
    page.getByRole('table', { name }).locator('[aria-current] td').allInnerTexts();
  await page.getByRole('slider', { name: 'Step' }).fill('2');
  await page.getByRole('img', { name: 'After merge 2' }).waitFor();
  expect(await current('The solution')).toEqual([rows[1]?.weights, rows[1]?.total]);
  expect(await current('Your table')).toEqual(['', '12345']);
  await page.getByRole('button', { name: 'Show all' }).click();
  await expectSound(page, 'solution');

  await page.getByRole('button', { name: 'New numbers' }).click();
  expect(await cellOf(page, 2, 'Running total').inputValue()).toBe('');
  const now = await student.all<Variant>(`/problem-sets/${setId}/variants`);
  const fresh = now.find(({ position }) => position === 1);
  expect(fresh?.id).not.toBe(variant.id);
  await page.getByRole('cell', { name: fresh?.sheet.start?.weights, exact: true }).waitFor();

  await page.getByRole('navigation', { name: 'Problems' }).getByRole('link').last().click();
  await page.getByRole('cell', { name: '7 1 3 1' }).waitFor();
  expect(now.map(({ position, fixed }) => [position, fixed]).sort()).toEqual([
    [1, false],
    [2, true],
  ]);
  expect(await page.getByRole('button', { name: 'New numbers' }).count()).toBe(0);
  const refused = await student.post(`/variants/${now.find(({ fixed }) => fixed)?.id}/fresh`);
  expect(refused.status).toBe(409);
  expect(refused.text).toContain('Only a generated problem of a practice set');
});
