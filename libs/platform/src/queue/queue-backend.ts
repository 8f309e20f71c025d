import {
  type QueueOptions,
  createPostgresBackend,
  createRedisBackend,
  setDefaultBackendFactory,
} from 'bullmq';
import type pg from 'pg';
import { CONNECT_TIMEOUT_MS, openPool } from '../database/connection.js';
import { StartupError, errorMessage } from '../errors.js';
import type { Teardown } from '../teardown.js';
import { withOutageHandling } from './outage-handling.js';
import { QUEUE_SCHEMA } from './queue-schema.js';

/**
 * The connections for the queues' short queries. Each worker adds one more, to listen for jobs on.
 */
const POOL_SIZE = 2;
const REDIS_RETRY_MS = 1_000;
/** Well above the 10 seconds for which a worker asks Redis to wait for a job. */
const REDIS_SILENCE_MS = 30_000;

// @nestjs/bullmq has no option for choosing a backend, so we set BullMQ's default one.

/** Points BullMQ at the database, where `migrateQueue` has run. Returns its queues' options. */
export function queueOnPostgres(
  connectionString: string,
  Client: typeof pg.Client,
  teardown: Teardown,
): QueueOptions {
  const pool = openPool(connectionString, QUEUE_SCHEMA, { max: POOL_SIZE, Client });
  // The pool replaces a lost idle connection by itself, so its error can be ignored. Every queue
  // and worker adds a listener too, which would exceed Node's default limit on listeners.
  pool.setMaxListeners(0).on('error', () => undefined);
  teardown.add('the connections to the queue', () => pool.end());
  setDefaultBackendFactory((...given: Parameters<typeof createPostgresBackend>) => {
    if (given[2]?.withBlockingConnection) pool.options.max++;
    return withOutageHandling(createPostgresBackend(...given));
  });
  return { connection: pool };
}

/** Points BullMQ at Redis. Returns its queues' options. */
export async function queueOnRedis(url: string): Promise<QueueOptions> {
  await checkRedis(url);
  setDefaultBackendFactory((...given) => withOutageHandling(createRedisBackend(...given)));
  const connection = {
    url,
    retryStrategy: () => REDIS_RETRY_MS,
    socketTimeout: REDIS_SILENCE_MS,
    // READONLY means that a failover has made this server a replica. Reconnecting to the same
    // address reaches the new primary.
    reconnectOnError: ({ message }: Error) => message.includes('READONLY'),
  };
  return { connection, prefix: 'stepmark' };
}

/**
 * Fails the start if Redis cannot be reached. BullMQ would silently retry a wrong address for ever.
 */
async function checkRedis(url: string): Promise<void> {
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    socketTimeout: CONNECT_TIMEOUT_MS,
  });
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    throw new StartupError(
      `Cannot use Redis at ${new URL(url).host}: ${errorMessage(cause ?? error)}`,
    );
  } finally {
    redis.disconnect();
  }
}
