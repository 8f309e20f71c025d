import pg from 'pg';
import { freeBytes, giveAway, takeRoomFor } from '../threads/large-bytes.js';
import { runPrepared, withPrismaCause } from './prepared.js';

/** Small enough that each piece is gone again after the next quick garbage collection. */
const PIECE_BYTES = 32 * 1024;

/** The columns whose values can run to tens of megabytes. */
const COLUMNS = {
  body: queriesFor('submissions', 'body', `body || ''::bytea`),
  reference: queriesFor('variants', 'reference', `convert_to(reference, 'UTF8')`),
};
type Column = keyof typeof COLUMNS;

interface Piece {
  id: string;
  size: number;
  start: number;
  hex: string;
}

interface Queries {
  size: TemplateStringsArray;
  pieces: string;
}

function queriesFor(table: string, column: string, asBytes: string): Queries {
  const size = [`SELECT octet_length(${column}) AS size FROM ${table} WHERE id = `, ''];
  return {
    size: Object.assign(size, { raw: size }),
    // The subquery makes Postgres unpack each value once, and not once for each piece.
    pieces: `
      SELECT id, length(whole) AS size, start,
        encode(substring(whole FROM start + 1 FOR ${PIECE_BYTES}), 'hex') AS hex
      FROM (SELECT id, ${asBytes} AS whole FROM ${table} WHERE id = ANY($1::uuid[]) OFFSET 0) s,
        generate_series(0, length(whole), ${PIECE_BYTES}) start`,
  };
}

/**
 * Loads large values as bytes. They come in pieces, because the driver decodes a whole value at
 * once, which would hold up other requests and take several times its size.
 */
export class StoredBytes {
  constructor(private readonly pool: pg.Pool) {}

  /** By the id of their row. */
  async load(column: Column, ids: readonly string[]): Promise<Map<string, Buffer>> {
    const values = new Map<string, Buffer>();
    if (ids.length === 0) return values;
    await this.forEachPiece(column, ids, ({ id, size, start, hex }) => {
      const value = values.get(id) ?? Buffer.alloc(size);
      value.write(hex, start, 'hex');
      values.set(id, value);
    }).catch((error: unknown) => {
      throw error instanceof Error ? withPrismaCause(error) : error;
    });
    return values;
  }

  /** Empty if the row has been erased meanwhile. */
  async loadOne(column: Column, id: string): Promise<Buffer> {
    return (await this.load(column, [id])).get(id) ?? Buffer.alloc(0);
  }

  /** Waits for room to hold a value, and returns the function that gives it back. */
  async takeRoom(column: Column, id: string): Promise<() => void> {
    const [row] = await runPrepared<{ size: number }>(this.pool, COLUMNS[column].size, [id]);
    return takeRoomFor(row?.size ?? 0);
  }

  /** Loads a value once there is room to work on it, for `use` to read or to give to one work. */
  async lend<Result>(
    column: Column,
    id: string,
    use: (bytes: Buffer) => Promise<Result>,
  ): Promise<Result> {
    const giveBack = await this.takeRoom(column, id);
    let bytes: Buffer | undefined;
    try {
      return await use((bytes = giveAway(await this.loadOne(column, id))));
    } finally {
      freeBytes(bytes);
      giveBack();
    }
  }

  /** A query with a listener for its rows does not collect them. */
  private async forEachPiece(
    column: Column,
    ids: readonly string[],
    take: (piece: Piece) => void,
  ): Promise<void> {
    const client = await this.pool.connect();
    let fail: (error: Error) => void = () => undefined;
    try {
      await new Promise((resolve, reject) => {
        client.once('error', (fail = reject));
        const query = client.query(new pg.Query<Piece>(COLUMNS[column].pieces, [ids]));
        query.on('row', take).on('end', resolve).on('error', reject);
      });
      client.off('error', fail).release();
    } catch (error) {
      client.release(true);
      throw error;
    }
  }
}
