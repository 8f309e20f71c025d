import { SettingsError, StartupError, reasonOf } from '../errors.js';
import { readSettings } from '../settings.js';
import { Teardown } from '../teardown.js';
import type { Place } from './place.js';

/** What to tell the operator, on standard output and on standard error. */
export interface Outcome {
  notes: (string | undefined)[];
  warnings: (string | undefined)[];
}

/** Runs `work` on the data that `serve` would use, clears up after it, and returns the exit status. */
export async function runOnData(
  folder: string,
  work: (place: Place) => Promise<Outcome>,
): Promise<number> {
  const teardown = new Teardown();
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => stop.abort(new StartupError('Interrupted. Nothing was changed.')));
  }

  const failures: string[] = [];
  let isBadInput = false;
  let outcome: Outcome = { notes: [], warnings: [] };
  try {
    const settings = readSettings(process.env);
    outcome = await work({ settings, folder, teardown, signal: stop.signal });
  } catch (error) {
    failures.push(error instanceof StartupError ? error.message : `Failed: ${reasonOf(error)}`);
    isBadInput = error instanceof SettingsError;
  }
  // Before anything is printed: a closed pipe must not end the process ahead of its database.
  failures.push(...(await teardown.run()));
  for (const line of [...outcome.warnings, ...failures]) if (line) console.error(line);
  for (const line of outcome.notes) if (line) console.log(line);
  return isBadInput ? 2 : Math.min(failures.length, 1);
}
