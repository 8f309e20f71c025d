import { expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { fillSheet, handIn } from '../support/worksheet.js';

const { administrator, setupLink } = sharedServer();
const open = sharedBrowser();

test('a newcomer marks a table, looks as the instructor, and the administrator removes the demo', async () => {
  const page = await open(administrator().url);
  await page.getByRole('heading', { name: 'Try the demo' }).waitFor();
  await expectSound(page, 'welcome');
  await page.getByRole('button', { name: 'Try as a student' }).click();
  await page.getByText('Demo course.').waitFor();

  const [course] = await administrator().all('/courses');
  const visitor = (await administrator().all(`/courses/${course.id}/members`)).at(-1);
  const setId = /sets\/([\w-]+)/.exec(page.url())?.[1];
  const [variant] = await administrator().all(
    `/problem-sets/${setId}/variants?studentId=${visitor.id}`,
  );
  const { answer } = await administrator().ok('GET', `/variants/${variant.id}/solution`);
  for (const row of answer.rows.slice(1)) row.total = String(Number(row.total) + 1);
  await fillSheet(page, variant.sheet, answer);
  await handIn(page);
  await page.getByRole('row', { name: /^2 .*Wrong/ }).waitFor();
  await expectSound(page, 'demo-marked');

  await page.getByRole('button', { name: 'Switch to instructor' }).click();
  await page.getByRole('link', { name: 'Insights' }).click();
  await page.getByRole('heading', { name: 'Insights' }).waitFor();
  await expectSound(page, 'demo-insights');
  await page.getByRole('button', { name: 'Switch to student' }).click();
  await page.getByRole('button', { name: visitor.name }).waitFor();

  const owner = await BrowserClient.following(setupLink(), {
    name: 'Administrator 1',
    email: 'admin@example.edu',
    password: PASSWORD,
  });
  const home = await openAs(open, owner, '/');
  await home.getByRole('button', { name: 'Remove the demo' }).click();
  await home.getByRole('button', { name: 'Remove', exact: true }).click();
  await home.getByText('No courses yet').waitFor();
  expect(await administrator().all('/courses')).toEqual([]);
});
