import type pg from 'pg';
import { knownMigrations, migrate, withMigrationLock } from '../database/migrate.js';
import { assertMayCreateTables } from '../database/privileges.js';
import { StartupError } from '../errors.js';
import { listObjects } from './schema-objects.js';
import { BackupFileError, type Manifest } from './format.js';
import { planKey } from './keys.js';
import { appliedMigrations, buildSchema, hasUnfinishedRestore } from './migration-history.js';
import { loadRows } from './load-rows.js';
import { type BackupContext, targetDatabaseUrl, withBackupConnection } from './context.js';
import { openBackupFile } from './read-file.js';
import type { CommandReport } from './run-command.js';

/** Fills an empty database from the backup at `path`. If that fails, the database is left empty. */
export async function restore(context: BackupContext, path: string): Promise<CommandReport> {
  const file = await openBackupFile(path, context.teardown);
  const { migrations, sealing, madeAt } = file.manifest;
  await assertNotNewer(file.manifest, path);
  const key = await planKey(sealing, context);

  const { rows, skipped } = await withBackupConnection(
    await targetDatabaseUrl(context),
    // A server that starts meanwhile waits for the lock, and so does a second restore.
    (client) =>
      withMigrationLock(client, 'exclusive', async () => {
        await assertMayCreateTables(client);
        if (hasUnfinishedRestore(await appliedMigrations(client))) await dropEverything(client);
        await assertEmpty(client);
        try {
          await key.write?.();
          await buildSchema(client, migrations);
          const loaded = await loadRows(client, file, context.signal);
          await migrate(client);
          return loaded;
        } catch (error) {
          // Undo the restore. If the connection is lost we cannot, but then either all the rows are in,
          // or the marker of an unfinished restore is still there. In that case the key file is kept.
          await client
            .query('ROLLBACK')
            .then(() => dropEverything(client))
            .then(key.undo)
            .catch(() => undefined);
          throw error;
        }
      }),
  );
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

/**
 * Call this only on a database that a restore found empty, so that it drops nothing but our own
 * work.
 */
async function dropEverything(client: pg.Client): Promise<void> {
  const objects = await listObjects(client);
  await client.query(
    objects.map(({ kind, name }) => `DROP ${kind} IF EXISTS ${name} CASCADE`).join(';'),
  );
}
