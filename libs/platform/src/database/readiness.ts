import type pg from 'pg';
import { errorCode, errorMessage } from '../errors.js';
import { log } from '../monitoring/log.js';

const DISK_FULL = '53100';
/** Anybody may ask for readiness, so one test of the disk serves all who ask within this time. */
const DISK_TEST_LIFE_MS = 1_000;

/**
 * Makes Postgres write a temporary file of a megabyte where the tables are, by giving it too little
 * memory for the rows. Writing to a table would prove little: a row fits into space that is already
 * taken long after the disk is full. This also needs no privilege, and leaves nothing to vacuum.
 */
const WRITE_TO_DISK = `
  SET LOCAL work_mem = '64kB'; SET LOCAL temp_tablespaces = '';
  SELECT count(*) FROM unnest(array_fill(repeat('x', 1000), ARRAY[1000]))`;

/** Finds out whether the database could store a submission just now. */
export class Readiness {
  private diskTest?: Promise<boolean>;
  private wasFull = false;

  constructor(private readonly pool: pg.Pool) {}

  /** Returns undefined if it could. The reason is safe to show to anybody. */
  async whyNotReady(): Promise<string | undefined> {
    try {
      const { rows } = await this.pool.query<{ transaction_read_only: string }>(
        'SHOW transaction_read_only',
      );
      // A standby is read-only, and some hosts make a database so when its disk is nearly full.
      if (rows[0]?.transaction_read_only === 'on') return 'The database is read-only.';
    } catch {
      return 'The database cannot be reached.';
    }
    this.diskTest ??= this.isDiskFull().finally(() => {
      setTimeout(() => (this.diskTest = undefined), DISK_TEST_LIFE_MS).unref();
    });
    return (await this.diskTest) ? "The database's disk is full." : undefined;
  }

  private async isDiskFull(): Promise<boolean> {
    // Other errors, such as a limit on temporary files, say nothing about the disk.
    const error = await this.pool.query(WRITE_TO_DISK).then(
      () => undefined,
      (failure: unknown) => failure,
    );
    const isFull = errorCode(error) === DISK_FULL;
    if (isFull && !this.wasFull) {
      log.error({ source: Readiness.name }, `The database's disk is full: ${errorMessage(error)}`);
    }
    return (this.wasFull = isFull);
  }
}
