import type pg from 'pg';
import { SettingsError } from '../errors.js';
import { log } from '../monitoring/log.js';
import { cannotUseDatabase } from './cannot-use.js';
import { Database } from './database.js';
import { withMaintenanceConnection } from './maintenance.js';
import { migrate } from './migrate.js';

/** A transaction holds one connection, and the code inside it may need a second. */
const MIN_CONNECTIONS = 2;

/** Connects, and brings the schema up to date. `migrateMore` does so for a further schema. */
export async function openDatabase(
  url: string,
  Client: typeof pg.Client,
  migrateMore?: (client: pg.Client) => Promise<void>,
): Promise<Database> {
  const max = connectionLimit(url);
  const warn = (message: string): void => log.warn({ source: Database.name }, message);
  await withMaintenanceConnection(url, warn, async (client) => {
    await migrate(client);
    await migrateMore?.(client);
  }).catch((error: unknown) => {
    throw cannotUseDatabase(url, error);
  });
  return new Database(url, { Client, ...(max && { max }) });
}

/** Reads the pool's size from `connection_limit` in the URL, which is Prisma's name for it. */
function connectionLimit(url: string): number | undefined {
  const given = new URL(url).searchParams.get('connection_limit');
  if (given === null) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= MIN_CONNECTIONS) return Number(given);
  throw new SettingsError(
    `The connection_limit in DATABASE_URL must be a whole number, ${MIN_CONNECTIONS} or more.`,
  );
}
