import {
  type BackendFactory,
  type QueueOptions,
  createPostgresBackend,
  runMigrations,
  setDefaultBackendFactory,
} from 'bullmq';
import pg from 'pg';
import { withConnection } from '../database/connection.js';
import { CONNECT_TIMEOUT_MS } from '../database/database.js';
import { StartupError, reasonOf } from '../errors.js';
import type { Teardown } from '../teardown.js';

/** Each queue that has a worker keeps one of these to listen on. */
const POOL_SIZE = 12;

/**
 * At times BullMQ holds a connection with no listener for its errors, and losing the database just
 * then would end the process. The next query on that connection fails anyway.
 */
class QuietClient extends pg.Client {
  override emit(event: string | symbol, ...details: unknown[]): boolean {
    if (event === 'error' && this.listenerCount(event) === 0) return false;
    return super.emit(event, ...details);
  }
}

/** Points BullMQ at Redis if there is one, or else at the database. Returns its queues' options. */
export async function openQueueBackend(
  databaseUrl: string,
  redisUrl: string | undefined,
  teardown: Teardown,
): Promise<QueueOptions> {
  if (redisUrl) {
    await checkRedis(redisUrl);
    return { connection: { url: redisUrl }, prefix: 'stepmark' };
  }
  await withConnection(databaseUrl, (client) => runMigrations(client));
  // @nestjs/bullmq passes no backend and types its options for Redis, hence the default and the cast.
  setDefaultBackendFactory(createPostgresBackend as BackendFactory);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    options: '-c search_path=bullmq',
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    Client: QuietClient,
  });
  // The pool replaces an idle connection that it loses.
  pool.on('error', () => undefined);
  teardown.add('the connections to the queue', () => pool.end());
  return { connection: pool as unknown as QueueOptions['connection'] };
}

/** BullMQ would retry a wrong address for ever, without a word. */
async function checkRedis(url: string): Promise<void> {
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, { lazyConnect: true, retryStrategy: () => null });
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    throw new StartupError(`Cannot use Redis at ${new URL(url).host}: ${reasonOf(cause ?? error)}`);
  } finally {
    redis.disconnect();
  }
}
