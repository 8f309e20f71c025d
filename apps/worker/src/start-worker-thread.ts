import { availableParallelism } from 'node:os';
import { type ServiceLifecycle, type Platform, startThread } from '#platform';

/** Each takes memory, and the process must stay under 500 MB. */
const MOST_THREADS = 2;

/**
 * Runs the worker on its own thread, for a process that also serves the API. A job that keeps the
 * processor busy then does not delay requests.
 */
export function startWorkerThread(
  { databaseUrl, settings }: Platform,
  lifecycle: ServiceLifecycle,
  keyFolder: string,
): Promise<void> {
  const threads = settings.workerThreads ?? Math.min(availableParallelism(), MOST_THREADS);
  return startThread(lifecycle, {
    name: 'the worker',
    entry: new URL('thread-main.js', import.meta.url),
    settings: { DATABASE_URL: databaseUrl, STEPMARK_WORKER_THREADS: String(threads) },
    argv: [keyFolder],
  });
}
