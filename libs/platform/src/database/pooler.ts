import type pg from 'pg';
import { errorMessage } from '../errors.js';
import { backendPid, withConnection } from './connection.js';

/** One round is enough on a quiet pooler. Other clients' queries can hide the sharing in a round. */
const ROUNDS = 10;

/**
 * Whether a pooler lends this client's connection to others between transactions. Locks, prepared
 * statements, settings and LISTEN all belong to a connection, so none of them would hold. A pooler
 * does not tell its clients its mode, so we watch what it does, and change no session meanwhile.
 */
export async function isSharedBetweenTransactions(
  url: string,
  client: pg.Client,
): Promise<boolean> {
  const own = await backendPid(client);
  // At the login Postgres names its process, where a pooler makes a number up.
  if ('processID' in client && client.processID === own) return false;

  return withConnection(url, async (other) => {
    if ((await backendPid(other)) === own) return true;
    for (let round = 0; round < ROUNDS; round++) {
      // While the other client holds a connection, either it has ours or we are given another.
      await other.query('BEGIN');
      const isShared = (await backendPid(other)) === own || (await backendPid(client)) !== own;
      await other.query('ROLLBACK');
      if (isShared) return true;
    }
    return false;
  }).catch((error: unknown) => {
    if (errorMessage(error).includes('statement pooling')) return true;
    throw error;
  });
}
