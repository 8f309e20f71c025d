import { type Lifetime, type Platform, startThread } from '#platform';

/** For a process that also serves the API: no request then waits for a job's turn to end. */
export function startWorkerThread(
  { databaseUrl }: Platform,
  lifetime: Lifetime,
  keyFolder: string,
): Promise<void> {
  return startThread(lifetime, {
    name: 'the worker',
    entry: new URL('thread-main.js', import.meta.url),
    settings: { DATABASE_URL: databaseUrl },
    argv: [keyFolder],
  });
}
