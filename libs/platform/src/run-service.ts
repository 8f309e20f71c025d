import { setFlagsFromString } from 'node:v8';
import { SettingsError, StartupError } from './errors.js';
import { settlesWithin } from './settles-within.js';
import { Teardown } from './teardown.js';

/** How long a start may go on after a signal. One that waits for a lock might never end. */
const LATE_START_MS = 10_000;

/** What the parts of a running service are given, to say how they stop. */
export interface Lifetime {
  teardown: Teardown;
  /** Stops the service as failed. Ignored once it is stopping anyway. */
  abort: (reason: string) => void;
}

/** Starts a service, runs it until a signal comes, stops it, and returns the exit status. */
export async function runService(start: (lifetime: Lifetime) => Promise<void>): Promise<number> {
  // On a machine with much memory, V8 lets the heap grow to four times what is alive.
  setFlagsFromString('--heap-growing-percent=40');
  const teardown = new Teardown();
  let stop: (failure?: string) => void;
  const stopped = new Promise<string | undefined>((resolve) => (stop = resolve));
  // Repeats are ignored, not taken as impatience: under npm, one Ctrl-C arrives twice.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  // A closed terminal or pipe must not end the process before its database.
  for (const stream of [process.stdout, process.stderr]) {
    stream.removeAllListeners('error').on('error', () => undefined);
  }

  let status = 0;
  try {
    const started = start({ teardown, abort: (reason) => stop(reason) });
    await Promise.race([started, stopped.then(() => settlesWithin(LATE_START_MS, started))]);
    const failure = await stopped;
    if (failure !== undefined) throw new StartupError(failure);
    console.log('Stepmark is stopping.');
  } catch (error) {
    console.error(error instanceof StartupError ? error.message : error);
    status = error instanceof SettingsError ? 2 : 1;
  }

  const failures = await teardown.run();
  for (const failure of failures) console.error(failure);
  return status || Math.min(failures.length, 1);
}
