import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { openAs, sharedBrowser } from '../support/browser.js';
import { ONE_SLIP, homework } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

test("an instructor exports a student's data, and erases them by typing their name", async () => {
  const { room, student, variantId } = await homework(administrator());
  await student.submit(variantId, ONE_SLIP);
  await room.published({ title: 'Homework 2' });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/students/${student.id}`);
  const press = (name: string) => page.getByRole('button', { name }).click();

  await press('Their data');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Export as a file')]);
  expect(download.suggestedFilename()).toBe('Member-1-data.json');
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).submissions).toHaveLength(1);

  await press('Their data');
  await press('Erase…');
  await page.getByLabel('Type their name').fill('Member 2');
  await press('Erase for good');
  await page.getByText('nothing was erased').waitFor();
  await expectSound(page, 'erase-student');
  await page.getByLabel('Type their name').fill('Member 1');
  await press('Erase for good');
  await page.getByRole('heading', { name: 'Gradebook' }).waitFor();
  expect((await student.get('/me')).status).toBe(401);
});
