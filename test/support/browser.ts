import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type {
  Browser,
  BrowserContext,
  BrowserContextOptions,
  BrowserType,
  Page,
} from 'playwright-core';
import { findBrowser } from './find-browser.js';

/** See test/jest/environment.js. */
declare const requireOutsideJest: (name: 'playwright-core') => { chromium: BrowserType };
const { chromium } = requireOutsideJest('playwright-core');

const UNUSED_FEATURES = [
  // For each new window, Chromium would render its address bar's menus and start a spare process.
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
  // Our list replaces Playwright's, so these are repeated from it.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Nothing but loopback can be reached. A route would do too, but slows every request.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  `--disable-features=${UNUSED_FEATURES.join(',')}`,
];
/** Generous, because no test measures speed, and other specs keep the cores busy. */
const PATIENCE_MS = 90_000;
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
    context.on('request', (request) => {
      const { protocol, hostname, href } = new URL(request.url());
      const isLoopback = ['127.0.0.1', 'localhost'].includes(hostname);
      if (protocol.startsWith('http') && !isLoopback) faults.push(`Asked for ${href}`);
    });
    await markAsLaunched(context, url);
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

/** Sets the cookie by which the pages know that the `#session=` of this URL is from a launch. */
export async function markAsLaunched(context: BrowserContext, url: string): Promise<void> {
  if (!url.includes('#session=')) return;
  const name = `stepmark_launched_${url.slice(-12)}`;
  await context.addCookies([{ name, value: 'yes', url: new URL(url).origin }]);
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
