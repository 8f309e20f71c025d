import { expect, test } from '@jest/globals';
import { openProblem } from '#problems';
import { openAs, sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { attemptTable, enrolled, fillSheet, handIn, verdictsOf } from '../support/worksheet.js';

const { administrator, site } = sharedServer();
const open = sharedBrowser();

const problems = [{ kind: 'huffman-table', options: { size: 6 }, points: 10 }];
const following = (code, { problem }) =>
  openProblem(problem)
    .followWrongRules()
    .find((rule) => rule.code === code).answer;

test('a wrong rule is named above the table, and the student then earns full marks on new numbers', async () => {
  const set = { problems, newNumbersAfter: 1 };
  const { room, student, setId, variant, visit } = await enrolled(administrator(), open, set);
  const page = await visit();
  await page.getByText('If this attempt does not get full marks, you get new numbers.').waitFor();
  await fillSheet(page, variant.sheet, following('always-merges-last-sum', variant));
  await handIn(page);

  const rule = page.getByText('Your answer is what you get if you always merge the newest sum.');
  expect(await rule.count()).toBe(1);
  expect((await rule.boundingBox()).y).toBeLessThan((await attemptTable(page).boundingBox()).y);
  await page.getByText(/With \d wrong out of 4 decisions/).waitFor();
  await page.getByText('You have new numbers for this problem.').waitFor();
  expect(await page.getByRole('button', { name: 'Fix this answer' }).count()).toBe(0);
  expect(await room.pointsOf(student)).toBeLessThanOrEqual(5);
  await expectSound(page, 'new-numbers');

  await page.getByRole('button', { name: 'Go to your new numbers' }).last().click();
  const fresh = (await student.all(`/problem-sets/${setId}/variants`)).at(-1);
  expect(fresh.problem).not.toEqual(variant.problem);
  await fillSheet(page, fresh.sheet, openProblem(fresh.problem).solve().answer);
  await handIn(page);
  await page.getByRole('heading', { name: 'Attempt 2' }).waitFor();
  expect(new Set(await verdictsOf(page))).toEqual(new Set(['Correct']));
  expect(await room.pointsOf(student)).toBe(10);

  await page.reload();
  await page.getByLabel('Numbers shown').selectOption('Earlier numbers');
  await rule.waitFor();

  const { browser } = await room.invite('instructor');
  const staff = await openAs(open, browser, `/courses/${room.id}/students/${student.id}`);
  await staff.getByLabel('Numbers shown').selectOption('Earlier numbers');
  await staff.getByText('always merge the newest sum').waitFor();
  await expectSound(staff, 'new-numbers-staff');
});

test('staff are told of grades from an older grader, and regrade them by decisions', async () => {
  const set = { problems, marking: 'cells' };
  const { room, student, setId, variant } = await enrolled(administrator(), open, set);
  await student.submit(variant.id, following('largest-first', variant));
  await site.sql('UPDATE submissions SET grader_version = 1 WHERE variant_id = $1', [variant.id]);
  await site.sql('UPDATE set_problems SET first_grader_version = 1 WHERE set_id = $1', [setId]);
  expect(await room.pointsOf(student)).toBeGreaterThan(5);

  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}`);
  const notice = page.getByText('1 answer was marked by an older grader.');
  await notice.waitFor();
  await expectSound(page, 'older-grader');
  await page.getByRole('link', { name: 'See what a regrade would change' }).click();
  await page.getByLabel('Marking').selectOption('By decisions');
  await page.getByRole('button', { name: 'Preview the regrade' }).click();
  await page.getByLabel('Never lower a score').uncheck();
  await page.getByText('1 student loses points.').waitFor();
  expect(await room.pointsOf(student)).toBeGreaterThan(5);
  await page.getByRole('button', { name: 'Apply the regrade' }).click();
  await page.getByRole('heading', { name: /^Applied/ }).waitFor();
  expect(await room.pointsOf(student)).toBe(0);

  await page.getByRole('link', { name: 'Overview' }).click();
  await page.getByText('A wrong decision costs its whole row').waitFor();
  expect(await notice.count()).toBe(0);
});
