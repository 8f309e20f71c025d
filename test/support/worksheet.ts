import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import type { Variant } from '#courses';
import type { Sheet } from '#engine';
import { BrowserClient } from './browser-client.js';
import { type Open, openAs } from './browser.js';
import { Classroom } from './classroom.js';
import type { Client } from './client.js';

type Cells = Record<string, string | number | undefined>;
export interface Table {
  rows: Cells[];
  fields?: Cells;
}

export function cellOf(page: Page, row: number, label: string): Locator {
  return page.getByRole('textbox', { name: `Row ${row}, ${label}`, exact: true });
}

/** Types an answer into the grid, adding rows to an open table as it needs them. */
export async function fillSheet(page: Page, sheet: Sheet, answer: Table): Promise<void> {
  await page.getByRole('table', { name: 'Your table' }).waitFor();
  for (const [index, cells] of answer.rows.entries()) {
    const given = sheet.given.find(({ row }) => row === index + 1)?.cells ?? {};
    for (const { key, label, headings } of sheet.columns.filter((slot) => !(slot.key in given))) {
      // By attribute, which is far quicker than by role in a long table.
      // A whole list that is put in the first of its boxes fills the others.
      const name = [`Row ${index + 1}`, label, ...(headings?.slice(0, 1) ?? [])].join(', ');
      const cell = page.locator(`textarea[aria-label=${JSON.stringify(name)}]`);
      if (sheet.rows === null && (await cell.count()) === 0) {
        await page.getByRole('button', { name: 'Add a row' }).click();
      }
      await cell.fill(String(cells[key] ?? ''));
    }
  }
  for (const { key, label, headings } of sheet.fields) {
    const name = headings ? `${label}, ${headings[0]}` : label;
    await page.getByLabel(name, { exact: true }).fill(String(answer.fields?.[key] ?? ''));
  }
}

export function handInButton(page: Page): Locator {
  return page.getByRole('button', { name: 'Hand in', exact: true });
}

/** Hands the grid in, says yes to any warning, and waits for the attempt's table. */
export async function handIn(page: Page): Promise<void> {
  await handInButton(page).click();
  const yes = page.getByRole('button', { name: 'Yes, hand it in' });
  await yes.or(attemptTable(page)).waitFor();
  if (await yes.isVisible()) await yes.click();
  await attemptTable(page).waitFor();
}

export function attemptTable(page: Page): Locator {
  return page.getByRole('table', { name: /^(Marked table|Table as handed in)$/ });
}

/** The word beside each row of the attempt that is shown. */
export async function verdictsOf(page: Page): Promise<string[]> {
  await attemptTable(page).waitFor();
  return attemptTable(page).locator('.verdict').allInnerTexts();
}

/** What is in the grid's cells, row by row. */
export async function gridOf(page: Page): Promise<string[][]> {
  const grid = page.getByRole('table', { name: 'Your table' });
  await grid.waitFor();
  return grid
    .locator('tr:has(textarea)')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('textarea')].map(({ value }) => value)),
    );
}

/** Sends a paste to a cell as the browser does. The real clipboard is shared by parallel tests. */
export async function pasteInto(cell: Locator, text: string): Promise<void> {
  await cell.focus();
  await cell.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    element.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

/** A new course with one published set, and a student who is signed in. */
export async function enrolled(administrator: Client, open: Open, set: object = {}) {
  const room = await Classroom.open(administrator);
  const student = await room.add();
  const setId = await room.published(set);
  const browser = await BrowserClient.following(await room.linkFor(student.id));
  const variants = await administrator.all<Variant>(`/problem-sets/${setId}/variants`);
  const [variant] = variants.sort((a, b) => a.position - b.position);
  if (!variant) throw new Error('This set has no variants.');
  const visit = (path = `/sets/${setId}`, options?: BrowserContextOptions) =>
    openAs(open, browser, `/courses/${room.id}${path}`, options);
  const submissions = () => student.all(`/variants/${variant.id}/submissions`);
  return { room, student, browser, setId, variant, variants, visit, submissions };
}
