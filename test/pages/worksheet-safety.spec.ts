import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Draft } from '#courses';
import { markAsLaunched, sharedBrowser } from '../support/browser.js';
import { RIGHT } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import {
  attemptTable,
  cellOf,
  enrolled,
  fillSheet,
  gridOf,
  handIn,
  handInButton,
} from '../support/worksheet.js';

const { site, administrator } = sharedServer();
const open = sharedBrowser();

const DRAFT = /\/draft$/;
const first = (page: Page) => cellOf(page, 1, 'Weights left');
const saved = (page: Page) => page.getByText('Draft saved').waitFor();
const keptHere = (page: Page) => page.getByText('Saved on this device only').waitFor();

async function onServer(variant: { id: string }): Promise<unknown> {
  const { answer } = await administrator().ok<Draft>('GET', `/variants/${variant.id}/draft`);
  return answer?.rows[0]?.weights;
}

test('a draft survives a reload, a dropped connection and an expired sign-in', async () => {
  const { variant, visit, room, student } = await enrolled(administrator(), open);
  const page = await visit();
  await first(page).fill('at once');
  await page.reload();
  expect(await first(page).inputValue()).toBe('at once');
  await saved(page);
  expect(await onServer(variant)).toBe('at once');
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]);

  await page.context().setOffline(true);
  await first(page).fill('offline');
  await keptHere(page);
  await expectSound(page, 'offline');
  await page.context().setOffline(false);
  await saved(page);
  expect(await onServer(variant)).toBe('offline');

  await site.sql(`UPDATE tokens SET expires_at = '2020-01-01' WHERE kind = 'session'`);
  await first(page).fill('expired');
  const dialog = page.getByRole('dialog', { name: 'Your sign-in has ended' });
  await dialog.getByLabel('Your sign-in link').fill(await room.linkFor(student.id));
  await dialog.getByRole('button', { name: 'Sign in' }).click();
  await saved(page);
  expect(await onServer(variant)).toBe('expired');
  await page.reload();
  expect(await first(page).inputValue()).toBe('expired');
});

test('an older copy never overwrites a newer one, whatever the clock of its device', async () => {
  const { variant, visit } = await enrolled(administrator(), open);
  const laptop = await visit();
  await laptop.clock.setSystemTime(Date.now() + 3_600_000);
  await laptop.reload();
  await first(laptop).waitFor();
  await laptop.route(DRAFT, (route) => route.abort());
  await first(laptop).fill('older');
  await keptHere(laptop);

  const phone = await visit();
  await first(phone).fill('newer');
  await saved(phone);
  await laptop.unroute(DRAFT);
  await laptop.getByText('also changed in another window').waitFor();
  expect(await first(laptop).inputValue()).toBe('newer');
  expect(await onServer(variant)).toBe('newer');
  await expectSound(laptop, 'two-copies');

  await laptop.getByRole('button', { name: 'Use the older copy' }).click();
  await saved(laptop);
  expect(await onServer(variant)).toBe('older');
});

test('in a frame with no storage, a draft is saved and the sheet handed in', async () => {
  const { variant, room, student, setId } = await enrolled(administrator(), open);
  const { url } = administrator();
  const page = await open(`${url}/health`);
  await page.addInitScript(() => {
    for (const area of ['localStorage', 'sessionStorage']) {
      Object.defineProperty(window, area, {
        get: () => {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    }
  });
  const src = `${url}/courses/${room.id}/sets/${setId}#session=${student.token}`;
  await markAsLaunched(page.context(), src);
  const body = `<iframe src="${src}" width="760" height="600"></iframe>`;
  await page.route(`${url}/lms`, (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto(`${url}/lms`);
  const frame = page.frameLocator('iframe');
  await frame.getByLabel('Row 1, Weights left').fill('7 3 2');
  await frame.getByText('Draft saved').waitFor();
  expect(await onServer(variant)).toBe('7 3 2');
  await frame.getByRole('button', { name: 'Hand in' }).click();
  await frame.getByRole('heading', { name: 'Attempt 1' }).waitFor();
});

test('a double click sends once, and a repeat costs no attempt', async () => {
  const { variant, visit, submissions } = await enrolled(administrator(), open);
  const page = await visit();
  let sent = 0;
  page.on('request', (request) => {
    if (request.method() === 'POST' && request.url().endsWith('/submissions')) sent++;
  });
  await fillSheet(page, variant.sheet, RIGHT);
  await handInButton(page).dblclick();
  await attemptTable(page).waitFor();
  expect(sent).toBe(1);

  await page.getByRole('button', { name: 'Your table' }).click();
  await first(page).fill('2, 3, 7');
  await handIn(page);
  await page.getByText('it cost no attempt').waitFor();
  expect(await submissions()).toHaveLength(1);
});

test('a retry after a lost reply has the same key, and gets the result of the last attempt', async () => {
  const { variant, visit, submissions } = await enrolled(administrator(), open, { maxAttempts: 1 });
  const page = await visit();
  const keys: unknown[] = [];
  await page.route(/\/submissions$/, async (route) => {
    if (keys.push(route.request().headers()['idempotency-key']) > 1) return route.continue();
    await route.fetch();
    await route.abort();
  });
  await fillSheet(page, variant.sheet, RIGHT);
  await handInButton(page).click();
  await page.getByText('This is your only attempt.').waitFor();
  await page.getByRole('button', { name: 'Yes, hand it in' }).click();
  await page.getByText('Your answer may not have arrived.').waitFor();
  await expectSound(page, 'lost-reply');
  await handIn(page);
  await page.getByText('Everything is right.').waitFor();
  expect(keys).toEqual([expect.any(String), keys[0]]);
  expect(await submissions()).toHaveLength(1);
});

test('an answer that the grader fails on is kept, and one that comes too late stays a draft', async () => {
  const { variant, visit, setId } = await enrolled(administrator(), open);
  const page = await visit();
  await fillSheet(page, variant.sheet, RIGHT);
  await site.withFault('grader-throws', () => handIn(page));
  await page.getByText('Your answer is stored, but Stepmark failed to mark it.').waitFor();
  await expectSound(page, 'unscored');

  await page.getByRole('button', { name: 'Change this answer' }).click();
  await first(page).fill('7 4 1');
  expect((await gridOf(page))[1]).toEqual(['7 5', '7']);
  await administrator().ok('PATCH', `/problem-sets/${setId}`, { dueAt: '2020-01-01T00:00:00Z' });
  await handInButton(page).click();
  await page.getByText('The set closed before this answer arrived.').waitFor();
  await page.getByRole('cell', { name: '7 4 1' }).waitFor();
  await expectSound(page, 'closed');
});
