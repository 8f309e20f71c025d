import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type pg from 'pg';
import { withMaintenanceConnection } from '../database/maintenance.js';
import { CLUSTER_USER } from '../embedded/cluster.js';
import { startEmbeddedDatabase } from '../embedded/embedded-database.js';
import { FolderInUseError, SettingsError } from '../errors.js';
import type { Settings } from '../settings.js';
import type { Teardown } from '../teardown.js';

/** What a backup or restore command works with: where the data is, and how to stop and clean up. */
export interface BackupContext {
  settings: Settings;
  folder: string;
  teardown: Teardown;
  signal: AbortSignal;
}

// Every session already fixes the text form of values, so a backup reads back the same on any
// server. These make sure that no row is hidden or lost, and that a scheduled command ends.
const SESSION_SETTINGS = `
  SET row_security = off; SET synchronous_commit = on; SET lock_timeout = '2min'`;

export function withBackupConnection<Result>(
  url: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  return withMaintenanceConnection(url, console.error, async (client) => {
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
