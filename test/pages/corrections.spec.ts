import { expect, test } from '@jest/globals';
import { openProblem } from '#problems';
import { openAs, sharedBrowser } from '../support/browser.js';
import { RIGHT, SMALL_PROBLEM } from '../support/classroom.js';
import { correct } from '../support/corrections.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import {
  attemptTable,
  cellOf,
  enrolled,
  fillSheet,
  handIn,
  verdictsOf,
} from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const answerTo = ({ problem }) => openProblem(problem).solve().answer;

test('an instructor corrects a typo after a student has answered, and the student is told', async () => {
  const problems = [{ problem: { kind: 'huffman-table', weights: [2, 5, 20, 42] }, points: 10 }];
  const { room, student, setId, variant, visit } = await enrolled(administrator(), open, {
    problems,
    maxAttempts: 1,
  });
  await student.firstVariant(setId);
  await student.submit(variant.id, answerTo(variant));

  const { browser } = await room.invite('instructor');
  const staff = await openAs(open, browser, `/courses/${room.id}/sets/${setId}`);
  await staff.getByRole('button', { name: 'Change problem 1' }).click();
  await staff.getByRole('link', { name: 'Correct or replace' }).click();
  await staff.getByLabel('Weights', { exact: true }).fill('2, 5, 20, 24');
  await staff.getByText('1 has handed in the old one.').waitFor();
  await staff.getByLabel('Everybody answers again').check();
  await staff.getByText('1 loses points for now.').waitFor();
  await staff.getByLabel('Earlier work keeps its score').check();
  await staff.getByLabel('What changed').fill('The last weight is 24, not 42.');
  await staff.locator('.sample[aria-busy=false]').waitFor();
  await expectSound(staff, 'correct-problem');
  await staff.getByRole('button', { name: 'Correct the problem' }).click();
  await staff.getByText('It reached 1 student. Earlier work keeps its score.').waitFor();
  await expectSound(staff, 'corrected-overview');
  expect(await room.pointsOf(student)).toBe(10);

  const page = await visit('/');
  await page.getByText('Problem changed', { exact: true }).waitFor();
  await expectSound(page, 'corrected-sets');
  await page.getByRole('link', { name: /^1\. / }).click();
  await page.getByText('Your instructor writes: The last weight is 24, not 42.').waitFor();
  await page.getByText(/still counts.*You have all your attempts again/).waitFor();
  await expectSound(page, 'corrected-problem');

  await page.getByLabel('Numbers shown').selectOption('Earlier numbers');
  await page.getByText('You are looking at the old one.').waitFor();
  expect(await attemptTable(page).innerText()).toContain('42');
  await page.getByRole('button', { name: 'Go to the corrected problem' }).first().click();
  const fresh = await student.firstVariant(setId);
  expect(fresh.problem.weights.map(Number)).toEqual([2, 5, 20, 24]);
  await fillSheet(page, fresh.sheet, answerTo(fresh));
  await handIn(page);
  expect(new Set(await verdictsOf(page))).toEqual(new Set(['Correct']));

  await staff.getByRole('link', { name: 'Add a problem' }).click();
  await staff.getByLabel('Kind', { exact: true }).selectOption('kruskal');
  await staff.getByLabel('Points', { exact: true }).fill('5');
  await expectSound(staff, 'add-problem');
  await staff.getByRole('button', { name: 'Add the problem' }).click();
  await staff.getByText('It reached 1 student.', { exact: true }).waitFor();
  await page.reload();
  await page.getByText('Problem 2 was added.').waitFor();

  await staff.getByRole('button', { name: 'Change problem 2' }).click();
  await staff.getByRole('link', { name: 'Regrade' }).last().click();
  expect(await staff.getByLabel('Problems to regrade').inputValue()).toBe('2');
  await expectSound(staff, 'regrade-one');
  await staff.getByRole('button', { name: 'Preview the regrade' }).click();
  await staff.getByText(/^Problem 2 alone\./).waitFor();
});

test('a student who is typing learns of the correction, and can still hand that table in', async () => {
  const { room, student, setId, variant, visit } = await enrolled(administrator(), open);
  const page = await visit();
  await cellOf(page, 1, variant.sheet.columns[0].label).waitFor();
  await correct(administrator(), setId, { problem: { ...SMALL_PROBLEM, weights: [9, 2, 5, 1] } });
  await fillSheet(page, variant.sheet, RIGHT);
  await page.getByText('You can hand in one more answer to it').waitFor();
  await expectSound(page, 'corrected-while-typing');
  await handIn(page);
  expect(await room.pointsOf(student)).toBe(10);
});
