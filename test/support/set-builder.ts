import type { Page } from 'playwright-core';
import type { ProblemSetView } from '#courses';
import type { Client } from './client.js';

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const drawnSample = (page: Page) =>
  page.locator('.sample[aria-busy=false] .sheet-text:not(:has([aria-busy]))');

export async function saved(page: Page, api: Client): Promise<ProblemSetView> {
  await button(page, /^Save/).click();
  await page.getByRole('link', { name: 'Overview', exact: true }).waitFor();
  return api.ok('GET', `/problem-sets/${page.url().split('/').at(-1)}`);
}
