import { randomUUID } from 'node:crypto';
import { readFile, readdir } from 'node:fs/promises';
import type pg from 'pg';
import { sha256 } from '../digest.js';
import { StartupError, errorMessage } from '../errors.js';
import { packagePath } from '../package.js';
import { assertMayCreateTables } from './privileges.js';

// We apply the migrations' SQL ourselves, because Prisma's migration engine is a separate download
// that an installation may lack. We use the same lock and the same table as `prisma migrate`, so
// either tool can be run after the other.
export const MIGRATION_LOCK = 72707369;
export const CREATE_MIGRATIONS_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(packagePath('prisma', 'migrations'), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

export function readMigration(name: string): Promise<string> {
  return readFile(packagePath('prisma', 'migrations', name, 'migration.sql'), 'utf8');
}

/**
 * Runs `work` while no other process migrates or restores. Closing the connection would not be
 * enough to release the lock, because a pooler keeps the connection to Postgres open.
 */
export async function withMigrationLock<Result>(
  client: pg.Client,
  mode: 'exclusive' | 'shared',
  work: () => Promise<Result>,
): Promise<Result> {
  const suffix = mode === 'shared' ? '_shared' : '';
  await client.query(`SELECT pg_advisory_lock${suffix}($1)`, [MIGRATION_LOCK]);
  try {
    return await work();
  } finally {
    // This fails if the connection is lost, or is in a failed transaction. Even a pooler closes
    // such a connection, which releases the lock.
    await client
      .query(`SELECT pg_advisory_unlock${suffix}($1)`, [MIGRATION_LOCK])
      .catch(() => undefined);
  }
}

/** Applies the migrations that the database lacks. Processes that start together take turns. */
export async function migrate(client: pg.Client): Promise<void> {
  const known = await knownMigrations();
  await assertMayCreateTables(client);
  await withMigrationLock(client, 'exclusive', async () => {
    const applied = await readAppliedMigrations(client, known);
    for (const name of known.sort()) {
      if (!applied.has(name)) await apply(client, name);
    }
  });
}

async function readAppliedMigrations(client: pg.Client, known: string[]): Promise<Set<string>> {
  await client.query(CREATE_MIGRATIONS_TABLE);
  const { rows } = await client.query<{ name: string; finished: boolean }>(
    `SELECT migration_name AS name, finished_at IS NOT NULL AS finished
     FROM _prisma_migrations WHERE rolled_back_at IS NULL`,
  );
  for (const { name, finished } of rows) {
    if (!known.includes(name)) {
      throw new StartupError(
        `The database belongs to a newer Stepmark or another program: it has the migration ${name}.`,
      );
    }
    if (!finished) {
      throw new StartupError(
        `The migration ${name} was left half done. Settle it with "prisma migrate resolve".`,
      );
    }
  }
  return new Set(rows.map(({ name }) => name));
}

async function apply(client: pg.Client, name: string): Promise<void> {
  const sql = await readMigration(name);
  try {
    await client.query('BEGIN');
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK').catch(() => undefined);
    throw new StartupError(
      `The migration ${name} failed and changed nothing: ${errorMessage(error)}`,
    );
  }
}
