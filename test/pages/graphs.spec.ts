import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { ProblemSetView } from '#courses';
import type { Solution } from '#engine';
import { generateProblem } from '#problems';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import {
  attemptTable,
  cellOf,
  enrolled,
  fillSheet,
  gridOf,
  handIn,
  pasteInto,
  verdictsOf,
} from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
const solutionOf = ({ id }) => administrator().ok<Solution>('GET', `/variants/${id}/solution`);

test('boxes are typed, copied down and pasted, and each gets its own mark', async () => {
  const edges = ['A B 5', 'A C 2', 'C B 1', 'B C 3', 'B D 4', 'C D 9', 'D D 1'].map((edge) =>
    edge.split(' '),
  );
  const { visit } = await enrolled(administrator(), open, {
    problems: [{ problem: { kind: 'dijkstra', directed: true, parents: true, edges } }],
  });
  const page = await visit();
  await cellOf(page, 1, 'Vertex').focus();
  await page.keyboard.type('A\n0 5 2 inf\n- A A nil\nC\n 3  11');
  await page.keyboard.press('Control+d');
  await cellOf(page, 2, 'Parents, B').fill('C A C');
  await pasteInto(cellOf(page, 3, 'Vertex'), 'B\t0\t3\t2\t6\t-\tC\tA\tB\nD\t0\t3\t2\t6\t-\t\tA\tB');
  expect((await gridOf(page)).map(String)).toEqual([
    'A,0,5,2,∞,-,A,A,nil',
    'C,0,3,2,11,-,C,A,C',
    'B,0,3,2,6,-,C,A,B',
    'D,0,3,2,6,-,,A,B',
  ]);
  await cellOf(page, 2, 'Distances, C').press('ArrowDown');
  expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe('Row 3, Distances, C');

  await handIn(page);
  expect(await verdictsOf(page)).toEqual(['Correct', 'Correct', 'Wrong', 'Follows']);
  expect(await attemptTable(page).locator('.boxes [data-tone]').allTextContents()).toEqual([
    expect.stringMatching(/^D: 6 \(Wrong\)/),
    expect.stringMatching(/^D: 6 \(/),
  ]);
  await expectSound(page, 'boxes-marked');
});

test.each([
  ['dijkstra', { directed: true }, 'distances'],
  ['knapsack-01', {}, 'best'],
])(
  'a wrong box of %s stays marked in the grid, beside the solution',
  async (kind, options, key) => {
    const { variant, visit } = await enrolled(administrator(), open, {
      practice: true,
      problems: [{ kind, options }],
    });
    const { answer } = await solutionOf(variant);
    const wrong = { ...answer.rows[2], [key]: answer.rows[2][key].replace(/\S+$/, '99') };
    const page = await visit();
    await fillSheet(page, variant.sheet, { ...answer, rows: answer.rows.with(2, wrong) });
    await handIn(page);
    await expectSound(page, `boxes-${kind}-marked`);
    await button(page, /this answer$/).click();
    await page.locator('textarea[data-lost]').waitFor();
    expect(await page.locator('textarea[data-lost]').inputValue()).toBe('99');
    await expectSound(page, `boxes-${kind}`);
    await button(page, 'Solution').click();
    await page.getByRole('slider', { name: 'Step' }).fill('4');
    await expectSound(page, `boxes-${kind}-solution`);
  },
);

test('an instructor pastes a matrix, sees it drawn, and prints it', async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}`);
  await button(page, 'Make a set').click();
  await button(page, /^Start from scratch/).click();
  await page.getByLabel('Title', { exact: true }).first().fill('Paths');
  await button(page, /^Dijkstra/).click();
  await button(page, 'Use it for everybody').click();
  const graph = page.getByLabel('Graph', { exact: true });
  await graph.fill('A B 4\nB C');
  await page.getByText('Line 2 is not an edge.').waitFor();
  await graph.fill('A B 4\nB C -1');
  await page.getByText(/B-C weighs -1/).waitFor();

  await graph.fill(
    '\ts\tt\tx\ty\tz\ns\t0\t3\t0\t5\t0\nt\t0\t0\t6\t2\t0\nx\t0\t0\t0\t0\t2\ny\t0\t1\t4\t0\t6\nz\t3\t0\t7\t0\t0',
  );
  await page.getByText('Read as a matrix, where 0 is no edge: 10 edges.').waitFor();
  await page.getByText('"A" is not a vertex.').waitFor();
  await page.getByLabel('Start at').fill('s');
  await page.locator('.sample[aria-busy=false]').getByText('shortest paths from s').waitFor();
  expect(await page.locator('.sample .picture-link polygon').count()).toBe(10);
  // The sticky bar covers whichever field is scrolled under it, which axe calls a small target.
  await page.locator('.save-bar').evaluate((bar) => bar.style.setProperty('position', 'static'));
  await expectSound(page, 'builder-graph');

  await button(page, /^Save/).click();
  await page.getByRole('link', { name: 'Overview' }).waitFor();
  const set = await administrator().ok<ProblemSetView>(
    'GET',
    `/problem-sets/${page.url().split('/').at(-1)}`,
  );
  expect(set.problems[0].problem).toMatchObject({
    directed: true,
    source: 's',
    edges: expect.arrayContaining([['y', 't', 1]]),
  });
  expect(set.problems[0].problem).not.toHaveProperty('positions');

  await page.getByRole('link', { name: 'Print' }).click();
  const blank = page.locator('.blank-table').first();
  await blank.waitFor();
  expect(await blank.locator('tbody .boxes > *').count()).toBe(5 * 6);
  expect(await page.locator('.packet .picture-link').count()).toBe(10);
  await page.emulateMedia({ media: 'print' });
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/boxes-print.png`, fullPage: true });
});

test('matrices start from the matrix above, and are printed side by side', async () => {
  const problem = generateProblem('floyd-warshall', 'pages', { predecessors: true });
  const { visit, variant, room, setId } = await enrolled(administrator(), open, {
    problems: [{ problem }, { problem: generateProblem('matrix-chain', 'pages', {}) }],
  });
  const page = await visit();
  await page.getByRole('rowheader', { name: 'k = D' }).waitFor();
  for (const row of [2, 6]) await button(page, `Start row ${row} from the matrix above`).click();
  const { distances, predecessors } = variant.sheet.startMatrix![1]!;
  const grid = await gridOf(page);
  expect([grid[1], grid[5]].map((boxes) => boxes?.join(' '))).toEqual(
    [2, 6].map(() => `${distances} ${predecessors}`),
  );
  await expectSound(page, 'matrices');

  const { browser } = await room.invite('instructor');
  const print = await openAs(open, browser, `/courses/${room.id}/sets/${setId}`);
  await print.getByRole('link', { name: 'Print' }).click();
  await print.getByRole('table', { name: 'k = D' }).first().waitFor();
  await print.setViewportSize({ width: 760, height: 1000 });
  await print.emulateMedia({ media: 'print' });
  const top = async (name: string) =>
    (await print.getByRole('table', { name }).first().boundingBox())?.y;
  if (process.env.SCREENSHOTS)
    await print.screenshot({
      path: `${process.env.SCREENSHOTS}/matrices-print.png`,
      fullPage: true,
    });
  expect(await top('k = A')).toBe(await top('Start'));
});
