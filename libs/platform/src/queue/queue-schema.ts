import { runMigrations } from 'bullmq';
import type pg from 'pg';
import { withMigrationLock } from '../database/migrate.js';
import { schemaRights } from '../database/privileges.js';
import { StartupError } from '../errors.js';

export const QUEUE_SCHEMA = 'bullmq';

/**
 * Creates or updates the tables of the queue. BullMQ's own lock would come too late: another process
 * could create the schema after we have looked for it.
 */
export function migrateQueue(client: pg.Client): Promise<void> {
  return withMigrationLock(client, 'exclusive', () => createOrUpdate(client));
}

async function createOrUpdate(client: pg.Client): Promise<void> {
  const { role, database, exists, mayUse, mayCreate } = await schemaRights(client, QUEUE_SCHEMA);
  if (exists ? !mayUse : !mayCreate) {
    const remedy = exists
      ? `ALTER SCHEMA ${QUEUE_SCHEMA} OWNER TO ${role}`
      : `CREATE SCHEMA ${QUEUE_SCHEMA} AUTHORIZATION ${role}`;
    throw new StartupError(
      `The job queue needs the schema ${QUEUE_SCHEMA}, which the role ${role} may not ${exists ? 'use' : 'create'}. Have an administrator run this in the database ${database}, or set REDIS_URL:\n${remedy};`,
    );
  }
  // BullMQ always runs CREATE SCHEMA IF NOT EXISTS, which Postgres refuses to a role without CREATE
  // on the database even when the schema is there.
  const query = (text: string, values?: readonly unknown[]): Promise<pg.QueryResult> =>
    client.query(exists && text.startsWith('CREATE SCHEMA') ? '' : text, values?.slice());
  await runMigrations({ query }, QUEUE_SCHEMA);
}
