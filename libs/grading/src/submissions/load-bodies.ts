import type { Database } from '#platform';

const PIECE_BYTES = 512 * 1024;

interface Piece {
  id: string;
  size: number;
  start: number;
  bytes: Uint8Array;
}

/**
 * Loads the bytes of submissions, by id. They come in pieces, because the driver decodes a whole
 * value at once, and would hold up other requests while it did so for a large file.
 */
export async function loadBodies(
  database: Database,
  ids: readonly string[],
): Promise<Map<string, Buffer>> {
  // The subquery makes Postgres unpack each body once, and not once for each piece.
  const pieces = await database.prepared<Piece>`
    SELECT id, length(whole) AS size, start,
      substring(whole FROM start + 1 FOR ${PIECE_BYTES}::int) AS bytes
    FROM (SELECT id, body || ''::bytea AS whole FROM submissions
          WHERE id = ANY(${ids}::uuid[]) OFFSET 0) s,
      generate_series(0, length(whole), ${PIECE_BYTES}::int) start`;
  const bodies = new Map<string, Buffer>();
  for (const { id, size, start, bytes } of pieces) {
    const body = bodies.get(id) ?? Buffer.alloc(size);
    body.set(bytes, start);
    bodies.set(id, body);
  }
  return bodies;
}

/** Empty if the submission has been erased meanwhile. */
export async function loadBody(database: Database, id: string): Promise<Buffer> {
  return (await loadBodies(database, [id])).get(id) ?? Buffer.alloc(0);
}
