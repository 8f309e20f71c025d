import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { ProblemSetView } from '#courses';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { cellOf, enrolled, fillSheet, handIn, handInButton } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });
const box = (page: Page, name: string) => page.getByRole('checkbox', { name, exact: true });
const sampleSays = (page: Page, text: string) =>
  page.locator('.sample[aria-busy=false]').getByText(text).waitFor();

test('an instructor chooses what students fill in, and sees the sample follow', async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}`);
  await button(page, 'Make a set').click();
  await button(page, /^Start from scratch/).click();
  await page.getByLabel('Title', { exact: true }).fill('Results');
  await button(page, /^Huffman table/).click();
  await page.getByText('What students fill in').click();

  await box(page, 'Weights before the merge').check();
  await sampleSays(page, 'one row: the weights before the merge and the running total.');
  expect(await box(page, 'Weights left').isChecked()).toBe(false);
  await expectSound(page, 'ask-before');
  await box(page, 'Running total').uncheck();
  await page.getByRole('alert').getByText('a column that shows its own step').waitFor();
  await button(page, 'Only the result').click();
  await sampleSays(page, 'Give the total cost.');
  await expectSound(page, 'ask-result');

  await button(page, /^Save/).click();
  await page.getByRole('link', { name: 'Overview' }).waitFor();
  const id = page.url().split('/').at(-1);
  const { problems } = await administrator().ok<ProblemSetView>('GET', `/problem-sets/${id}`);
  expect(problems[0]?.options).toEqual({ ask: ['optimum'] });
});

test('a student answers a problem that has no table, and walks through its solution', async () => {
  const problem = {
    kind: 'huffman-code',
    weights: [45, 13, 12, 16, 9, 5],
    ask: ['tree', 'entropy'],
  };
  const { visit, submissions } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ problem }],
  });
  const page = await visit();
  await page.getByLabel('Tree', { exact: true }).fill('(A ((C B) ((F E) D)))');
  await page.getByLabel('Entropy', { exact: true }).fill('0.67');
  await page.getByText('All that you have typed can be read.').waitFor();
  await expectSound(page, 'ask-no-table');
  await handInButton(page).click();
  await page.getByText('is what logarithms to base 10 give').waitFor();
  await expectSound(page, 'ask-no-table-marked');
  expect(await submissions()).toMatchObject([{ score: 0.5 }]);

  await button(page, 'Solution').click();
  await button(page, 'Show all').click();
  await page.getByText('Step 6 of 6.').waitFor();
  await page.getByText('an entropy of about 2.2199').waitFor();
  await expectSound(page, 'ask-no-table-solution');
});

test('a student works with times of day', async () => {
  const options = { clock: true, ask: ['freeFromBefore', 'activity', 'take', 'chosen'] };
  const { variant, visit } = await enrolled(administrator(), open, {
    problems: [{ kind: 'activity-selection', options }],
  });
  const { answer } = await administrator().ok('GET', `/variants/${variant.id}/solution`);
  const page = await visit();
  await fillSheet(page, variant.sheet, answer);
  expect(await cellOf(page, 2, 'Free time before this row').inputValue()).toMatch(/^\d+:[03]0$/);
  await page.getByText('All that you have typed can be read.').waitFor();
  await expectSound(page, 'ask-times');
  await handIn(page);
  await page.getByText('Everything is right.').waitFor();
});
