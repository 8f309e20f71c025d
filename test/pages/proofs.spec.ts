import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Locator, Page } from 'playwright-core';
import type { Variant } from '#courses';
import type { Solution } from '#engine';
import { PHONE, openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { enrolled, handIn, verdictsOf } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const kind = 'proof-order';
const LINES = [
  { id: 'hidden-id', text: 'Write $n = 2k$.' },
  { text: 'Squaring gives $n^2 = 4k^2$ <img src=x>.', needs: ['hidden-id'] },
  { text: '$4k^2$ is **even**.', needs: [2] },
  { text: 'Squaring gives $n^2 = 2k^2$.', distractor: true, feedback: 'Hidden: $(2k)^2$ is more.' },
];

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });
const proofOf = (page: Page) => page.locator('[data-list=proof] .line-text > b').allInnerTexts();
const card = (page: Page, letter: string) =>
  page.locator('.line-list .line-card').filter({ has: page.locator(`b:text-is("${letter}")`) });
const announced = (page: Page) => page.locator('.line-picker > p[role=status]').innerText();

async function lettersOf({ id, sheet }: Variant) {
  const { answer } = await administrator().ok<Solution>('GET', `/variants/${id}/solution`);
  const right = answer.rows.map(({ line }) => line);
  return { right, wrong: sheet.columns[0].choices.filter((letter) => !right.includes(letter)) };
}

/** Near the top of the element, so that a line dropped there goes before it. */
async function topOf(element: Locator) {
  const { x, y } = await element.boundingBox();
  return { x: x + 60, y: y + 8 };
}

async function drag(page: Page, from: Locator, to: Locator): Promise<void> {
  const [start, end] = [await topOf(from), await topOf(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 5 });
  await page.locator('[data-drop-before], [data-drop-at-end]').waitFor();
  await page.mouse.up();
  await page.locator('.lifted').waitFor({ state: 'detached' });
  // For a moment after a drop, the library ignores clicks.
  await page.waitForTimeout(60);
}

test('a student builds a proof by click and keyboard, and fixes it from the marks', async () => {
  const { variant, visit, submissions } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ kind }],
  });
  const { right, wrong } = await lettersOf(variant);
  const [first, second, ...rest] = right;
  const page = await visit();
  for (const letter of [second, wrong[0], first, ...rest.slice(0, 3)])
    await card(page, letter).click();
  expect(await announced(page)).toBe(`Line ${rest[2]} added as step 6 of 6.`);
  await expectSound(page, 'proof-building');
  for (const letter of rest.slice(4)) await button(page, `Add line ${letter}`).press('Enter');
  expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toMatch(/^Add line/);
  await handIn(page);
  expect((await verdictsOf(page)).filter((word) => word !== 'Correct').sort()).toEqual([
    'Missing',
    'Wrong',
    'Wrong',
  ]);
  await expectSound(page, 'proof-marked');

  await button(page, 'Your answer').click();
  await card(page, wrong[0]).getByText('In your marked attempt').waitFor();
  await button(page, `Remove: line ${wrong[0]}`).press('Enter');
  await page.keyboard.press('ArrowUp');
  expect(await announced(page)).toBe(`Line ${first} moved to step 1 of 9.`);
  await page.keyboard.press('ArrowUp');
  expect(await announced(page)).toBe(`Line ${first} is already the first step.`);
  await card(page, rest[3]).click();
  await button(page, `Move up: line ${rest[3]}`).focus();
  for (let presses = rest.length - 4; presses > 0; presses--) await page.keyboard.press('Enter');
  expect(await proofOf(page)).toEqual(right);

  await page.reload();
  await card(page, first).waitFor();
  expect(await proofOf(page)).toEqual(right);
  await handIn(page);
  expect((await submissions()).map(({ score }) => score).sort()).toEqual([0.48, 1]);
  await button(page, 'Solution').click();
  await button(page, 'Show all').click();
  await page.getByText(`Line ${wrong[0]} is wrong.`).waitFor();
  await expectSound(page, 'proof-solution');
});

test('lines are dragged by mouse and by finger, and formulas are typeset', async () => {
  const { visit } = await enrolled(administrator(), open, {
    problems: [{ kind, options: { claim: 'If $n$ is even, so is $n^2$.', lines: LINES } }],
  });
  const page = await visit(undefined, { hasTouch: true, viewport: { width: 1280, height: 1100 } });
  await card(page, 'A').locator('.katex').first().waitFor();
  expect(await page.locator('.line-card img').count()).toBe(0);
  const [proof, unused] = ['proof', 'unused'].map((list) => page.locator(`[data-list=${list}]`));
  await drag(page, card(page, 'B'), proof);
  await drag(page, card(page, 'D'), card(page, 'B'));
  await drag(page, card(page, 'A'), card(page, 'B'));
  expect(await proofOf(page)).toEqual(['D', 'A', 'B']);
  await drag(page, card(page, 'D'), card(page, 'B'));
  expect(await proofOf(page)).toEqual(['A', 'D', 'B']);
  await drag(page, card(page, 'A'), unused.locator('li'));
  expect(await announced(page)).toBe('Line A removed. Your proof has 2 steps.');

  await page.setViewportSize(PHONE);
  await card(page, 'C').tap();
  await card(page, 'B').evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const touch = await page.context().newCDPSession(page);
  const [start, end] = [await topOf(card(page, 'C')), await topOf(card(page, 'B'))];
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [start] });
  await page.locator('.lifted').waitFor();
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [end] });
  await page.locator('[data-drop-before]', { has: page.locator('b:text-is("B")') }).waitFor();
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await page.locator('.lifted').waitFor({ state: 'detached' });
  expect(await proofOf(page)).toEqual(['D', 'C', 'B']);
  await expectSound(page, 'proof-own');
});

test('no route tells a student the needs, the ids or the distractors', async () => {
  const { room, student, setId, variants } = await enrolled(administrator(), open, {
    problems: [{ kind, options: { lines: LINES } }, { problem: { kind, lines: LINES } }],
  });
  const paths = [
    `/problem-sets/${setId}`,
    `/problem-sets/${setId}/variants`,
    `/courses/${room.id}/problem-sets`,
    `/courses/${room.id}/members/${student.id}/export`,
    ...variants.flatMap(({ id }) => [`/variants/${id}`, `/variants/${id}/pictures`]),
  ];
  for (const path of paths) {
    const { status, text } = await student.send('GET', path);
    expect([path, status, /hidden|"needs"|distractor|"seed"/i.exec(text)]).toEqual([
      path,
      200,
      null,
    ]);
  }
  for (const { id, problem } of variants) {
    expect(problem.lines).toHaveLength(LINES.length);
    expect((await student.ok<Variant>('GET', `/variants/${id}`)).problem).toEqual({ kind });
    expect((await student.send('GET', `/variants/${id}/walkthrough`)).status).toBe(404);
  }
  const quoting = {
    title: 'Leak',
    problems: [{ kind, options: { lines: LINES }, prompt: '{{lines}}' }],
  };
  expect((await administrator().post(`/courses/${room.id}/problem-sets`, quoting)).text).toContain(
    'has no {{lines}}',
  );
});

test('an instructor writes a proof, is told of a circle, and prints it', async () => {
  const room = await Classroom.open(administrator());
  await room.add();
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/new`);
  await page.getByLabel('Title', { exact: true }).first().fill('Proofs');
  await button(page, /^Build a proof/).click();
  const source = page.getByLabel('Proof', { exact: true });
  await source.selectOption('A proof of my own');
  await page.getByLabel('Claim', { exact: true }).fill('If $n$ is even, so is $n^2$.');
  await button(page, 'Add a line').click();
  const line = (number: number) => page.getByRole('group', { name: `Line ${number}`, exact: true });
  for (const [index, { text }] of LINES.entries())
    await line(index + 1)
      .locator('textarea')
      .fill(text);
  await line(4).getByLabel('A wrong line').check();
  await line(4).getByLabel('Why it is wrong').fill('The 2 is squared too.');
  await line(1).getByLabel('3', { exact: true }).check();
  await line(1).getByText('Lines 1, 2 and 3 need each other in a circle').waitFor();
  await expectSound(page, 'proof-editor-circle');
  await line(1).getByLabel('3', { exact: true }).uncheck();
  await source.selectOption('Spanning trees: the cut property');
  await source.selectOption('A proof of my own');
  await page.locator('.sample[aria-busy=false] .offered-lines .katex').first().waitFor();
  await expectSound(page, 'proof-editor');
  await button(page, /^Save/).click();
  await page.getByRole('link', { name: 'Overview' }).waitFor();
  const { problems } = await administrator().ok(
    'GET',
    `/problem-sets/${page.url().split('/').at(-1)}`,
  );
  expect(problems[0].options.lines.map(({ needs, feedback }) => needs ?? feedback)).toEqual([
    [],
    [1],
    [2],
    'The 2 is squared too.',
  ]);

  const setId = await room.published({
    problems: [{ kind, options: { proof: 'huffman-optimal' } }],
  });
  const print = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/print`);
  await print.locator('.line-boxes').waitFor();
  expect(await print.locator('.offered-lines dt').count()).toBe(16);
  expect(await print.locator('.line-boxes li').count()).toBe(16);
  await expectSound(print, 'proof-print');
  if (process.env.SCREENSHOTS)
    await print.pdf({ format: 'A4', path: join(process.env.SCREENSHOTS, 'proof.pdf') });
});
