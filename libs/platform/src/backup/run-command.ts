import { SettingsError, StartupError, errorMessage } from '../errors.js';
import { readSettings } from '../settings.js';
import { Teardown } from '../teardown.js';
import type { BackupContext } from './context.js';

/** What to tell the operator. Notes go to standard output, and warnings to standard error. */
export interface CommandReport {
  notes: (string | undefined)[];
  warnings: (string | undefined)[];
}

/** Runs `work` on the data that `serve` would use, clears up after it, and returns the exit status. */
export async function runBackupCommand(
  folder: string,
  work: (context: BackupContext) => Promise<CommandReport>,
): Promise<number> {
  const teardown = new Teardown();
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => stop.abort(new StartupError('Interrupted. Nothing was changed.')));
  }

  const failures: string[] = [];
  let isBadInput = false;
  let report: CommandReport = { notes: [], warnings: [] };
  try {
    const settings = readSettings(process.env);
    report = await work({ settings, folder, teardown, signal: stop.signal });
  } catch (error) {
    failures.push(error instanceof StartupError ? error.message : `Failed: ${errorMessage(error)}`);
    isBadInput = error instanceof SettingsError;
  }
  // Stop the embedded database before printing. Writing to a closed pipe ends the process, which
  // would leave the database running.
  failures.push(...(await teardown.run()));
  for (const line of [...report.warnings, ...failures]) if (line) console.error(line);
  for (const line of report.notes) if (line) console.log(line);
  return isBadInput ? 2 : Math.min(failures.length, 1);
}
