import { expect, test } from '@jest/globals';
import type { Solution } from '#engine';
import { openAs, sharedBrowser } from '../support/browser.js';
import {
  Classroom,
  ONE_SLIP,
  type Person,
  RIGHT,
  SMALL_PROBLEM,
  table,
} from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

async function openInsights(room: Classroom) {
  const { browser } = await room.invite('assistant');
  return openAs(open, browser, `/courses/${room.id}/insights`);
}

test('with no set, no answer or no flag, the page says so', async () => {
  const room = await Classroom.open(administrator());
  const page = await openInsights(room);
  await page.getByText('No published sets yet').waitFor();
  await room.published();
  await expectLoadingAndError(page, /api\/v1\/.*insights/);
  await page.getByText('No answers yet').waitFor();
  await expectSound(page, 'insights-empty');
  await page.getByRole('link', { name: 'Sharing flags' }).click();
  await expectLoadingAndError(page, /sharing-flags/);
  await page.getByText('Nothing is flagged').waitFor();
  await page.getByText('everyone has the same one: problem 1.').waitFor();
});

test('charts say in words what they show, and a flag shows its evidence', async () => {
  const room = await Classroom.open(administrator());
  const answers = [
    RIGHT,
    RIGHT,
    ONE_SLIP,
    ONE_SLIP,
    table(2, 5, 12),
    table(3, 8, 20),
    { rows: RIGHT.rows.slice(0, 1) },
  ];
  const people: Person[] = [];
  while (people.length < answers.length) people.push(await room.add());
  await administrator().ok('PATCH', `/courses/${room.id}/members/${people[0].id}`, {
    name: '<i>Student 1</i>',
  });
  await room.published({ title: 'Another set' });
  const setId = await room.published({
    problems: [
      { problem: SMALL_PROBLEM, points: 10 },
      { kind: 'huffman-table', options: { size: 6, min: 100, max: 999 }, points: 10 },
    ],
  });
  let shared: unknown;
  for (const [index, person] of people.entries()) {
    const [fixed, own] = await person.all<{ id: string }>(`/problem-sets/${setId}/variants`);
    await person.submit(fixed.id, answers[index]);
    await person.submit(fixed.id, RIGHT);
    const { answer } = await administrator().ok<Solution>('GET', `/variants/${own.id}/solution`);
    shared ??= answer;
    await person.submit(own.id, index < 5 ? answer : shared);
  }

  const page = await openInsights(room);
  await page.getByLabel('Problem set').selectOption('Homework 1');
  const card = page.getByRole('region', { name: 'Problem 1' });
  expect(await card.getByRole('img').getAttribute('aria-label')).toBe(
    'Scores. 30% to under 40%: 1 student; 50% to under 60%: 1 student; 80% to under 90%: 3 students; 90% to 100%: 2 students.',
  );
  const lists = card.getByRole('list');
  expect(await lists.first().getByRole('listitem').allTextContents()).toEqual([
    'Row 1 1 of 7',
    'Row 2 4 of 7',
  ]);
  expect(await lists.last().getByRole('listitem').first().textContent()).toContain(
    'Added to the running total wrongly 3 of 7',
  );
  await expectSound(page, 'insights');
  await page.getByLabel('Based on').selectOption('Best attempts');
  await card.getByText('Nobody made an error.').waitFor();

  await page.getByRole('link', { name: 'Sharing flags' }).click();
  await page.getByText('2 answers fit a classmate’s variant').waitFor();
  await page
    .getByRole('heading', { name: 'An answer by Member 6 fits the variant of <i>Student 1</i>' })
    .waitFor();
  await page.getByText('The classmate handed in the same answer earlier').first().waitFor();
  const theirs = page.getByRole('table', { name: 'Classmate’s variant' });
  await theirs.waitFor();
  expect(await theirs.getByTitle('Correct').count()).toBe(10);
  await expectSound(page, 'insights-sharing');
});
