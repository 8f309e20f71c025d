import { stat } from 'node:fs/promises';
import pg from 'pg';
import { SettingsError } from '../errors.js';
import { packageVersion } from '../package.js';
import { listSequences, listTables } from './schema-objects.js';
import { copyOut } from './copy.js';
import { type Manifest, frame } from './format.js';
import { readSecretKeyInfo } from './keys.js';
import { appliedMigrations, hasUnfinishedRestore } from './migration-history.js';
import { knownMigrations, withMigrationLock } from '../database/migrate.js';
import { type BackupContext, sourceDatabaseUrl, withBackupConnection } from './context.js';
import type { CommandReport } from './run-command.js';
import { assertMayWrite, writeBackupFile } from './write-file.js';

/** Writes one snapshot of the database to `path`. The service may go on working meanwhile. */
export async function backUp(
  context: BackupContext,
  path: string,
  overwrite: boolean,
): Promise<CommandReport> {
  assertMayWrite(path, overwrite);
  const { tables, sealing } = await withBackupConnection(
    await sourceDatabaseUrl(context),
    async (client) => {
      // Keep migrations out until the tables are locked. The lock is then released, so that a server
      // which starts during a long backup does not have to wait for it.
      const manifest = await withMigrationLock(client, 'shared', () =>
        takeSnapshot(client, context),
      );
      await writeBackupFile(path, framesOf(client, manifest, context.signal), overwrite);
      return manifest;
    },
  );
  const size = ((await stat(path)).size / 1e6).toFixed(2);
  return {
    notes: [
      `Backed up ${tables.length} tables to ${path} (${size} MB).`,
      "It holds students' work and secrets: keep it private.",
    ],
    // A missing key is only a warning: the grades can be restored without it, so this backup is
    // still better than none.
    warnings:
      sealing?.key === null
        ? [
            `The backup lacks the secret key, which is in neither STEPMARK_SECRET_KEY nor ${context.folder}. Keep a copy of it: webhooks and LTI need it.`,
          ]
        : [],
  };
}

async function takeSnapshot(client: pg.Client, context: BackupContext): Promise<Manifest> {
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY');
  const madeAt = new Date().toISOString();
  const migrations = await appliedMigrations(client);
  const known = await knownMigrations();
  if (hasUnfinishedRestore(migrations) || !migrations.some((name) => known.includes(name))) {
    throw new SettingsError('The database holds no Stepmark data, so there is nothing to back up.');
  }
  const tables = await listTables(client);
  const names = tables.map(({ name }) => pg.escapeIdentifier(name));
  await client.query(`LOCK ${names.join(', ')} IN ACCESS SHARE MODE`);
  return {
    stepmark: packageVersion(),
    madeAt,
    migrations,
    tables,
    sequences: await listSequences(client),
    sealing: await readSecretKeyInfo(client, tables, context),
  };
}

async function* framesOf(
  client: pg.Client,
  manifest: Manifest,
  signal: AbortSignal,
): AsyncGenerator<Buffer> {
  yield frame(Buffer.from(JSON.stringify(manifest)));
  for (const table of manifest.tables) {
    for await (const chunk of copyOut(client, table)) {
      signal.throwIfAborted();
      yield frame(chunk);
    }
    yield frame(Buffer.alloc(0));
  }
}
