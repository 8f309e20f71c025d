// Moves a table's rows out of and into Postgres with COPY, as a stream of bytes.
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { Table } from './format.js';

const READ_AHEAD_BYTES = 2 ** 18;

function tableWithColumns({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/**
 * Streams a table's rows as COPY text. Postgres waits while the reader is behind, so memory use
 * does not grow with the table. A reader that stops early must close the connection, because the
 * rest of the table is still waiting on it.
 */
export function copyOut(client: pg.Client, table: Table): AsyncIterable<Buffer> {
  const sql = `COPY ${tableWithColumns(table)} TO STDOUT`;
  const rows = client.query(copyTo(sql, { highWaterMark: READ_AHEAD_BYTES }));
  // The library emits an error without destroying the stream, which is then unsafe to read. It can
  // also emit one after the reader has left, and without a listener that would end the process.
  return rows.on('error', (error) => rows.destroy(error));
}

/**
 * Fills a table from what `copyOut` gave, and returns the number of rows. If `chunks` throws or
 * `signal` aborts, Postgres is told to cancel the COPY and the connection stays usable.
 */
export async function copyIn(
  client: pg.Client,
  table: Table,
  chunks: AsyncIterable<Buffer>,
  signal: AbortSignal,
): Promise<number> {
  // Given the signal itself, `pipeline` would replace its reason with a general AbortError.
  async function* untilAborted(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      signal.throwIfAborted();
      yield chunk;
    }
  }
  const rows = client.query(copyFrom(`COPY ${tableWithColumns(table)} FROM STDIN`));
  await pipeline(untilAborted(), rows);
  return rows.rowCount;
}
