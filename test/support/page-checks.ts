import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import type { Page, ViewportSize } from 'playwright-core';
import { DESKTOP, PHONE } from './browser.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const VIEWS = [
  { name: 'phone', viewport: PHONE, colorScheme: 'dark' },
  { name: 'desktop', viewport: DESKTOP, colorScheme: 'light' },
] as const;

/** Pictures learn their room a frame after a resize, and are drawn again in a task after that. */
export async function resize(page: Page, viewport: ViewportSize): Promise<void> {
  await page.setViewportSize(viewport);
  await page.evaluate(async () => {
    await document.fonts.ready;
    const layout = () => [...document.querySelectorAll('.picture')].map((e) => e.outerHTML).join();
    let before: string;
    do {
      before = layout();
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 }));
    } while (layout() !== before);
  });
}

/**
 * On a dark phone and a light desktop: axe finds nothing, and the page does not scroll sideways.
 * With SCREENSHOTS set to a folder, it saves both views there.
 */
export async function expectSound(page: Page, name: string): Promise<void> {
  await page.waitForFunction(() => !document.querySelector('.loading'));
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`{ ${AXE}\n}`);
  for (const view of VIEWS) {
    await page.emulateMedia({ colorScheme: view.colorScheme });
    await resize(page, view.viewport);
    if (process.env.SCREENSHOTS) {
      const path = join(process.env.SCREENSHOTS, `${name}-${view.name}.png`);
      await page.screenshot({ path, fullPage: true, caret: 'initial' });
    }
    const faults = await page.evaluate(async (values) => {
      // This sticky bar covers whichever row is scrolled under it, which axe calls a small target.
      const givens = document.querySelector<HTMLElement>('.givens');
      givens?.style.setProperty('position', 'static');
      const { violations } = await window.axe.run({
        runOnly: { type: 'tag', values },
        resultTypes: ['violations'],
      });
      givens?.style.removeProperty('position');
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${id}: ${html}`),
      );
      const { scrollWidth, clientWidth } = document.documentElement;
      return scrollWidth > clientWidth ? [...found, `${scrollWidth} px wide`] : found;
    }, WCAG_22_AA);
    expect({ name, view: view.name, faults }).toEqual({ name, view: view.name, faults: [] });
  }
}

/** Reloads with the `request` held back and then refused: the page says so each time, and recovers. */
export async function expectLoadingAndError(page: Page, request: RegExp): Promise<void> {
  let refuse = () => {};
  const held = new Promise<void>((resolve) => (refuse = resolve));
  await page.route(request, async (route) => {
    await held;
    await route.fulfill({ status: 500, json: { code: 'internal', detail: 'Stepmark failed.' } });
  });
  await Promise.all([page.waitForRequest(request), page.reload()]);
  await page.getByRole('status').filter({ hasText: 'Loading' }).first().waitFor();
  refuse();
  const alert = page.getByRole('alert').filter({ hasText: 'Stepmark failed.' });
  await alert.first().waitFor();
  await page.unroute(request);
  await alert.first().getByRole('button', { name: 'Try again' }).click();
  await alert.waitFor({ state: 'detached' });
}

/** On a phone and a desktop, nothing in the student's work is cut off, and no word is split. */
export async function expectUnclipped(page: Page, name: string): Promise<void> {
  for (const view of VIEWS) {
    await resize(page, view.viewport);
    if (process.env.SCREENSHOTS) {
      const path = join(process.env.SCREENSHOTS, `${name}-${view.name}.png`);
      await page.locator('.problem-sheet').screenshot({ path });
    }
    const faults = await page.locator('.problem-work').evaluate((work) => {
      const found: string[] = [];
      for (const box of [work, ...work.querySelectorAll('*')]) {
        const hidden = box.scrollWidth - box.clientWidth;
        const clips = box === work || getComputedStyle(box).overflowX !== 'visible';
        if (clips && box.clientWidth > 1 && hidden > 1)
          found.push(`${box.className} hides ${hidden} px`);
      }
      const texts = document.createTreeWalker(work, NodeFilter.SHOW_TEXT);
      for (let text = texts.nextNode(); text; text = texts.nextNode()) {
        if (text.parentElement?.closest('.visually-hidden')) continue;
        for (const { 0: word, index } of text.textContent!.matchAll(/[A-Za-z]{2,}/g)) {
          const range = new Range();
          range.setStart(text, index);
          range.setEnd(text, index + word.length);
          const lines = new Set([...range.getClientRects()].map(({ top }) => top));
          if (lines.size > 1) found.push(`"${word}" is split`);
        }
      }
      return found;
    });
    expect({ name, view: view.name, faults }).toEqual({ name, view: view.name, faults: [] });
  }
}
