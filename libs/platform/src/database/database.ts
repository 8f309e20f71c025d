import { Logger } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { type Prisma, PrismaClient } from '../generated/client.js';
import { CONNECT_TIMEOUT_MS, openPool } from './connection.js';
import { runPrepared } from './prepared.js';
import { Readiness } from './readiness.js';
import { StoredBytes } from './stored-bytes.js';

const POOL_SIZE = 10;
/**
 * This must be long enough for a transaction that generates the largest problems for one student.
 */
const TRANSACTION_TIMEOUT_MS = 300_000;

export type Transaction = Prisma.TransactionClient;

export class Database extends PrismaClient {
  /**
   * Like `$queryRaw`, but as a prepared statement. It is for the few queries that every submission
   * makes.
   */
  readonly prepared: <Row>(parts: TemplateStringsArray, ...values: unknown[]) => Promise<Row[]>;
  readonly readiness: Readiness;
  readonly bytes: StoredBytes;

  constructor(connectionString: string, pooling: pg.PoolConfig = {}) {
    const logger = new Logger(Database.name);
    const pool = openPool(connectionString, 'public', { max: POOL_SIZE, ...pooling });
    pool.on('error', (error) => logger.warn(`Lost an idle connection: ${error.message}`));
    const adapter = new PrismaPg(pool, { disposeExternalPool: true });
    super({
      adapter,
      errorFormat: 'minimal',
      transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
    });
    this.prepared = (parts, ...values) => runPrepared(pool, parts, values);
    this.readiness = new Readiness(pool);
    this.bytes = new StoredBytes(pool);
  }
}
