// The record of migrations. A backup carries it as it does any table.
import { readFile, readdir } from 'node:fs/promises';
import type pg from 'pg';
import { packagePath } from '../package.js';

export const LEDGER = '_prisma_migrations';
/** The advisory lock that migrating holds. */
export const MIGRATION_LOCK = 72707369;

/** Stands in the ledger until the rows are in. No Stepmark knows it, so none starts on that database. */
const MARK = 'of_a_restore_that_was_cut_short';

export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(packagePath('prisma', 'migrations'), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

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
  await client.query(`
    CREATE TABLE ${LEDGER} (id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL,
      finished_at timestamptz, migration_name varchar(255) NOT NULL, logs text,
      rolled_back_at timestamptz, started_at timestamptz NOT NULL DEFAULT now(),
      applied_steps_count integer NOT NULL DEFAULT 0);
    INSERT INTO ${LEDGER} VALUES ('', '', now(), '${MARK}')`);
  for (const name of migrations) {
    await client.query(
      await readFile(packagePath('prisma', 'migrations', name, 'migration.sql'), 'utf8'),
    );
  }
}
