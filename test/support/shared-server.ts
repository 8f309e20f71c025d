import { afterAll, beforeAll } from '@jest/globals';
import { Site } from './site.js';
import type { StepmarkProcess } from './stepmark-process.js';

/** One server for all the tests of a file. Each test keeps to a course of its own. */
export function sharedServer(settings: Record<string, string> = {}) {
  const site = new Site();
  let server: StepmarkProcess;
  beforeAll(async () => {
    server = await site.serve(settings);
  });
  afterAll(() => site.remove());
  return { site, administrator: () => server.administrator, setupLink: () => server.setupLink };
}
