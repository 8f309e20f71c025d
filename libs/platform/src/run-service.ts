import { setFlagsFromString } from 'node:v8';
import { isUnavailable } from './database/failures.js';
import { SettingsError, StartupError, errorMessage } from './errors.js';
import { settlesWithin } from './settles-within.js';
import { Teardown } from './teardown.js';

/**
 * How long a start that is under way may go on after a stop signal. There must be a limit, because
 * a start that waits for a lock might never end.
 */
const START_GRACE_MS = 10_000;

/**
 * Given to each part of a service, so that it can register how it stops, or stop the whole service.
 */
export interface ServiceLifecycle {
  teardown: Teardown;
  /**
   * Stops the service with a failure status. It does nothing if the service is already stopping.
   */
  abort: (reason: string) => void;
}

/** Starts a service, runs it until a signal comes, stops it, and returns the exit status. */
export async function runService(
  start: (lifecycle: ServiceLifecycle) => Promise<void>,
): Promise<number> {
  // This keeps memory use down. On a machine with much memory, V8 would let the heap grow to four
  // times the size of the live objects.
  setFlagsFromString('--heap-growing-percent=40');
  const teardown = new Teardown();
  let stop: (failure?: string) => void;
  const stopped = new Promise<string | undefined>((resolve) => (stop = resolve));
  // A second signal does not force an exit, because under npm a single Ctrl-C arrives twice.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  // Writing to a closed terminal or pipe must not end the process before it has stopped its
  // database.
  for (const stream of [process.stdout, process.stderr]) {
    stream.removeAllListeners('error').on('error', () => undefined);
  }

  let status = 0;
  try {
    const started = start({ teardown, abort: (reason) => stop(reason) });
    await Promise.race([started, stopped.then(() => settlesWithin(START_GRACE_MS, started))]);
    const failure = await stopped;
    if (failure !== undefined) throw new StartupError(failure);
    console.log('Stepmark is stopping.');
  } catch (error) {
    if (error instanceof StartupError) console.error(error.message);
    else if (isUnavailable(error))
      console.error(`Stepmark could not start: ${errorMessage(error)}`);
    else console.error(error);
    status = error instanceof SettingsError ? 2 : 1;
  }

  const failures = await teardown.run();
  for (const failure of failures) console.error(failure);
  return status || Math.min(failures.length, 1);
}
