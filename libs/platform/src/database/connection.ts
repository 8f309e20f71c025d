// Every connection to Postgres is opened here, so that all of them get the same session.
import pg from 'pg';
import { settlesWithin } from '../settles-within.js';

export const CONNECT_TIMEOUT_MS = 10_000;

/**
 * What our queries take for granted, whatever defaults the server, the database, the role or the
 * URL's `options` have. They are set by statements, because a pooler refuses them as parameters of
 * the connection. The last line clears what a pooler's previous client may have left behind.
 */
const SESSION_SETTINGS = `
  SET client_encoding = 'UTF8'; SET DateStyle = 'ISO, YMD'; SET IntervalStyle = postgres;
  SET TimeZone = 'UTC'; SET extra_float_digits = 3; SET bytea_output = hex;
  SET standard_conforming_strings = on; SET default_transaction_isolation = 'read committed';
  DEALLOCATE ALL; SELECT pg_advisory_unlock_all()`;

/**
 * The driver checks the certificate in every `sslmode` that uses TLS, but warns at length that its
 * next version will stop doing so. Naming the strict mode keeps the check and ends the warning.
 */
export function connectionConfig(url: string): pg.ClientConfig {
  const followsLibpq = /[?&]uselibpqcompat=true\b/.test(url);
  return {
    connectionString: followsLibpq
      ? url
      : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)\b/, 'verify-full'),
  };
}

/**
 * Limits the wait for a connection's first query. A pooler lets any number of clients log in, and
 * only then keeps them waiting for a connection to Postgres. `isUnavailable` knows this wording.
 */
async function firstAnswer<Result>(query: Promise<Result>): Promise<Result> {
  if (await settlesWithin(CONNECT_TIMEOUT_MS, query)) return query;
  throw new Error(
    "timeout exceeded when trying to connect: the login worked, but no query is answered. If this is a pooler, it has no free connection to Postgres: check that Postgres runs, and raise the pooler's pool_size",
  );
}

/** Makes a new connection ready for use. Names without a schema then mean those in `schema`. */
export async function setUpSession(client: pg.ClientBase, schema = 'public'): Promise<void> {
  await firstAnswer(
    client.query(`SET search_path = ${pg.escapeIdentifier(schema)}; ${SESSION_SETTINGS}`),
  );
}

export function openPool(url: string, schema: string, config: pg.PoolConfig): pg.Pool {
  return new pg.Pool({
    ...connectionConfig(url),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, although its types do not say so.
    onConnect: (client) => setUpSession(client, schema),
    ...config,
  });
}

/** Runs `use` on a connection of its own, whose session is not set up, and closes it. */
export async function withConnection<Result>(
  url: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({
    ...connectionConfig(url),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  });
  // An 'error' event without a listener would end the process. It is safe to ignore, because the
  // running query rejects with the same error.
  client.on('error', () => undefined);
  try {
    await client.connect();
    return await use(client);
  } finally {
    await client.end();
  }
}

export async function readSetting(client: pg.Client, name: string): Promise<string | undefined> {
  const { rows } = await client.query<{ value: string }>('SELECT current_setting($1) AS value', [
    name,
  ]);
  return rows[0]?.value;
}

/** The id of the Postgres process that answers this client just now. */
export async function backendPid(client: pg.Client): Promise<number | undefined> {
  const { rows } = await firstAnswer(client.query<{ pid: number }>('SELECT pg_backend_pid() pid'));
  return rows[0]?.pid;
}
