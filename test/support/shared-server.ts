import { afterAll, beforeAll } from '@jest/globals';
import { SharedSite } from './shared-site.js';
import type { Site } from './site.js';
import type { StepmarkProcess } from './stepmark-process.js';

/** One server for all the tests of a file. Each test keeps to a course of its own. */
export function sharedServer(settings: Record<string, string> = {}, site: Site = new SharedSite()) {
  let server: StepmarkProcess;
  beforeAll(async () => {
    server = await site.serve(settings);
  });
  afterAll(() => site.remove());
  return { site, administrator: () => server.administrator, setupLink: () => server.setupLink };
}
