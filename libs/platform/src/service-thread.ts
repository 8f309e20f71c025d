import { once } from 'node:events';
import { constants, getPriority, setPriority } from 'node:os';
import { Worker, parentPort } from 'node:worker_threads';
import { StartupError, reasonOf } from './errors.js';
import { type JobRun, recordJob } from './monitoring/metrics.js';
import type { Lifetime } from './run-service.js';
import { Teardown } from './teardown.js';

type Report =
  | { type: 'started' }
  | { type: 'failed'; reason: string }
  | { type: 'stopped'; failures: string[] }
  | { type: 'job'; job: JobRun };

export interface ThreadPlan {
  name: string;
  /** A module that calls `runAsThread`. */
  entry: URL;
  /** Over those of this process. */
  settings: Record<string, string>;
  argv: string[];
}

/** Runs a part of the service beside the main thread, until `teardown`. Resolves once it has started. */
export function startThread(
  { teardown, abort }: Lifetime,
  { name, entry, settings, argv }: ThreadPlan,
): Promise<void> {
  const thread = new Worker(entry, { env: { ...process.env, ...settings }, argv });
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
    thread.on('message', (report: Report) => {
      if (report.type === 'job') recordJob(report.job);
      else if (report.type === 'started') resolve();
      else if (report.type === 'failed') fail(report.reason);
      else failures = report.failures;
    });
    thread.on('error', (error: Error) => fail(`A fault ended ${name}: ${error.stack}`));
    void ended.then(() => fail(`The thread of ${name} has ended.`));
  });
}

/** The other side of `startThread`. Signals reach only the main thread, which says when to stop. */
export async function runAsThread(start: (lifetime: Lifetime) => Promise<unknown>): Promise<never> {
  const port = parentPort;
  if (!port) throw new Error('This module runs only as a thread.');
  const tell = (report: Report): void => port.postMessage(report);
  const toldToStop = once(port, 'message');
  const teardown = new Teardown();
  const abort = (reason: string): void => tell({ type: 'failed', reason });
  const started = start({ teardown, abort }).then(
    () => (yieldProcessor(), tell({ type: 'started' })),
    (error: unknown) => abort(reasonOf(error)),
  );
  await Promise.all([toldToStop, started]);
  tell({ type: 'stopped', failures: await teardown.run() });
  process.exit();
}

/** Only Linux keeps a priority for each thread. Elsewhere this would slow the API as well. */
function yieldProcessor(): void {
  if (process.platform !== 'linux') return;
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
