// The record of migrations. A backup carries it as it does any table.
import type pg from 'pg';
import { CREATE_LEDGER, readMigration } from '../database/migrate.js';

const LEDGER = '_prisma_migrations';

/** Stands in the ledger until the rows are in. No Stepmark knows it, so none starts on that database. */
const MARK = 'of_a_restore_that_was_cut_short';

/** Empty if there is no ledger. */
export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rowCount } = await client.query(`SELECT WHERE to_regclass('${LEDGER}') IS NOT NULL`);
  if (rowCount === 0) return [];
  const { rows } = await client.query<{ name: string }>(
    `SELECT migration_name AS name FROM ${LEDGER}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name COLLATE "C"`,
  );
  return rows.map(({ name }) => name);
}

export function isCutShort(migrations: string[]): boolean {
  return migrations.includes(MARK);
}

/**
 * Makes the empty tables that these migrations make. Each commits by itself, since before
 * Postgres 17 a transaction cannot use a value that it has added to an enum.
 */
export async function buildSchema(client: pg.Client, migrations: string[]): Promise<void> {
  await client.query(`${CREATE_LEDGER}; INSERT INTO ${LEDGER} VALUES ('', '', now(), '${MARK}')`);
  for (const name of migrations) await client.query(await readMigration(name));
}
