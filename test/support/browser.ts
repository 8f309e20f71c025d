import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { type Browser, type BrowserContextOptions, type Page, chromium } from 'playwright-core';
import { findBrowser } from './find-browser.js';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PATIENCE_MS = 30_000;
export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

export type Open = (url: string, options?: BrowserContextOptions) => Promise<Page>;

/**
 * One Chromium for the tests of a file. Each `open` is another person's browser. A test fails if a
 * page throws, breaks the content security policy, or asks for anything that is not on loopback.
 */
export function sharedBrowser(flags: string[] = []): Open {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args: [...QUIET, ...flags] });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (url, options) => {
    const context = await browser.newContext({
      viewport: DESKTOP,
      locale: 'en-GB',
      timezoneId: 'Europe/Berlin',
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('weberror', (error) => faults.push(String(error.error().stack)));
    context.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) faults.push(message.text());
    });
    await context.route(
      ({ protocol, hostname }) =>
        protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
      (route) => {
        faults.push(`Asked for ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

/** Opens `path` in the session of a `BrowserClient`, with no need to sign in through the pages. */
export function openAs(
  open: Open,
  { url, cookie }: { url: string; cookie: string },
  path: string,
  options?: BrowserContextOptions,
): Promise<Page> {
  const [name = '', value = ''] = cookie.split('=');
  const session = { name, value, domain: new URL(url).hostname, path: '/', expires: -1 };
  const cookies = [{ ...session, httpOnly: true, secure: false, sameSite: 'Lax' as const }];
  return open(url + path, { storageState: { cookies, origins: [] }, ...options });
}
