import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type pg from 'pg';
import { readServerSetting, withConnection } from '../database/connection.js';
import { CLUSTER_USER } from '../embedded/cluster.js';
import { startEmbeddedDatabase } from '../embedded/embedded-database.js';
import { FolderInUseError, SettingsError, StartupError, errorMessage } from '../errors.js';
import type { Settings } from '../settings.js';
import type { Teardown } from '../teardown.js';

/** What a backup or restore command works with: where the data is, and how to stop and clean up. */
export interface BackupContext {
  settings: Settings;
  folder: string;
  teardown: Teardown;
  signal: AbortSignal;
}

// These fix the text form of values, so that a backup reads back the same on any server. They also
// lift the server's time limits, which are meant for short requests.
const SESSION_SETTINGS = `
  SET search_path = public; SET client_encoding = 'UTF8'; SET DateStyle = 'ISO, YMD';
  SET IntervalStyle = postgres; SET TimeZone = 'UTC'; SET extra_float_digits = 3;
  SET bytea_output = hex; SET row_security = off; SET synchronous_commit = on;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET lock_timeout = '2min';
  SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'transaction_timeout'`;

export async function withBackupConnection<Result>(
  url: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const encoding = await readServerSetting(url, 'server_encoding').catch((error: unknown) => {
    throw new StartupError(
      `Cannot use the database at ${new URL(url).host}: ${errorMessage(error)}`,
    );
  });
  if (encoding !== 'UTF8') throw new StartupError('The database is not encoded in UTF8.');
  return withConnection(url, async (client) => {
    await client.query(SESSION_SETTINGS);
    return use(client);
  });
}

/**
 * Returns the URL of the database to back up. An embedded database is started for the length of the
 * command, unless a running Stepmark has already started it.
 */
export async function sourceDatabaseUrl(context: BackupContext): Promise<string> {
  const { settings, folder } = context;
  if (settings.databaseUrl) return settings.databaseUrl;
  if (!existsSync(join(folder, 'postgres'))) {
    throw new SettingsError(
      `There is no database in ${resolve(folder)}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }
  // Try to start the database before looking for a running one. If this folder is a copy, its pid
  // file describes the original's server, and we would back up the wrong database.
  try {
    return await targetDatabaseUrl(context);
  } catch (error) {
    if (!(error instanceof FolderInUseError)) throw error;
    return runningDatabaseUrl(folder).catch(() => Promise.reject(error));
  }
}

export async function targetDatabaseUrl({
  settings,
  folder,
  teardown,
}: BackupContext): Promise<string> {
  return settings.databaseUrl ?? (await startEmbeddedDatabase(folder, teardown)).url;
}

async function runningDatabaseUrl(folder: string): Promise<string> {
  const lines = (await readFile(join(folder, 'postgres', 'postmaster.pid'), 'utf8')).split('\n');
  const password = (await readFile(join(folder, 'postgres.password'), 'utf8')).trim();
  return `postgres://${CLUSTER_USER}:${password}@127.0.0.1:${Number(lines[3])}/postgres`;
}
