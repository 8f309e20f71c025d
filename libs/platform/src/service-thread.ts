import { once } from 'node:events';
import { Worker, parentPort } from 'node:worker_threads';
import { StartupError, errorMessage } from './errors.js';
import { type JobRun, recordJob } from './monitoring/metrics.js';
import type { ServiceLifecycle } from './run-service.js';
import { Teardown } from './teardown.js';
import { lowerThreadPriority } from './threads/priority.js';

/** Half of Node's default. An idle thread keeps this memory too. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 24 };

type ThreadMessage =
  | { type: 'started' }
  | { type: 'failed'; reason: string }
  | { type: 'stopped'; failures: string[] }
  | { type: 'job'; job: JobRun };

export interface ThreadOptions {
  name: string;
  /** A module that calls `runAsThread`. */
  entry: URL;
  /** Environment variables for the thread, which override those of this process. */
  settings: Record<string, string>;
  argv: string[];
}

/** Runs a part of the service beside the main thread, until `teardown`. Resolves once it has started. */
export function startThread(
  { teardown, abort }: ServiceLifecycle,
  { name, entry, settings, argv }: ThreadOptions,
): Promise<void> {
  const env = { ...process.env, ...settings };
  const thread = new Worker(entry, { env, argv, resourceLimits: HEAP_LIMITS });
  const ended = new Promise((resolve) => thread.once('exit', resolve));
  let failures: string[] = [];
  teardown.add(name, async () => {
    thread.postMessage('stop');
    await ended;
    if (failures.length > 0) throw new Error(failures.join('\n'));
  });
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => {
      reject(new StartupError(reason));
      abort(reason);
    };
    thread.on('message', (message: ThreadMessage) => {
      if (message.type === 'job') recordJob(message.job);
      else if (message.type === 'started') resolve();
      else if (message.type === 'failed') fail(message.reason);
      else failures = message.failures;
    });
    thread.on('error', (error: Error) => fail(`A fault ended ${name}: ${error.stack}`));
    void ended.then(() => fail(`The thread of ${name} has ended.`));
  });
}

/** The other side of `startThread`. Signals reach only the main thread, which says when to stop. */
export async function runAsThread(
  start: (lifecycle: ServiceLifecycle) => Promise<unknown>,
): Promise<never> {
  const port = parentPort;
  if (!port) throw new Error('This module runs only as a thread.');
  const send = (message: ThreadMessage): void => port.postMessage(message);
  const toldToStop = once(port, 'message');
  const teardown = new Teardown();
  const abort = (reason: string): void => send({ type: 'failed', reason });
  const started = start({ teardown, abort }).then(
    () => (lowerThreadPriority(), send({ type: 'started' })),
    (error: unknown) => abort(errorMessage(error)),
  );
  await Promise.all([toldToStop, started]);
  send({ type: 'stopped', failures: await teardown.run() });
  process.exit();
}
