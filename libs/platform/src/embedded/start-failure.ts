// Explains why the embedded database did not start.
import { statfs } from 'node:fs/promises';
import { StartupError, errorMessage } from '../errors.js';

/** Postgres needs this much for one more file of its write-ahead log. */
const LEAST_FREE_BYTES = 2 ** 24;
const LINES_AROUND = 3;

/**
 * Quotes the line at which Postgres gave up, or else the last one, with its neighbours: they may
 * hold the details. The end of the log would not do, as it is often only about stopping.
 */
export function quoteCause(logged: string): string {
  const lines = logged.trim().split('\n');
  const fatal = lines.findIndex(
    // A client that connects too early is also turned away with FATAL.
    (line) => /\b(FATAL|PANIC): /.test(line) && !line.includes('the database system is'),
  );
  const middle = fatal < 0 ? lines.length - 1 : fatal;
  return lines.slice(Math.max(middle - LINES_AROUND, 0), middle + LINES_AROUND + 1).join('\n');
}

/**
 * Adds to a failure that the folder's disk is full, if it is. The log is on the same disk, so
 * Postgres may have been unable to say so.
 */
export async function withDiskSpace(folder: string, error: unknown): Promise<unknown> {
  const disk = await statfs(folder).catch(() => undefined);
  const free = disk ? disk.bavail * disk.bsize : Infinity;
  if (free >= LEAST_FREE_BYTES) return error;
  return new StartupError(
    `${errorMessage(error)}\nNo space left on the disk of ${folder}: ${(free / 1e6).toFixed(1)} MB are free. Make room and start again. Delete nothing in its folder postgres.`,
  );
}
