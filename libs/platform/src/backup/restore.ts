import type pg from 'pg';
import { MIGRATION_LOCK, knownMigrations, migrate } from '../database/migrate.js';
import { StartupError } from '../errors.js';
import { listObjects } from './catalogue.js';
import { BackupFileError, type Manifest } from './format.js';
import { planKey } from './keys.js';
import { appliedMigrations, buildSchema, isCutShort } from './ledger.js';
import { loadRows } from './load-rows.js';
import { type Place, urlToFill, withSession } from './place.js';
import { openBackupFile } from './read-file.js';
import type { Outcome } from './run-command.js';

/** Fills an empty database from the backup at `path`, or leaves it empty. */
export async function restore(place: Place, path: string): Promise<Outcome> {
  const file = await openBackupFile(path, place.teardown);
  const { migrations, sealing, madeAt } = file.manifest;
  await assertNotNewer(file.manifest, path);
  const key = await planKey(sealing, place);

  const { rows, skipped } = await withSession(await urlToFill(place), async (client) => {
    // A server that starts meanwhile waits here, and so does a second restore.
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    if (isCutShort(await appliedMigrations(client))) await dropEverything(client);
    await assertEmpty(client);
    try {
      await key.write?.();
      await buildSchema(client, migrations);
      const loaded = await loadRows(client, file, place.signal);
      await migrate(client);
      return loaded;
    } catch (error) {
      // If the connection is lost, the rows are all in or the ledger says that none is. The key stays.
      await client
        .query('ROLLBACK')
        .then(() => dropEverything(client))
        .then(key.undo)
        .catch(() => undefined);
      throw error;
    }
  });
  return {
    notes: [`Restored ${rows} rows, as they were at ${madeAt}.`, key.note],
    warnings: [
      key.warning,
      ...skipped.map((name) => `The table ${name} is not Stepmark's, and was left out.`),
    ],
  };
}

async function assertNotNewer({ migrations, stepmark }: Manifest, path: string): Promise<void> {
  const known = await knownMigrations();
  const unknown = migrations.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new BackupFileError(
    `${path} is from a newer Stepmark (${stepmark}): it needs the migration ${unknown}. Upgrade this one first.`,
  );
}

async function assertEmpty(client: pg.Client): Promise<void> {
  const [first] = await listObjects(client);
  if (!first) return;
  throw new StartupError(
    `The database is not empty: it has the ${first.kind} ${first.name}. Restore into a new data folder or database, before Stepmark first starts on it.`,
  );
}

/** Only for a database that a restore found empty. */
async function dropEverything(client: pg.Client): Promise<void> {
  const objects = await listObjects(client);
  await client.query(
    objects.map(({ kind, name }) => `DROP ${kind} IF EXISTS ${name} CASCADE`).join(';'),
  );
}
