import { type ServiceLifecycle, type Platform, startThread } from '#platform';

/**
 * Runs the worker on its own thread, for a process that also serves the API. A job that keeps the
 * processor busy then does not delay requests.
 */
export function startWorkerThread(
  { databaseUrl }: Platform,
  lifecycle: ServiceLifecycle,
  keyFolder: string,
): Promise<void> {
  return startThread(lifecycle, {
    name: 'the worker',
    entry: new URL('thread-main.js', import.meta.url),
    settings: { DATABASE_URL: databaseUrl },
    argv: [keyFolder],
  });
}
