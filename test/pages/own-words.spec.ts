import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Locator, Page } from 'playwright-core';
import type { ProblemSetView } from '#courses';
import { BrowserClient } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, type Person, RIGHT, homework } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const INSTRUCTIONS = `Work **alone**, and show every merge. The cost of a tree $T$ is

$$B(T) = \\sum_{i=1}^{n} w_i \\, d_T(i)$$

where $d_T(i)$ is the depth of leaf $i$. A printed copy costs $5 and $10 in colour.`;
const PROMPT = `We merge $n = {{weights.count}}$ sorted files, whose lengths are $S = \\{ {{weights}} \\}$.

1. Merge the two *shortest* files.
2. Write the lengths that are left, and the cost so far.

The lengths again: `;

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const formulasIn = async (part: Locator) => {
  await part.locator('.katex').first().waitFor();
  return part.locator('annotation').allTextContents();
};
const openAsStudent = async (room: Classroom, { id }: Person, setId: string) =>
  openAs(
    open,
    await BrowserClient.following(await room.linkFor(id)),
    `/courses/${room.id}/sets/${setId}/1`,
  );

async function expectHandout(part: Locator): Promise<void> {
  expect(await formulasIn(part)).toEqual(
    expect.arrayContaining(['B(T) = \\sum_{i=1}^{n} w_i \\, d_T(i)', 'n = {8}']),
  );
  const text = await part.innerText();
  expect(text).toContain('costs $5 and $10 in colour');
  expect(text).toContain('The lengths again: 2, 5, 20, 7, 3, 2, 24, 2');
  expect(text).toContain('Merging files');
  expect(text).not.toContain("Run Huffman's algorithm");
  expect(await part.getByRole('row').last().innerText()).toMatch(/65\s+157/);
}

test('a handout is built with a formula and a given last row, and read on screen and on paper', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/new`);
  await field(page, 'Title').fill('Handout 3');
  await page.getByText('Instructions for students').click();
  await field(page, 'Instructions').fill(INSTRUCTIONS);
  expect(await formulasIn(field(page, 'Preview of the instructions'))).toHaveLength(4);

  await page.getByRole('button', { name: /^Huffman table/ }).click();
  await page.locator('.sample .sheet-text').waitFor();
  // The switch comes before the sample with the last row has been drawn.
  await field(page, 'Given as a check').selectOption('The last row');
  await field(page, 'The same problem for everybody').check();
  await field(page, 'Weights').fill('2, 5, 20, 7, 3, 2, 24, 2');
  expect(await field(page, 'Given as a check').inputValue()).toBe('last-row');
  await field(page, 'Each row shows').selectOption('merge');
  await field(page, 'A variant for each student').check();
  expect(await field(page, 'Each row shows').inputValue()).toBe('merge');
  await field(page, 'Each row shows').selectOption('list');
  await field(page, 'The same problem for everybody').check();
  expect(await field(page, 'Each row shows').inputValue()).toBe('list');

  await page.getByText('Your own title and prompt').click();
  await field(page, 'Title of the problem').fill('Merging files');
  await field(page, 'Prompt').fill('{{lengths}}');
  await page.getByText('This problem has no {{lengths}}').waitFor();
  await field(page, 'Prompt').fill(PROMPT);
  await page.getByRole('button', { name: /^\{\{weights\}\} 2, 5, 20/ }).click();
  await page.getByLabel('Also show the standard prompt').uncheck();
  await field(page, 'Sample').getByText('The lengths again: 2, 5, 20, 7, 3, 2, 24, 2').waitFor();
  await expectSound(page, 'words-builder');
  await button(page, 'Save draft').click();
  await button(page, 'Publish').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Publish' }).click();
  await page.getByText('No student has opened it yet.').waitFor();
  await expectSound(page, 'words-overview');
  const setId = page.url().split('/').at(-1) ?? '';

  await page.getByRole('link', { name: 'Student view' }).click();
  await button(page, 'Mark my answer').waitFor();
  await expectHandout(page.getByRole('main'));
  await expectSound(page, 'words-student-view');

  const own = await openAsStudent(room, student, setId);
  await own.locator('.problem-text .katex').first().waitFor();
  await expectHandout(own.getByRole('main'));
  await expectSound(own, 'words-student');
  const width = async (one: Page) => (await one.locator('.problem-work').boundingBox())?.width;
  expect(await width(page)).toBe(await width(own));
  const isFontLoaded = () =>
    [...document.fonts].some((font) => font.family === 'KaTeX_Math' && font.status === 'loaded');
  expect(await own.evaluate(isFontLoaded)).toBe(true);
  // A subscript is placed by a style, which the content security policy would drop from the HTML.
  expect(await own.locator('.katex [style*="top"]').count()).toBeGreaterThan(0);

  await page.getByRole('link', { name: 'Print', exact: true }).click();
  await expectHandout(page.locator('.packet').first());
  await expectSound(page, 'words-print');
  await page.evaluate(() => void (window.print = () => (document.title = 'Printed')));
  await button(page, 'Print 1 worksheet').click();
  await page.waitForFunction(() => document.title === 'Printed');
  const folder = process.env.SCREENSHOTS;
  const pdf = await page.pdf({ format: 'A4', path: folder && join(folder, 'words-print.pdf') });
  expect(pdf.toString('latin1')).toContain('KaTeX_Math');
});

test('the builder folds what most homework does not need, and opens a fold that has an error', async () => {
  const room = await Classroom.open(administrator());
  const problems = [{ kind: 'huffman-table' }, { kind: 'activity-selection' }];
  const setId = await room.draft({ problems });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/edit`);
  await page.getByRole('button', { name: /^1\. Huffman/ }).click();
  await page.locator('.sample .sheet-text').waitFor();
  expect(await page.locator('form .fold[open]').count()).toBe(0);
  await expectSound(page, 'builder-folded');

  await page.getByRole('button', { name: /^1\. Huffman/ }).click();
  await field(page, 'Due').fill('2037-03-01');
  for (const fold of await page.locator('form .fold > summary').all()) await fold.click();
  await button(page, 'Add a late step').click();
  await field(page, 'New numbers after this many attempts').fill('0');
  await expectSound(page, 'builder-unfolded');
  await page.getByText('Feedback, marking and new numbers').click();
  await button(page, 'Save draft').click();
  await page.locator('.fold[open] [aria-invalid=true]').waitFor();
});

test('the words of a published set are edited, and a number that would go missing is named', async () => {
  const items = [3, 4, 5].map((weight) => ({ weight, value: weight + 10 }));
  const { room, student, setId, variantId } = await homework(administrator(), {
    problems: [
      { problem: { kind: 'huffman-table', weights: [7, 1, 3, 1] }, points: 10 },
      { problem: { kind: 'knapsack-exchange', items, capacity: 9, load: [0, 4, 5] } },
    ],
  });
  await student.submit(variantId, RIGHT);
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/edit`);
  await page.getByRole('button', { name: /^2\. Knapsack/ }).click();
  await field(page, 'Title of the problem').fill('The thief');
  await field(page, 'Prompt').fill('Fill the bag.');
  await page.getByLabel('Also show the standard prompt').uncheck();
  await page.getByText('The standard prompt gives 29, and yours does not.').waitFor();
  await expectSound(page, 'words-published');
  await field(page, 'Prompt').fill('The bag holds {{size}}.');
  await button(page, 'Save').click();
  await page.getByText(/Not saved. Problem 2: .*can place .*\{\{capacity\}\}/).waitFor();
  await field(page, 'Prompt').fill('The bag holds {{capacity}}.');
  await button(page, 'Save').click();
  await page.getByRole('link', { name: '2. The thief' }).waitFor();
  const { problems } = await administrator().ok<ProblemSetView>('GET', `/problem-sets/${setId}`);
  expect(problems[1]).toMatchObject({
    prompt: 'The bag holds {{capacity}}.',
    standardPrompt: false,
  });
  expect(await room.pointsOf(student)).toBe(10);
});

test('no HTML, script or remote image gets through, and placed values stay text', async () => {
  const instructions = `<script>document.title = 'x'</script>

<img src="https://example.org/a.png"> if a<b and c>d <span data-formula="0">x</span>

[script](javascript:alert(1)) [data](data:text/html,x) [notes](https://example.org/notes)
![tree](https://example.org/tree.png)

| Symbol | Length |
| - | -: |
| A | $|c_A|$ |

$\\href{javascript:alert(1)}{a} \\vec{v} \\widehat{abc} \\fcolorbox{red}{blue}{x}$ $\\def\\a{\\a\\a}\\a$ \`$x$\`

$$${'x + '.repeat(100)}x$$`;
  const problem = { kind: 'huffman-table', weights: [1, 2, 3], symbols: ['*a', 'b*', '$c$'] };
  const { room, student, setId } = await homework(administrator(), {
    instructions,
    problems: [
      { problem, title: '<b>Title</b>', prompt: 'Symbols {{symbols}} and $x = {{symbols}}$' },
      { problem, prompt: `${'> '.repeat(200)}deep {{weights}}` },
    ],
  });
  const page = await openAsStudent(room, student, setId);
  const shown = page.locator('.instructions');
  expect(await formulasIn(shown)).toHaveLength(3);
  expect(await shown.locator('script, img, [data-formula]').count()).toBe(0);
  const links = await shown
    .locator('[href]')
    .evaluateAll((all) => all.map((a) => a.getAttribute('href')));
  expect(links).toEqual(['https://example.org/notes', 'https://example.org/tree.png']);
  expect(await shown.innerText()).toMatch(/<script>.*a<b and c>d.*cannot define commands\) \$x\$/s);
  await page.getByText('Symbols *a, b*, $c$ and').waitFor();
  await page.getByRole('heading', { name: '1. <b>Title</b>' }).waitFor();
  await expectSound(page, 'words-markup');
  await page.getByRole('link', { name: /^2 Huffman/ }).click();
  await page.locator('.markdown > .as-typed', { hasText: '> deep 1, 2, 3' }).waitFor();

  await page.route(/assets\/formatted-.*\.js/, (route) => route.abort());
  await page.reload();
  await page.locator('.instructions .markdown > .as-typed').waitFor();
  await button(page, 'Hand in').waitFor();
});

test('the start page shows a table that the grader has marked', async () => {
  const page = await open(administrator().url);
  const rows = field(page, 'An example').locator('tr[data-verdict]');
  await rows.first().waitFor();
  const verdicts = await rows.evaluateAll((all) => all.map((row) => row.dataset.verdict));
  expect(verdicts).toEqual(['correct', 'wrong', 'carried', 'carried']);
  await expectSound(page, 'start');
});
