// Reads and prepares Prisma's table of applied migrations. A backup saves it like any other table.
import type pg from 'pg';
import { CREATE_MIGRATIONS_TABLE, readMigration } from '../database/migrate.js';

const MIGRATIONS_TABLE = '_prisma_migrations';

/**
 * A made-up migration name that stays in the table until a restore has loaded all its rows. No
 * version of Stepmark knows this migration, so none will start on a half-restored database.
 */
const UNFINISHED_RESTORE_MARKER = 'of_a_restore_that_was_cut_short';

/** Returns an empty list if the database has no table of migrations. */
export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rowCount } = await client.query(
    `SELECT WHERE to_regclass('${MIGRATIONS_TABLE}') IS NOT NULL`,
  );
  if (rowCount === 0) return [];
  const { rows } = await client.query<{ name: string }>(
    `SELECT migration_name AS name FROM ${MIGRATIONS_TABLE}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name COLLATE "C"`,
  );
  return rows.map(({ name }) => name);
}

export function hasUnfinishedRestore(migrations: string[]): boolean {
  return migrations.includes(UNFINISHED_RESTORE_MARKER);
}

/**
 * Creates the empty tables by running these migrations. Each runs in a transaction of its own,
 * because before Postgres 17 a transaction cannot use a value that it has just added to an enum.
 */
export async function buildSchema(client: pg.Client, migrations: string[]): Promise<void> {
  await client.query(
    `${CREATE_MIGRATIONS_TABLE}; INSERT INTO ${MIGRATIONS_TABLE} VALUES ('', '', now(), '${UNFINISHED_RESTORE_MARKER}')`,
  );
  for (const name of migrations) await client.query(await readMigration(name));
}
