import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Solution } from '#engine';
import { DESKTOP, PHONE, sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { enrolled, handIn } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const SCREENS = [
  ['desktop', { viewport: DESKTOP }],
  ['phone', { viewport: PHONE, hasTouch: true }],
] as const;

const GRAPH = {
  kind: 'kruskal',
  edges: [
    ['A', 'B', 4],
    ['A', 'C', 1],
    ['B', 'C', 2],
    ['B', 'D', 7],
    ['C', 'D', 9],
    ['C', 'E', 6],
    ['D', 'E', 8],
    ['D', 'F', 12],
    ['E', 'F', 15],
  ],
};

const boardOf = (page: Page) => page.locator('.board');
const part = (page: Page, name: string) =>
  boardOf(page).locator(`[data-option=${JSON.stringify(name)}]`);
const cell = (page: Page, row: number, label: string) =>
  page.locator(`[aria-label="Row ${row}, ${label}"]`);
const asks = (page: Page, text: string) => boardOf(page).getByText(text).waitFor();
const focused = (page: Page) =>
  page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);

async function sitDown(problem: object, screen: (typeof SCREENS)[number][1]) {
  const set = await enrolled(administrator(), open, { practice: true, problems: [problem] });
  const page = await set.visit(undefined, screen);
  const isPhone = screen.viewport === PHONE;
  await page.getByRole('button', { name: 'Work on the picture' }).press('Enter');
  await boardOf(page).waitFor();
  const tap = async (...names: string[]) => {
    for (const name of names) await part(page, name)[isPhone ? 'tap' : 'click']();
  };
  const score = async () => {
    await handIn(page);
    return (await set.submissions())[0].grade.score;
  };
  return { ...set, page, tap, score };
}

/** The picture and this cell are both on the screen, and neither covers the other. */
async function expectInViewTogether(page: Page, row: number, label: string, name: string) {
  await cell(page, row, label).focus();
  const [picture, input] = [
    await boardOf(page).boundingBox(),
    await cell(page, row, label).boundingBox(),
  ];
  if (process.env.SCREENSHOTS) {
    await page.screenshot({
      path: join(process.env.SCREENSHOTS, `${name}.png`),
      animations: 'disabled',
    });
  }
  for (const { y, height } of [picture, input]) {
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y + height).toBeLessThanOrEqual(page.viewportSize().height);
  }
  expect(input.y >= picture.y + picture.height || input.x >= picture.x + picture.width).toBe(true);
}

/** Further down, the picture covers the rows that are scrolled under it, which axe calls small targets. */
async function expectSoundFromTop(page: Page, name: string) {
  await page.evaluate(() => scrollTo(0, 0));
  await expectSound(page, name);
}

test.each(SCREENS)('a student builds a Huffman tree by tapping, on a %s', async (name, screen) => {
  const problem = { kind: 'huffman-code', weights: [21, 23, 22, 24, 60] };
  const { page, tap, score } = await sitDown({ problem }, screen);
  await tap('leaf 0', 'leaf 4');
  await part(page, 'tree 0 4').waitFor();
  await boardOf(page).getByRole('button', { name: 'Undo' }).click();
  expect(await cell(page, 1, 'Codeword').inputValue()).toBe('');
  await tap('leaf 0', 'leaf 2');
  await boardOf(page).getByLabel('New tree’s weight').fill('43');
  await boardOf(page).getByRole('button', { name: 'Tree of A C, weight 43' }).waitFor();
  await tap('leaf 1', 'leaf 3');
  await part(page, 'tree 1 3').waitFor();

  await page.reload();
  await tap('tree 0 2');
  expect(await part(page, 'tree 0 2').getAttribute('aria-pressed')).toBe('true');
  await expectInViewTogether(page, 3, 'Codeword', `board-forest-${name}`);
  await tap('tree 1 3', 'leaf 4', 'tree 0 1 2 3');
  await asks(page, 'There is nothing more to tap.');
  const words = [1, 2, 3, 4, 5].map((row) => cell(page, row, 'Codeword').inputValue());
  expect(await Promise.all(words)).toEqual(['100', '110', '101', '111', '0']);
  await page.getByLabel('Cost', { exact: true }).fill('330');
  await page.getByLabel('Fixed-length cost', { exact: true }).fill('450');
  await page.getByLabel('Ratio', { exact: true }).fill('15/11');
  if (name === 'phone') await expectSoundFromTop(page, 'board-huffman-code');
  expect(await score()).toBe(1);
});

test.each(SCREENS)(
  'a student runs Kruskal by tapping, and adds up, on a %s',
  async (name, screen) => {
    const { page, tap, score, variant } = await sitDown({ problem: GRAPH }, screen);
    const { answer } = await administrator().ok<Solution>(
      'GET',
      `/variants/${variant.id}/solution`,
    );
    for (const [index, { edge, take, total }] of answer.rows.entries()) {
      await tap(edge, take);
      await asks(page, `Row ${index + 2}:`);
      const sum = cell(page, index + 1, 'Running total');
      expect(await sum.inputValue()).toBe('');
      await sum.fill(total);
    }
    const taken = answer.rows.filter(({ take }) => take === 'yes');
    expect(await boardOf(page).locator('.picture-link.is-taken').count()).toBe(taken.length);
    await expectInViewTogether(page, answer.rows.length, 'Running total', `board-graph-${name}`);
    if (name === 'phone') await expectSoundFromTop(page, 'board-kruskal');
    expect(await score()).toBe(1);
  },
);

test('on a phone, the picture hides neither a hint nor the graph of the worked example', async () => {
  const { page, tap } = await sitDown({ problem: GRAPH }, SCREENS[1][1]);
  await tap('A-B');
  await part(page, 'no').waitFor();
  const [yes, no] = [await part(page, 'yes').boundingBox(), await part(page, 'no').boundingBox()];
  expect(no.y).toBe(yes.y);

  await page.getByRole('button', { name: 'Get help' }).click();
  const ask = page.getByRole('button', { name: '3. The step' });
  await ask.evaluate((button) => button.scrollIntoView({ block: 'end' }));
  await ask.tap();
  await page.getByText('In row 1, write Edge = A-C').waitFor();
  await page.waitForFunction(() => {
    const [board, reply] = ['.board', '.help-reply'].map((selector) =>
      document.querySelector(selector).getBoundingClientRect(),
    );
    return reply.top >= board.bottom && reply.bottom <= innerHeight;
  });

  await page.getByRole('button', { name: 'Worked example' }).click();
  await page.getByRole('dialog').locator('.walkthrough .picture').waitFor();
});

test('a student fills a Huffman table by keyboard alone, and the picture believes their sum', async () => {
  const problem = { kind: 'huffman-table', weights: [7, 1, 3, 1] };
  const { page, score } = await sitDown({ problem }, SCREENS[0][1]);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const writeSum = async (row: number, sum: string, total: string) => {
    await cell(page, row, 'Weights left').and(page.locator(':focus')).waitFor();
    await page.keyboard.type(sum);
    await press('Enter');
    await page.keyboard.type(total);
  };
  await part(page, 'leaf 0').and(page.locator(':focus')).waitFor();
  await press('ArrowRight', 'Enter', 'ArrowRight', 'ArrowRight', 'Space');
  await writeSum(1, '20', '2');
  await boardOf(page).getByRole('button', { name: 'Tree of B D, weight 20' }).waitFor();
  await press('Escape', 'Control+z');
  await asks(page, 'Row 1:');
  expect(await cell(page, 1, 'Running total').inputValue()).toBe('');

  const choose = async (...labels: string[]) => {
    for (const label of labels) {
      await boardOf(page).getByRole('button', { name: label }).waitFor();
      for (let moves = 0; moves < 4 && (await focused(page)) !== label; moves++)
        await press('ArrowRight');
      await press('Enter');
    }
  };
  await choose('B, weight 1', 'D, weight 1');
  await writeSum(1, '2', '2');
  await asks(page, 'Row 2:');
  await press('Escape');
  await choose('Tree of B D, weight 2', 'C, weight 3');
  await writeSum(2, '5', '7');
  await asks(page, 'Row 3:');
  await press('Escape');
  await choose('A, weight 7', 'Tree of B D C, weight 5');
  await writeSum(3, '12', '19');
  await asks(page, 'There is nothing more to tap.');
  await expectSound(page, 'board-huffman-table');
  expect(await score()).toBe(1);
});

test('arrays, heaps and lists are tapped', async () => {
  const values = [8, 2, 7, 1, 9, 3, 12, 4, 11, 10, 6, 5];
  const lists = (text) =>
    Object.fromEntries(text.split(' ').map(([who, , ...list]) => [who, list]));
  const matching = {
    proposers: lists('A:xyz B:xyz C:yxz'),
    receivers: lists('x:BAC y:ACB z:ABC'),
  };
  for (const [problem, taps, after] of [
    [{ kind: 'partition', values }, ['given 0', 'given 1'], 'Row 2: Tap'],
    [{ kind: 'build-heap', values }, ['given 4', 'given 8'], 'Row 2: Tap'],
    [{ kind: 'mergesort', values: [8, 2] }, ['given 1', 'given 0'], 'Row 2: Tap'],
    [{ kind: 'heap-trace', weights: [1, 2, 4, 9] }, ['Remove the root'], 'Tap two weights'],
    [{ kind: 'stable-matching', ...matching }, ['A', 'x', 'yes'], 'Row 2: Tap'],
  ]) {
    const { page, tap } = await sitDown({ problem }, SCREENS[1][1]);
    await tap(...taps);
    await asks(page, after);
    await expectSound(page, `board-${problem.kind}`);
  }
}, 180_000);
