import type { Site } from './site.js';
import { until } from './until.js';

/** Waits until this many queries are held up by locks. */
export async function untilBlocked(site: Site, queries = 1): Promise<void> {
  await until('a query to wait for a lock', async () => (await site.blockedQueries()) >= queries);
}
