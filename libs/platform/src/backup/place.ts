import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type pg from 'pg';
import { readServerSetting, withConnection } from '../database/connection.js';
import { CLUSTER_USER } from '../embedded/cluster.js';
import { startEmbeddedDatabase } from '../embedded/embedded-database.js';
import { FolderInUseError, SettingsError, StartupError, reasonOf } from '../errors.js';
import type { Settings } from '../settings.js';
import type { Teardown } from '../teardown.js';

/** Where an installation keeps its data, and the lifetime of one command on it. */
export interface Place {
  settings: Settings;
  folder: string;
  teardown: Teardown;
  signal: AbortSignal;
}

// Values must read back the same on any server, and its limits for requests do not fit this work.
const SESSION = `
  SET search_path = public; SET client_encoding = 'UTF8'; SET DateStyle = 'ISO, YMD';
  SET IntervalStyle = postgres; SET TimeZone = 'UTC'; SET extra_float_digits = 3;
  SET bytea_output = hex; SET row_security = off; SET synchronous_commit = on;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET lock_timeout = '2min';
  SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'transaction_timeout'`;

export async function withSession<Result>(
  url: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const encoding = await readServerSetting(url, 'server_encoding').catch((error: unknown) => {
    throw new StartupError(`Cannot use the database at ${new URL(url).host}: ${reasonOf(error)}`);
  });
  if (encoding !== 'UTF8') throw new StartupError('The database is not encoded in UTF8.');
  return withConnection(url, async (client) => {
    await client.query(SESSION);
    return use(client);
  });
}

/** An embedded database is started for the time being, unless a Stepmark is running it. */
export async function urlToRead(place: Place): Promise<string> {
  const { settings, folder } = place;
  if (settings.databaseUrl) return settings.databaseUrl;
  if (!existsSync(join(folder, 'postgres'))) {
    throw new SettingsError(
      `There is no database in ${resolve(folder)}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }
  // Starting comes first: the pid file in a copy of a folder leads to the original's database.
  try {
    return await urlToFill(place);
  } catch (error) {
    if (!(error instanceof FolderInUseError)) throw error;
    return runningUrl(folder).catch(() => Promise.reject(error));
  }
}

export async function urlToFill({ settings, folder, teardown }: Place): Promise<string> {
  return settings.databaseUrl ?? (await startEmbeddedDatabase(folder, teardown)).url;
}

async function runningUrl(folder: string): Promise<string> {
  const lines = (await readFile(join(folder, 'postgres', 'postmaster.pid'), 'utf8')).split('\n');
  const password = (await readFile(join(folder, 'postgres.password'), 'utf8')).trim();
  return `postgres://${CLUSTER_USER}:${password}@127.0.0.1:${Number(lines[3])}/postgres`;
}
