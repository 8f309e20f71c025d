import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Variant } from '#courses';
import type { Solution } from '#engine';
import { kinds } from '#problems';
import { sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { attemptTable, cellOf, enrolled, fillSheet, handIn } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const FIRST_LOAD_BYTES = 200_000;

const solutionOf = ({ id }: Variant) =>
  administrator().ok<Solution>('GET', `/variants/${id}/solution`);

/** Every byte of every reply so far, with fonts, data and headers. */
async function bytesTransferred(page: Page): Promise<number> {
  await page.waitForLoadState('networkidle');
  return page.evaluate(() =>
    (performance.getEntries() as PerformanceResourceTiming[]).reduce(
      (total, { transferSize = 0 }) => total + transferSize,
      0,
    ),
  );
}

test.each(kinds.map(({ id }) => id))('a student completes %s in the grid', async (kind) => {
  const { variant, visit, room, student } = await enrolled(administrator(), open, {
    problems: [{ kind, points: 4 }],
  });
  const page = await visit();
  await fillSheet(page, variant.sheet, (await solutionOf(variant)).answer);
  await page.getByText('All that you have typed can be read.').waitFor();
  await expectSound(page, `kind-${kind}`);
  await handIn(page);
  await page.getByText('Everything is right.').waitFor();
  expect(await room.pointsOf(student)).toBe(4);
});

test('the first load of a worksheet with a picture stays within its size', async () => {
  const { visit } = await enrolled(administrator(), open, { problems: [{ kind: 'heap-trace' }] });
  const page = await visit();
  await cellOf(page, 1, 'Heap').waitFor();
  await page.locator('.picture svg').first().waitFor();
  const bytes = await bytesTransferred(page);
  console.log(
    bytes,
    await page.evaluate(() =>
      (performance.getEntries() as PerformanceResourceTiming[])
        .filter((e) => e.transferSize)
        .map((e) => e.name.split('/').at(-1) + ' ' + e.transferSize)
        .join('\n'),
    ),
  );
  expect(bytes).toBeGreaterThan(FIRST_LOAD_BYTES / 2);
  expect(bytes).toBeLessThan(FIRST_LOAD_BYTES);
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

test('every kind has a walkthrough beside the own table, and practice has new numbers', async () => {
  const { variants, visit, student, setId } = await enrolled(administrator(), open, {
    practice: true,
    problems: kinds.map(({ id }) => ({ kind: id })),
  });
  const page = await visit();
  const problems = page.getByRole('navigation', { name: 'Problems' }).getByRole('link');
  for (const variant of variants) {
    const { answer, steps } = await solutionOf(variant);
    await student.submit(variant.id, { rows: answer.rows.slice(0, 1) });
    await problems.nth(variant.position - 1).click();
    await page
      .getByRole('heading', { name: `${variant.position}. ${variant.sheet.title}` })
      .waitFor();
    await page.getByRole('button', { name: 'Solution' }).click();
    await page.getByRole('button', { name: 'Next step' }).click();
    await page.getByText(`Step 1 of ${steps.length}. ${steps[0]}`).waitFor();
    await page.locator('.walkthrough .picture svg').first().waitFor();
    if (variant.position > 1) await page.getByRole('table', { name: 'Your table' }).waitFor();
    if (variant.position <= 2 || process.env.SCREENSHOTS) {
      await expectSound(page, `solution-${variant.problem.kind}`);
    }
  }

  await problems.first().click();
  await page.getByRole('button', { name: 'New numbers' }).click();
  await page.getByRole('button', { name: /^Attempts/ }).waitFor({ state: 'detached' });
  const now = await student.all<Variant>(`/problem-sets/${setId}/variants`);
  const fresh = now.find(({ position }) => position === 1);
  expect(fresh?.id).not.toBe(variants[0]?.id);
  await page.getByRole('cell', { name: fresh?.sheet.start?.weights, exact: true }).waitFor();
});
