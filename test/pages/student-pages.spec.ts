import { expect, test } from '@jest/globals';
import { BrowserClient } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, ONE_SLIP, SMALL_PROBLEM } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';
import { enrolled, fillSheet, handIn, handInButton, verdictsOf } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const hoursOn = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();

test('the list shows deadlines in the own time zone, extensions, attempts and scores', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const browser = await BrowserClient.following(await room.linkFor(student.id));
  const page = await openAs(open, browser, `/courses/${room.id}`, { timezoneId: 'Asia/Tokyo' });
  await page.getByText('There are no problem sets yet').waitFor();
  await expectSound(page, 'student-sets-empty');

  const problems = [
    { problem: SMALL_PROBLEM, points: 6 },
    { kind: 'activity-selection', points: 4 },
    { kind: 'knapsack-01', points: 2 },
  ];
  const current = await room.published({
    problems,
    dueAt: '2099-01-10T12:00:00Z',
    maxAttempts: 3,
    lateCredit: [
      { days: 1, credit: 0.8 },
      { days: 2, credit: 0.5 },
    ],
  });
  await administrator().ok('PUT', `/problem-sets/${current}/extensions/${student.id}`, {
    dueAt: '2099-01-12T12:00:00Z',
  });
  await student.submit((await student.firstVariant(current)).id, ONE_SLIP);
  const coming = await room.published({ title: 'Homework 2', opensAt: hoursOn(24) });
  await room.published({ title: 'Warm-up', dueAt: hoursOn(-24), solutionsAt: hoursOn(24) });
  await room.published({ title: 'Drill', practice: true });

  await expectLoadingAndError(page, /\/work$/);
  const card = await page.getByRole('article', { name: 'Homework 1' }).innerText();
  expect(card).toMatch(/Extension\s+Due Mon,? 12 Jan 2099, 21:00 GMT\+9/);
  expect(card).toMatch(/earn 80% until Tue,? 13 Jan 2099.*, then 50% until Wed,? 14 Jan 2099/);
  expect(card).toMatch(/5 \/ 12 points[^]*Huffman table\s+2 attempts left\s+5 \/ 6/);
  expect(await page.getByRole('heading', { level: 2 }).allInnerTexts()).toEqual([
    ...['Open', 'Practice', 'Coming up', 'Closed'],
  ]);
  await expectSound(page, 'student-sets');

  await page.getByRole('link', { name: 'Homework 1' }).click();
  await page.getByRole('heading', { name: '2. Activity selection' }).waitFor();
  await handInButton(page).waitFor();
  await expectSound(page, 'student-set');
  await expectLoadingAndError(page, /\/variants\?/);
  await expectLoadingAndError(page, /\/draft$/);

  for (const [path, text] of [
    [coming, 'This set is not open yet'],
    [`${current}/9`, 'This set has no such problem'],
    ['withdrawn', 'This set is not available'],
  ] as const) {
    await page.goto(`${browser.url}/courses/${room.id}/sets/${path}`);
    await page.getByText(text).waitFor();
    await expectSound(page, `student-${text.split(' ').at(-1)}`);
  }
});

test('a set opens by itself when its time comes', async () => {
  const { visit, setId } = await enrolled(administrator(), open, { opensAt: hoursOn(1) });
  const page = await visit();
  await page.clock.install();
  await page.reload();
  await page.getByText('This set is not open yet').waitFor();
  await administrator().ok('PATCH', `/problem-sets/${setId}`, { opensAt: hoursOn(-1) });
  await page.clock.fastForward('01:00:01');
  await handInButton(page).waitFor();
  expect(await page.getByText('This set is not open yet').count()).toBe(0);
});

test.each([
  ['none', [], 'Its marks are shown when the set closes.'],
  ['score', [], 'This set shows your score, but not which rows are wrong.'],
  ['first-wrong-row', ['Correct', 'Wrong'], 'only up to your first mistake'],
])('feedback %s says what it holds back', async (feedback, verdicts, text) => {
  const { student, variant, visit } = await enrolled(administrator(), open, {
    feedback,
    dueAt: hoursOn(24),
  });
  await student.submit(variant.id, ONE_SLIP);
  const page = await visit();
  await page.getByText(text).waitFor();
  expect(await verdictsOf(page)).toEqual(verdicts);
  await page.getByRole('cell', { name: '20', exact: true }).waitFor();
  expect(await page.getByText('83.3%').count()).toBe(feedback === 'none' ? 0 : 1);
  await expectSound(page, `feedback-${feedback}`);
});

test('a blank, late or last answer gets a word first, and its credit is explained', async () => {
  const { variant, visit, submissions } = await enrolled(administrator(), open, {
    dueAt: hoursOn(-1),
    lateCredit: [{ days: 1, credit: 0.5 }],
    maxAttempts: 1,
  });
  const page = await visit();
  await handInButton(page).dblclick();
  const dialog = page.getByRole('dialog', { name: 'Hand in now?' });
  await dialog.waitFor();
  expect(await dialog.locator('p').allInnerTexts()).toEqual([
    'Your sheet is blank, and still counts as an attempt.',
    'This is your only attempt.',
    'The deadline has passed, so this answer earns 50% of its score.',
  ]);
  await expectSound(page, 'hand-in-warning');
  await dialog.getByRole('button', { name: 'Keep working' }).click();
  expect(await submissions()).toEqual([]);

  await fillSheet(page, variant.sheet, ONE_SLIP);
  await handIn(page);
  await page.getByText('It came late, so it earns 50% of the 83.3% that it was marked.').waitFor();
  await expectSound(page, 'late');
  await page.getByRole('button', { name: 'Your table' }).click();
  await page.getByText('You have used all your attempts.').waitFor();
});

test('missing and extra rows, a regrade, a review and a dropped problem are explained', async () => {
  const { variant, visit, student, setId, room } = await enrolled(administrator(), open, {
    problems: [{ problem: { kind: 'huffman-table', weights: [1, 2, 4, 8, 16, 32] }, points: 10 }],
  });
  const rows = ['3 4 8 16 32,3', '3 4 8 16 32,3', '7 8 16 32,11', '31 32,57', '63,120'];
  await student.submit(variant.id, ['weights,total', ...rows].join('\n'));
  const regrade = await previewRegrade(administrator(), setId, { carriedCredit: 0.5 });
  await applyRegrade(administrator(), regrade, true);

  const page = await visit();
  expect(await verdictsOf(page)).toEqual([
    ...['Correct', 'Extra', 'Wrong', 'Missing', 'Follows', 'Follows'],
  ]);
  await page.getByText(/Marked again on .* Until then it was marked/).waitFor();
  await page.getByText('but keeps its higher score').waitFor();
  await page.getByRole('button', { name: 'Ask for a review' }).click();
  await page.keyboard.type('Row 2 was pasted twice.');
  await expectSound(page, 'ask-review');
  await page.getByRole('button', { name: 'Send' }).click();
  await page.getByText('Waiting for staff').waitFor();

  const [review] = await administrator().all<{ id: string }>(`/courses/${room.id}/reviews`);
  await administrator().ok('POST', `/courses/${room.id}/reviews/${review?.id}/answer`, {
    message: 'Agreed, that was a slip of the hand.',
    score: 0.75,
  });
  await page.reload();
  await page.getByText('Agreed, that was a slip of the hand.', { exact: true }).waitFor();
  await page.getByText('Staff set your score on this problem to 75%').waitFor();
  const notice = page.getByText('Staff answered your review request');
  await notice.waitFor();
  await expectSound(page, 'reviewed');
  await page.getByRole('link', { name: 'Your problem sets' }).click();
  await page.getByRole('heading', { name: 'Your problem sets' }).waitFor();
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.goBack();
  await page.getByText('Staff set your score').waitFor();
  expect(await notice.count()).toBe(0);

  await administrator().ok('PATCH', `/problem-sets/${setId}/problems/1`, { dropped: true });
  await page.reload();
  await page.getByText('This problem was dropped.').waitFor();
});

test('a student is told how to get back in before signing out', async () => {
  const page = await (await enrolled(administrator(), open)).visit();
  await page
    .getByRole('banner')
    .getByRole('button', { name: /^(Student|Member)/ })
    .click();
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByText('You have no password here.').waitFor();
  await expectSound(page, 'sign-out');
  await page.getByRole('button', { name: 'Yes, sign out' }).click();
  await page.getByText('need no password').waitFor();
});
