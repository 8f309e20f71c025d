import { expect, test } from '@jest/globals';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { button, drawnSample, field, saved } from '../support/set-builder.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const MARKUP = '<img src=x onerror=alert(1)> & <b>Homework</b>';

test('an instructor goes from an empty course to a published set', async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}`);
  await page.getByRole('link', { name: 'Upload a roster' }).waitFor();
  await expectSound(page, 'sets-empty');
  const student = await room.add();
  await button(page, 'Make a set').click();
  await expectSound(page, 'sets-new');
  await button(page, /^Start from scratch/).click();
  await field(page, 'Title').fill(MARKUP);
  await expectSound(page, 'builder-empty');

  await button(page, /^Huffman table/).click();
  await field(page, 'Size').fill('1');
  await page.locator('.field', { hasText: 'Size' }).getByText('fewer than 2').waitFor();
  await button(page, 'Save draft').click();
  await page.getByText(/Not saved.*fewer than 2/).waitFor();
  await field(page, 'Size').fill('5');
  await field(page, 'Each row shows').selectOption('The picks and their sum');
  const first = await drawnSample(page).innerText();
  await button(page, 'Another sample').click();
  expect(await drawnSample(page).innerText()).not.toBe(first);
  await field(page, 'Due').fill('2037-03-01');
  await page.getByText('Late answers', { exact: true }).click();
  await button(page, 'Add a late step').click();
  await field(page, 'Attempts for each problem').fill('3');
  await page.getByText('Late answers earn 80% up to 1 day late, and then it closes.').waitFor();
  await expectSound(page, 'builder');

  await button(page, 'Duplicate: problem 1').click();
  await page.locator('button:enabled', { hasText: 'Use it for everybody' }).click();
  await field(page, 'Weights').fill('7, 1, 3, 1');
  await field(page, 'Points of problem 2').fill('2.5');
  await button(page, 'Move up: problem 2').click();
  await button(page, 'Remove: problem 2').click();
  await button(page, 'Bring back problem 2').click();

  await page.getByRole('link', { name: 'Problem sets' }).first().click();
  await page.getByRole('link', { name: 'Go on editing' }).click();
  await page.reload();
  await page.getByText('Your unsaved changes are back.').waitFor();
  const set = await saved(page, administrator());
  expect(set).toMatchObject({
    title: MARKUP,
    dueAt: '2037-03-01T22:59:00.000Z',
    maxAttempts: 3,
    lateCredit: [{ days: 1, credit: 0.8 }],
    problems: [
      { points: 2.5, problem: { weights: [7, 1, 3, 1], layout: 'pairs' } },
      { points: 10, options: { size: 5, layout: 'pairs' } },
    ],
  });
  await expectSound(page, 'set-draft');

  await button(page, 'Publish').click();
  await expectSound(page, 'set-publish');
  await page.getByRole('dialog').getByRole('button', { name: 'Publish' }).click();
  await page.getByRole('link', { name: 'hand out the students’ links' }).waitFor();
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(MARKUP);
  await expectSound(page, 'set-published');
  expect(await student.all(`/problem-sets/${set.id}/variants`)).toHaveLength(2);

  await page.getByRole('link', { name: 'Problem sets' }).first().click();
  await page.getByText('2 problems · 12.5 points').waitFor();
  expect(await page.getByRole('link', { name: MARKUP }).count()).toBe(1);
  expect(await page.getByText('not saved').count()).toBe(0);
  await expectLoadingAndError(page, /v1\/courses\/.*problem-sets/);
});

test("times are the course's, whatever the zone of the browser", async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const setId = await room.published({ closesAt: '2037-12-01' });
  const path = `/courses/${room.id}/sets/${setId}/edit`;
  const page = await openAs(open, browser, path, { timezoneId: 'Pacific/Auckland' });
  expect(await field(page, 'Closes, time of day').inputValue()).toBe('23:59');
  await field(page, 'Opens').fill('2037-07-01');
  await field(page, 'Due').fill('2037-03-29');
  await field(page, 'Due, time of day').fill('02:30');
  await button(page, 'Save').click();
  await page.locator('.field-error', { hasText: 'the clocks skip it' }).waitFor();
  await field(page, 'Due').fill('');
  await field(page, 'Due').fill('2037-10-25');
  await button(page, 'Save').click();
  await button(page, 'The later').waitFor();
  await expectSound(page, 'policy');
  await button(page, 'The later').click();
  expect(await saved(page, administrator())).toMatchObject({
    opensAt: '2037-06-30T22:00:00.000Z',
    dueAt: '2037-10-25T01:30:00.000Z',
    closesAt: '2037-12-01T22:59:59.999Z',
  });
  await page.getByText(/is due on Sun,? 25 Oct 2037, 0?2:30/).waitFor();
  await page.goto(administrator().url + path);
  await expectLoadingAndError(page, /v1\/kinds/);
});
