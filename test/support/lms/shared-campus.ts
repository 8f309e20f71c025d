import { afterAll, beforeAll } from '@jest/globals';
import type { Client } from '../client.js';
import { SharedSite } from '../shared-site.js';
import { ALLOW_LOOPBACK } from '../webhook-receiver.js';
import { Campus } from './campus.js';
import { Lms } from './lms.js';
import type { Mode } from './model.js';

/** One server for the tests of a file, and as many LMSs as they start. */
export function sharedCampus(settings: Record<string, string> = ALLOW_LOOPBACK) {
  const site = new SharedSite();
  const started: Lms[] = [];
  let administrator: Client;
  beforeAll(async () => {
    ({ administrator } = await site.serve(settings));
  });
  afterAll(async () => {
    await site.remove();
    for (const lms of started) lms.stop();
  });
  const startLms = async (mode: Mode): Promise<Lms> => {
    const lms = await Lms.start(mode);
    started.push(lms);
    return lms;
  };
  return {
    site,
    startLms,
    administrator: () => administrator,
    linked: async (mode: Mode) =>
      (await Campus.connect(administrator, await startLms(mode))).linked(),
    connect: async (mode: Mode) => Campus.connect(administrator, await startLms(mode)),
  };
}
