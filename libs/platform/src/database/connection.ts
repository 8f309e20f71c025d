import pg from 'pg';
import { CONNECT_TIMEOUT_MS } from './database.js';

/** Runs `use` on a connection of its own, outside the pool, and closes it. */
export async function withConnection<Result>(
  connectionString: string,
  use: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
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

export function readServerSetting(connectionString: string, name: string): Promise<unknown> {
  return withConnection(connectionString, async (client) => {
    const { rows } = await client.query<{ value: string }>('SELECT current_setting($1) AS value', [
      name,
    ]);
    return rows[0]?.value;
  });
}
