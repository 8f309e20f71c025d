import { expect, test } from '@jest/globals';
import { sharedBrowser } from '../support/browser.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { expectSound } from '../support/page-checks.js';

const { linked } = sharedCampus();
const open = sharedBrowser();

test("an instructor lets Canvas's dates rule, and sees who has which", async () => {
  const campus = await linked('canvas');
  const past = '2020-01-01T12:00Z';
  const { setId, link, user, student, variantId } = await campus.homework({
    dueAt: past,
    solutionsAt: past,
  });
  await student.ok('GET', `/variants/${variantId}/solution`);
  const { url, token } = await campus.room.add('instructor');
  const course = `${url}/courses/${campus.room.id}`;
  const page = await open(`${course}/settings/lms#session=${token}`);
  await page.getByRole('button', { name: "Use Canvas's dates" }).click();
  await expectSound(page, 'lms-dates-dialog');
  await page.getByRole('button', { name: 'Use these dates' }).click();
  await page.getByText('Deadlines come from Canvas').waitFor();
  await expectSound(page, 'lms-dates-followed');

  link.dates = { dueAt: '2090-03-01T22:59:59Z' };
  await campus.enter({ user, link });
  const classmate = await campus.student(link, setId);
  await page.goto(`${course}/sets/${setId}/extensions`);
  await page.getByText(`have seen a solution: ${user.name}.`).waitFor();
  expect(await page.getByRole('row', { name: classmate.user.name }).innerText()).toContain('2090');
  await expectSound(page, 'lms-dates');
});
