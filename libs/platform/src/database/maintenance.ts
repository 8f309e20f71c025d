import type pg from 'pg';
import { StartupError } from '../errors.js';
import { cannotUseDatabase } from './cannot-use.js';
import { backendPid, readSetting, setUpSession, withConnection } from './connection.js';
import { watchLockWaits } from './lock-waits.js';
import { isSharedBetweenTransactions } from './pooler.js';

/** A server's time limits are meant for short requests. Only Postgres 17 has the last one. */
const NO_TIME_LIMITS = `
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET lock_timeout = 0;
  SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'transaction_timeout'`;

/**
 * Runs a migration, a backup or a restore on a connection of its own, after checking that Stepmark
 * can use this database. While `use` waits for a lock, `tell` is told who holds it.
 */
export async function withMaintenanceConnection<Result>(
  url: string,
  tell: (message: string) => void,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  let isChecked = false;
  return withConnection(url, async (client) => {
    await assertUsable(url, client);
    await setUpSession(client);
    await client.query(NO_TIME_LIMITS);
    const stopWatching = watchLockWaits(url, await backendPid(client), tell);
    isChecked = true;
    return use(client).finally(stopWatching);
  }).catch((error: unknown) => {
    throw isChecked ? error : cannotUseDatabase(url, error);
  });
}

async function assertUsable(url: string, client: pg.Client): Promise<void> {
  if (await isSharedBetweenTransactions(url, client)) {
    throw new StartupError(
      `The pooler at ${new URL(url).host} is in transaction or statement mode. Stepmark needs session mode, because its locks, prepared statements and job queue outlast a transaction. Set pool_mode=session for this database, or connect to Postgres directly.`,
    );
  }
  const encoding = await readSetting(client, 'server_encoding');
  if (encoding !== 'UTF8') {
    throw new StartupError(`The database must be encoded in UTF8, not ${String(encoding)}.`);
  }
}
