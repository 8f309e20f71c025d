import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { SetSummary } from '#courses';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();
const open = sharedBrowser();

async function openIn(room: Classroom, path: string, role = 'instructor'): Promise<Page> {
  return openAs(open, (await room.invite(role)).browser, `/courses/${room.id}${path}`);
}

async function click(page: Page, ...names: (string | RegExp)[]): Promise<void> {
  for (const name of names) await page.getByRole('button', { name, exact: true }).click();
}

async function confirm(page: Page, name: string): Promise<void> {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

test('a ready-made set is exported, imported, copied to another course and deleted', async () => {
  const [room, other] = [
    await Classroom.open(administrator()),
    await Classroom.open(administrator()),
  ];
  const { browser, email } = await room.invite('instructor');
  await other.invite('instructor', email);
  const page = await openAs(open, browser, `/courses/${room.id}`);
  await click(page, 'New set', /^Greedy algorithms/);
  const download = page.waitForEvent('download');
  await click(page, 'More', 'Export as a file');
  const buffer = readFileSync(await (await download).path());
  await click(page, 'More', 'Delete…');
  await confirm(page, 'Delete');

  await click(page, 'New set');
  const file = { name: 'set.json', mimeType: 'application/json' };
  await page.locator('[type=file]').setInputFiles({ ...file, buffer: Buffer.from('{}') });
  await page.getByText('not a problem set that Stepmark exported').waitFor();
  await page.locator('[type=file]').setInputFiles({ ...file, buffer });
  await click(page, 'More', 'Copy…');
  await page.getByRole('dialog').getByLabel('Course').selectOption(other.id);
  await expectSound(page, 'set-copy');
  await confirm(page, 'Copy');
  await page.waitForURL(new RegExp(other.id));
  const titlesIn = async ({ id }: Classroom) =>
    (await administrator().all<SetSummary>(`/courses/${id}/problem-sets`)).map((set) => set.title);
  expect(await titlesIn(room)).toEqual(['Greedy algorithms']);
  expect(await titlesIn(other)).toEqual(['Greedy algorithms (copy)']);
});

test('a failed publish is tried again, and an unopened set is unpublished', async () => {
  const room = await Classroom.open(administrator());
  await room.add();
  const setId = await room.draft();
  await site.withFault('check-fails', () => room.publish(setId));
  const page = await openIn(room, `/sets/${setId}`);
  await page.getByText('Publishing failed, and').waitFor();
  await expectSound(page, 'set-failed');
  await click(page, 'Try again');
  await page.getByText('No student has opened it yet.').waitFor();
  await click(page, 'More', 'Unpublish…');
  await confirm(page, 'Unpublish');
  expect(await room.outcome(setId)).toMatchObject({ status: 'draft' });
  await expectLoadingAndError(page, new RegExp(`v1/problem-sets/${setId}$`));
});

test('the page follows publishing to its end', async () => {
  const room = await Classroom.open(administrator());
  await room.addStudents(3);
  const setId = await room.draft();
  const page = await openIn(room, `/sets/${setId}`);
  // Taken before publishing starts, so that no worker can finish first.
  const holder = await site.connect();
  await holder.query('BEGIN; LOCK variants IN SHARE MODE');
  try {
    await administrator().ok('POST', `/problem-sets/${setId}/publish`);
    await page.reload();
    expect(await page.getByRole('progressbar').getAttribute('max')).toBe('3');
    await expectSound(page, 'set-publishing');
  } finally {
    await holder.end();
  }
  await page.getByText('No student has opened it yet.').waitFor();
});

test('unscored answers, points, dropping and extensions of a published set', async () => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    dueAt: '2037-03-01',
  });
  await site.withFault('grader-throws', () => student.submit(variantId, RIGHT));
  const page = await openIn(room, `/sets/${setId}`);
  await page.getByRole('link', { name: 'Member 1' }).waitFor();
  await expectSound(page, 'set-unscored');
  await click(page, 'Try again');
  await page.getByText('1 answer marked.').waitFor();

  await click(page, 'Change problem 1', 'Change points…');
  await page.getByRole('textbox', { name: 'Points' }).fill('4');
  await confirm(page, 'Save');
  expect(await room.pointsOf(student)).toBe(4);
  await click(page, 'Change problem 1', 'Drop…');
  await confirm(page, 'Drop');
  expect(await room.pointsOf(student)).toBe(0);
  await click(page, 'Change problem 1', 'Restore…');
  await confirm(page, 'Restore');
  expect(await room.pointsOf(student)).toBe(4);

  await page.getByRole('link', { name: 'Extensions' }).click();
  await click(page, 'Grant an extension');
  await page.getByRole('dialog').getByRole('combobox').selectOption(student.id);
  await page.getByLabel('New deadline').fill('2037-03-05T12:00');
  await page.getByLabel('Reason').fill('<i>Illness</i>');
  await confirm(page, 'Grant extension');
  await page.getByRole('cell', { name: '<i>Illness</i>' }).waitFor();
  await expectSound(page, 'set-extensions');
  await click(page, 'Change the extension of Member 1', 'Withdraw…');
  await confirm(page, 'Withdraw');
  expect(await administrator().all(`/problem-sets/${setId}/extensions`)).toEqual([]);
  await expectLoadingAndError(page, /v1\/.*extensions/);
});

test('a regrade is previewed, spares a student on request, and is applied', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  await student.submit(variantId, ONE_SLIP);
  const page = await openIn(room, `/sets/${setId}/regrade`);
  await page.getByLabel('Follow-on credit').fill('0');
  await expectSound(page, 'regrade');
  await click(page, 'Preview the regrade');
  await page.getByRole('row', { name: 'Member 1 8.33 8.33 Kept' }).waitFor();
  await page.getByLabel('Never lower a score').uncheck();
  await page.getByRole('row', { name: 'Member 1 8.33 6.67 −1.66' }).waitFor();
  await expectSound(page, 'regrade-preview');
  expect(await room.pointsOf(student)).toBe(8.33);
  await click(page, 'Apply the regrade');
  await page.getByText('Who moved').click();
  await page.getByRole('row', { name: 'Member 1 8.33 6.67' }).waitFor();
  expect(await room.pointsOf(student)).toBe(6.67);
  await expectSound(page, 'regrade-applied');
  await expectLoadingAndError(page, /v1\/.*regrades\?/);
});

test('an assistant answers the student view, and has no control that changes a set', async () => {
  const room = await Classroom.open(administrator());
  await room.add();
  const problems = [{ problem: SMALL_PROBLEM }, { kind: 'activity-selection' }];
  const setId = await room.published({ problems, feedback: 'first-wrong-row' });
  await room.draft({ title: 'Exam', dueAt: '2037-03-01T12:00' });
  const page = await openIn(room, '', 'assistant');
  await page.getByText('2 problems').waitFor();
  await expectSound(page, 'sets');
  expect(await page.getByRole('main').getByRole('button').count()).toBe(0);
  await page.getByRole('link', { name: 'Homework 1' }).click();
  await click(page, 'More');
  expect(await page.getByRole('main').getByRole('button').allInnerTexts()).toEqual([
    'More',
    'Export as a file',
  ]);

  await page.getByRole('link', { name: 'Student view' }).click();
  await page.getByText('Students get no checks or hints in this set.').waitFor();
  await click(page, 'Fill in the solution');
  const totals = page.getByRole('textbox', { name: /total/i });
  await totals.nth(1).fill('what?');
  await click(page, 'Mark my answer');
  await page.locator('[aria-invalid]:focus').waitFor();
  await totals.nth(1).fill('8');
  await totals.nth(2).fill('20');
  await click(page, 'Mark my answer');
  await page.getByText('Score: 83.3%').waitFor();
  expect(await page.locator('tr[data-verdict]').count()).toBe(2);
  await page.getByLabel('Show all the marks').check();
  expect(await page.locator('tr[data-verdict=carried]').count()).toBe(1);
  await expectSound(page, 'student-view');
  await page.getByRole('link', { name: '2 Activity selection' }).click();
  await click(page, 'Another variant', 'Solution');
  await page.getByRole('heading', { name: '2. Activity selection' }).waitFor();
  expect(await administrator().all(`/problem-sets/${setId}/submissions`)).toEqual([]);
  await expectLoadingAndError(page, /v1\/samples/);
});
