import { expect, test } from '@jest/globals';
import type { Solution } from '#engine';
import { sharedBrowser } from '../support/browser.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { enrolled, fillSheet, handIn } from '../support/worksheet.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

test.each([
  ['counterexample', 'largest-coin', 'optimal'],
  ['counterexample', 'least-slack', 'optimal'],
  ['counterexample', 'lru', 'optimal'],
  ['counterexample', 'dijkstra-negative', 'optimal'],
  ['counterexample', 'weighted-highest-value', 'optimal'],
  ['knapsack-01', 'best-ratio', 'value'],
])('%s with %s marks a wrong result, and draws its solution', async (kind, heuristic, field) => {
  const { variant, visit, submissions } = await enrolled(administrator(), open, {
    practice: true,
    problems: [{ kind, options: { heuristic } }],
  });
  const { answer } = await administrator().ok<Solution>('GET', `/variants/${variant.id}/solution`);
  const page = await visit();
  await fillSheet(page, variant.sheet, { ...answer, fields: { ...answer.fields, [field]: 777 } });
  await handIn(page);
  const [{ grade }] = await submissions();
  expect(grade.fields[field].verdict).toBe('wrong');
  if (/dijkstra|ratio/.test(heuristic)) await expectSound(page, `${heuristic}-marked`);
  await page.getByRole('button', { name: 'Solution' }).click();
  await page.getByRole('button', { name: 'Show all' }).click();
  await page.locator('.walkthrough .picture svg').first().waitFor();
  await expectSound(page, `${heuristic}-solution`);
});
