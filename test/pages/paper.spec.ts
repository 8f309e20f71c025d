import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Variant } from '#courses';
import type { Solution } from '#engine';
import { BrowserClient } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, table } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';
import { type Table, cellOf, gridOf, verdictsOf } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });

async function classOf(...names: string[]) {
  const room = await Classroom.open(administrator());
  const students = [];
  for (const name of names) {
    const student = await room.add();
    await administrator().ok('PATCH', `/courses/${room.id}/members/${student.id}`, { name });
    students.push(student);
  }
  const { browser } = await room.invite('instructor');
  const visit = (path: string) => openAs(open, browser, `/courses/${room.id}${path}`);
  return { room, students, visit };
}

/** Waits until the cursor is in the first cell of this student's problem. */
async function arriveAt(page: Page, name: string, position: number): Promise<void> {
  const paper = page.getByRole('region', { name: 'Paper' });
  await paper.getByRole('heading', { name }).waitFor();
  await paper.getByRole('heading', { name: new RegExp(`^${position}\\. `) }).waitFor();
  await paper.locator('textarea[aria-label^="Row 1,"]:focus').waitFor();
}

/** Types a table and saves it, by keyboard alone. */
async function typeIn({ keyboard }: Page, { rows }: Table): Promise<void> {
  const cells = rows.flatMap(({ weights, total }) => [weights, total]);
  for (const [index, cell] of cells.entries()) {
    await keyboard.insertText(String(cell));
    await keyboard.press(index < cells.length - 1 ? 'Enter' : 'Control+Enter');
  }
}

test('an exam is printed, entered by keyboard, corrected and released', async () => {
  const { room, students, visit } = await classOf('Ann Ash', 'Bo Birch', 'Cy Cedar');
  const [ann, bo, cy] = students;
  const problems = [
    { kind: 'huffman-table', options: { size: 4 }, points: 10 },
    { problem: SMALL_PROBLEM, points: 6 },
  ];
  const setId = await room.draft({ title: 'Midterm', problems, dueAt: '2099-01-01' });
  const page = await visit(`/sets/${setId}/edit`);
  await page.getByLabel('Paper only').check();
  await page.getByText('It never opens online. You print it').waitFor();
  await expectSound(page, 'paper-builder');
  await button(page, 'Save draft').click();
  await button(page, 'Publish').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Publish' }).click();
  await link(page, 'Print the worksheets').click();
  await page.locator('button:enabled', { hasText: 'Print 3 worksheets' }).waitFor();
  expect(await page.locator('.packet-owner strong').allTextContents()).toEqual([
    'Ann Ash',
    'Bo Birch',
    'Cy Cedar',
  ]);
  const variants = `/problem-sets/${setId}/variants?studentId=${ann.id}`;
  const [own] = await administrator().all<Variant>(variants);
  expect(
    await page.locator('.printed-problem').first().locator('.picture-table td').allTextContents(),
  ).toEqual((own.problem.weights as number[]).map(String));
  const annsBrowser = await BrowserClient.following(await room.linkFor(ann.id));
  const annsPage = await openAs(open, annsBrowser, `/courses/${room.id}/sets/${setId}`);
  await annsPage.getByText('This set is not available').waitFor();

  await link(page, 'Enter answers').click();
  await arriveAt(page, 'Ann Ash', 1);
  const solution = await administrator().ok<Solution>('GET', `/variants/${own.id}/solution`);
  await typeIn(page, solution.answer);
  await arriveAt(page, 'Ann Ash', 2);
  await page.getByText('Ann Ash, problem 1: saved, 10 / 10 points.').waitFor();
  await typeIn(page, table(2, 8, 200));
  await arriveAt(page, 'Bo Birch', 1);
  await button(page, 'Left blank: 0 points').click();
  await arriveAt(page, 'Bo Birch', 2);

  // What cannot be read keeps the paper open, with the cursor in the cell to fix.
  await typeIn(page, { rows: [{ weights: '7 3 2', total: '5 (or 6)' }] });
  await page.locator('textarea[aria-invalid]:focus').waitFor();
  await expectSound(page, 'paper-entry-unreadable');
  await page.locator('textarea[aria-invalid]').fill('2');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('ash');
  await page.keyboard.press('Enter');
  await arriveAt(page, 'Ann Ash', 1);
  await page.getByText('Bo Birch, problem 2: saved').waitFor();
  await page.keyboard.press('Control+Enter');
  await arriveAt(page, 'Ann Ash', 2);
  expect(await gridOf(page)).toEqual([
    ['7 3 2', '2'],
    ['7 5', '8'],
    ['12', '200'],
  ]);
  await cellOf(page, 3, own.sheet.columns[1].label).fill('20');
  await button(page, 'Save and see the marks').click();
  await page.getByText('Ann Ash, problem 2: saved, 5 / 6 points.').waitFor();
  await expectSound(page, 'paper-entry');
  expect([await room.pointsOf(ann), await room.pointsOf(cy)]).toEqual([15, 0]);
  expect(await room.pointsOf(bo)).toBeGreaterThan(0);

  await link(page, 'Overview').click();
  await page.getByText('2 of 3 students with points.').waitFor();
  await expectSound(page, 'paper-overview');
  await button(page, 'Release the marks').click();
  expect(await page.getByText('with no score yet').count()).toBe(0);
  await button(page, 'Release').click();
  await page.getByText('The marks are released.').waitFor();
  await annsPage.goto(`${annsPage.url()}/2`);
  expect(await verdictsOf(annsPage)).toHaveLength(3);
  await annsPage.getByText('15 / 16').waitFor();
  expect(await annsPage.getByRole('textbox', { name: /^Row/ }).count()).toBe(0);
  await expectSound(annsPage, 'paper-student');
  const cysBrowser = await BrowserClient.following(await room.linkFor(cy.id));
  const cysPage = await openAs(open, cysBrowser, `/courses/${room.id}/sets/${setId}`);
  await cysPage.getByText('You have no marks for this set').waitFor();
});

test('a printed set is made paper-only, its scores are imported, and a student is excused', async () => {
  const { room, students, visit } = await classOf('Ann Ash', 'Bo Birch', 'Cy Cedar');
  const [ann, bo, cy] = students;
  const problems = [10, 6].map((points) => ({ problem: SMALL_PROBLEM, points }));
  const setId = await room.published({ title: 'Quiz', problems, maxAttempts: 2 });
  const page = await visit(`/sets/${setId}/print`);
  await button(page, 'Make it paper-only').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Make it paper-only' }).click();
  await page.getByText('On paper', { exact: true }).waitFor();
  expect((await ann.get(`/problem-sets/${setId}/variants`)).status).toBe(404);

  await link(page, 'Import scores').click();
  await button(page, 'Download the template').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'As CSV').click(),
  ]);
  const template = await readFile(await download.path(), 'utf8');
  const choose = (...cells: string[]) => {
    const text = template.replace(/,,\r\n/g, () => `,${cells.shift()}\r\n`);
    const file = { name: 'quiz.csv', mimeType: 'text/csv', buffer: Buffer.from(text) };
    return page.locator('input[type=file]').setInputFiles(file);
  };
  await choose('"7,5",6', '12,0', 'absent,');
  const notes = page.getByRole('list', { name: 'Lines to fix or check' }).getByRole('listitem');
  await notes.first().waitFor();
  expect(await notes.allTextContents()).toEqual([
    expect.stringMatching(/^Fix Line 3, Bo Birch.*more than the 10/),
    expect.stringMatching(/^Check Line 4, Cy Cedar.*not as 0/),
  ]);
  expect(await page.getByRole('button', { name: /^Import/ }).count()).toBe(0);
  await expectSound(page, 'paper-import-refused');
  await choose('"7,5",6', '2,0', 'absent,');
  await button(page, 'Import 4 scores').waitFor();
  await expectSound(page, 'paper-import');
  await button(page, 'Import 4 scores').click();
  await link(page, 'gradebook').click();
  expect([await room.pointsOf(ann), await room.pointsOf(bo)]).toEqual([13.5, 2]);

  await link(page, 'No score: Cy Cedar, Quiz').click();
  await button(page, 'Excuse').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Excuse' }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await expectSound(page, 'paper-excused-work');
  await page.goBack();
  await link(page, 'Excused: Cy Cedar, Quiz').waitFor();
  await expectSound(page, 'paper-excused-gradebook');

  await administrator().ok('PUT', `/problem-sets/${setId}/release`);
  const cysBrowser = await BrowserClient.following(await room.linkFor(cy.id));
  const cysPage = await openAs(open, cysBrowser, `/courses/${room.id}`);
  await cysPage.getByText('This set does not count towards your grade.').waitFor();
  await expectSound(cysPage, 'paper-excused-student');
  const annsBrowser = await BrowserClient.following(await room.linkFor(ann.id));
  const annsPage = await openAs(open, annsBrowser, `/courses/${room.id}/sets/${setId}`);
  await annsPage.getByText('Marked on paper.').waitFor();
  await expectSound(annsPage, 'paper-imported-student');
});

test('papers that were printed before a correction are entered against their own numbers', async () => {
  const { room, students, visit } = await classOf('Ann Ash', 'Bo Birch');
  const problems = [10, 6].map((points) => ({ problem: SMALL_PROBLEM, points }));
  const setId = await room.published({ paperOnly: true, problems });
  const corrected = { problem: { ...SMALL_PROBLEM, weights: [9, 4, 3, 2] }, earlierWork: 'keep' };
  await administrator().ok('POST', `/problem-sets/${setId}/problems/1/corrections`, corrected);
  await until('the correction', async () => {
    const variants = await administrator().all<Variant>(`/problem-sets/${setId}/variants`);
    return variants.filter(({ round }) => round === 1).length === 2;
  });
  const page = await visit(`/sets/${setId}/enter`);
  await page.getByLabel('Order').selectOption('One problem at a time');
  await page.getByLabel('Numbers shown').selectOption({ index: 1 });
  for (const name of ['Ann Ash', 'Bo Birch']) {
    await arriveAt(page, name, 1);
    await typeIn(page, RIGHT);
  }
  await arriveAt(page, 'Ann Ash', 2);
  expect([await room.pointsOf(students[0]), await room.pointsOf(students[1])]).toEqual([10, 10]);
  await link(page, 'Overview').click();
  await button(page, 'Release the marks').click();
  await page.getByText('2 of them have a problem with no score yet').waitFor();
});

test('a count in the insights opens its students and their tables', async () => {
  const { room, students, visit } = await classOf('Ann Ash', 'Bo Birch', 'Cy Cedar');
  const setId = await room.published();
  for (const [index, answer] of [ONE_SLIP, table(2, 7, 18), table(2, 9, 21)].entries()) {
    await students[index].submit((await students[index].firstVariant(setId)).id, answer);
  }
  const page = await visit(`/insights?set=${setId}`);
  const count = page.getByRole('button', { name: /^2 of 3.*First mistake: Row 2$/ });
  await count.waitFor();
  await expectSound(page, 'insights-counts');
  await count.click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('cell', { name: '20', exact: true }).waitFor();
  expect(await dialog.getByRole('list', { name: '2 students' }).innerText()).toMatch(
    /^Ann Ash\s+83.3%\s+Cy Cedar\s+83.3%$/,
  );
  await button(page, 'Next student').click();
  await dialog.getByRole('cell', { name: '21', exact: true }).waitFor();
  await expectSound(page, 'insights-students');
  await link(page, 'Cy Cedar').click();
  await page.getByRole('heading', { level: 1, name: 'Cy Cedar' }).waitFor();
});
