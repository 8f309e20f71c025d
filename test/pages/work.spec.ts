import { expect, test } from '@jest/globals';
import { openAs, sharedBrowser } from '../support/browser.js';
import { ONE_SLIP, homework, table } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const MARKUP = '<img src=x onerror="alert(1)">';

test("an instructor reads a student's attempts, overrides a score and grants an extension", async () => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    dueAt: '2025-03-01T23:59',
    lateCredit: [{ credit: 0.5 }],
  });
  await administrator().ok('PATCH', `/courses/${room.id}/members/${student.id}`, { name: MARKUP });
  await student.submit(variantId, table(3, 8, 20));
  await student.submit(variantId, ONE_SLIP);
  await student.ok('PUT', `/variants/${variantId}/draft`, { rows: [{ weights: MARKUP }] });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/students/${student.id}`, {
    timezoneId: 'Asia/Tokyo',
  });

  await page.getByRole('heading', { name: MARKUP }).waitFor();
  await page.getByText('Late: 50% credit').waitFor();
  await page.getByLabel('Attempt', { exact: true }).selectOption({ index: 0 });
  await page.getByRole('row', { name: /^1 .*Wrong/ }).waitFor();
  await page.getByText('Saved draft').click();
  await page.getByRole('cell', { name: MARKUP }).waitFor();
  await page.getByText('Their problem, and a solution').click();
  await page.getByRole('cell', { name: '19', exact: true }).waitFor();
  await expectSound(page, 'student-work');

  await page.getByRole('button', { name: 'Grant extension' }).click();
  await page.getByLabel('New deadline').fill('2099-07-01T12:00');
  await expectSound(page, 'extension');
  await page.getByRole('dialog').getByRole('button', { name: 'Grant extension' }).click();
  await page.getByText('8.33 of 10 points').first().waitFor();
  expect(await administrator().all(`/problem-sets/${setId}/extensions`)).toMatchObject([
    { dueAt: '2099-07-01T10:00:00.000Z' },
  ]);

  await page.getByRole('button', { name: 'Override score' }).click();
  await page.getByLabel('New points, of 10').fill('9.5');
  await page.getByLabel('Reason').fill('Only a slip of the pen');
  await expectSound(page, 'override');
  await page.getByRole('button', { name: 'Override', exact: true }).click();
  await page.getByText('The answers earned 8.33.').waitFor();
  expect(await room.pointsOf(student)).toBe(9.5);
  await page.getByRole('button', { name: 'Take the override back' }).click();
  await page.getByText('Overridden.').waitFor({ state: 'detached' });
  expect(await room.pointsOf(student)).toBe(8.33);
  await expectLoadingAndError(page, /\/work$/);
});

test('an assistant answers a review request, and cannot grant an extension', async () => {
  const { room, student, variantId } = await homework(administrator());
  const { body } = await student.submit(variantId, ONE_SLIP);
  await student.ok('POST', `/submissions/${body.id}/reviews`, { message: MARKUP });
  const { browser } = await room.invite('assistant');
  const page = await openAs(open, browser, `/courses/${room.id}/reviews`);
  await page.getByText(MARKUP).waitFor();
  await expectSound(page, 'reviews');

  await page.getByRole('button', { name: 'Look and answer' }).click();
  await page.getByLabel('Your answer').fill('Agreed.');
  await page.getByLabel('New points, of 10').fill('10');
  await expectSound(page, 'review-answer');
  await page.getByRole('button', { name: 'Send answer' }).click();
  await page.getByText('No open requests').waitFor();
  expect(await room.pointsOf(student)).toBe(10);
  await expectSound(page, 'reviews-empty');
  await expectLoadingAndError(page, /reviews.*limit=1000/);

  await page.getByLabel('Show').selectOption('answered');
  await page.getByRole('link', { name: 'Member 1' }).click();
  await page.getByRole('button', { name: 'Override score' }).waitFor();
  expect(await page.getByRole('button', { name: 'Grant extension' }).count()).toBe(0);
});
