import { stat } from 'node:fs/promises';
import pg from 'pg';
import { SettingsError } from '../errors.js';
import { packageVersion } from '../package.js';
import { listSequences, listTables } from './catalogue.js';
import { copyOut } from './copy.js';
import { type Manifest, frame } from './format.js';
import { readSealing } from './keys.js';
import { appliedMigrations, isCutShort } from './ledger.js';
import { MIGRATION_LOCK, knownMigrations } from '../database/migrate.js';
import { type Place, urlToRead, withSession } from './place.js';
import type { Outcome } from './run-command.js';
import { assertMayWrite, writeBackupFile } from './write-file.js';

/** Writes one snapshot of the database to `path`. The service may go on working meanwhile. */
export async function backUp(place: Place, path: string, overwrite: boolean): Promise<Outcome> {
  assertMayWrite(path, overwrite);
  const { tables, sealing } = await withSession(await urlToRead(place), async (client) => {
    const manifest = await takeSnapshot(client, place);
    await writeBackupFile(path, framesOf(client, manifest, place.signal), overwrite);
    return manifest;
  });
  const size = ((await stat(path)).size / 1e6).toFixed(2);
  return {
    notes: [
      `Backed up ${tables.length} tables to ${path} (${size} MB).`,
      "It holds students' work and secrets: keep it private.",
    ],
    // The grades matter more than the key, so a backup without it is better than none.
    warnings:
      sealing?.key === null
        ? [
            `The backup lacks the secret key, which is in neither STEPMARK_SECRET_KEY nor ${place.folder}. Keep a copy of it: webhooks and LTI need it.`,
          ]
        : [],
  };
}

async function takeSnapshot(client: pg.Client, place: Place): Promise<Manifest> {
  // No migration runs until the tables are held. Servers that start later need not wait.
  await client.query('SELECT pg_advisory_lock_shared($1)', [MIGRATION_LOCK]);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY');
  const madeAt = new Date().toISOString();
  const migrations = await appliedMigrations(client);
  const known = await knownMigrations();
  if (isCutShort(migrations) || !migrations.some((name) => known.includes(name))) {
    throw new SettingsError('The database holds no Stepmark data, so there is nothing to back up.');
  }
  const tables = await listTables(client);
  const names = tables.map(({ name }) => pg.escapeIdentifier(name));
  await client.query(`LOCK ${names.join(', ')} IN ACCESS SHARE MODE`);
  await client.query('SELECT pg_advisory_unlock_shared($1)', [MIGRATION_LOCK]);
  return {
    stepmark: packageVersion(),
    madeAt,
    migrations,
    tables,
    sequences: await listSequences(client),
    sealing: await readSealing(client, tables, place),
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
