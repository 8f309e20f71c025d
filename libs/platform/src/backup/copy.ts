// COPY in both directions, through the hooks that the driver gives a query for it.
import { type Duplex, Readable } from 'node:stream';
import pg from 'pg';
import type { Table } from './format.js';

const CHUNK_BYTES = 2 ** 18;
const CHUNKS_AHEAD = 8;

interface CopyConnection {
  stream: Duplex;
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
  sendCopyFail(reason: string): void;
}

function target({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/**
 * A table's rows, in chunks of one size whatever the size of the rows. Postgres is held back while
 * the reader is behind. A reader that stops early ends the connection.
 */
export function copyOut(client: pg.Client, table: Table): AsyncIterable<Buffer> {
  const socket = client.connection.stream;
  let isDone = false;
  const chunks = new Readable({
    objectMode: true,
    highWaterMark: CHUNKS_AHEAD,
    read: () => socket.resume(),
    destroy(error, done) {
      if (!isDone) socket.destroy();
      done(error);
    },
  });
  let chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let filled = 0;

  const query = new pg.Query(`COPY ${target(table)} TO STDOUT`, (error) => {
    isDone = true;
    socket.resume();
    if (error) return void chunks.destroy(error);
    if (filled > 0) chunks.push(chunk.subarray(0, filled));
    chunks.push(null);
  });
  // The row must be copied at once: the driver reuses its memory.
  const handleCopyData = ({ chunk: row }: { chunk: Buffer }): void => {
    for (let taken = 0; taken < row.length;) {
      const length = row.copy(chunk, filled, taken);
      taken += length;
      filled += length;
      if (filled < CHUNK_BYTES) return;
      if (!chunks.push(chunk)) socket.pause();
      [chunk, filled] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
    }
  };
  client.query(Object.assign(query, { handleCopyData }));
  return chunks;
}

/** Fills a table from what `copyOut` gave, and returns the number of rows. */
export function copyIn(
  client: pg.Client,
  table: Table,
  chunks: AsyncIterable<Buffer>,
  signal: AbortSignal,
): Promise<number> {
  return new Promise((resolve, reject) => {
    let isDone = false;
    let ownFailure: Error | undefined;
    const query = new pg.Query(`COPY ${target(table)} FROM STDIN`, (error, result) => {
      isDone = true;
      if (error) reject(ownFailure ?? error);
      else resolve((result as Partial<pg.QueryResult>).rowCount ?? 0);
    });
    const send = async (connection: CopyConnection): Promise<void> => {
      for await (const chunk of chunks) {
        if (isDone) return;
        signal.throwIfAborted();
        connection.sendCopyFromChunk(chunk);
        // Called back when all before it has left, or the socket has closed.
        await new Promise((sent) => connection.stream.write('', sent));
      }
      if (!isDone) connection.endCopyFrom();
    };
    const handleCopyInResponse = (connection: CopyConnection): void => {
      send(connection).catch((error: Error) => {
        ownFailure = error;
        if (!isDone) connection.sendCopyFail('The restore was given up.');
      });
    };
    client.query(Object.assign(query, { handleCopyInResponse }));
  });
}
