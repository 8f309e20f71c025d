import type pg from 'pg';
import { SettingsError, StartupError, errorMessage } from '../errors.js';
import { readServerSetting, withConnection } from './connection.js';
import { Database } from './database.js';
import { migrate } from './migrate.js';

/** A transaction holds one connection, and the code inside it may need a second. */
const MIN_CONNECTIONS = 2;

/** Connects, and brings the schema up to date. */
export async function openDatabase(url: string, Client?: typeof pg.Client): Promise<Database> {
  const max = connectionLimit(url);
  const encoding = await readServerSetting(url, 'server_encoding').catch((error: unknown) => {
    throw new StartupError(
      `Cannot use the database at ${new URL(url).host}: ${errorMessage(error)}`,
    );
  });
  if (encoding !== 'UTF8') {
    throw new StartupError(`The database must be encoded in UTF8, not ${String(encoding)}.`);
  }
  await withConnection(url, migrate);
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
