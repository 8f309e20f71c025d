import { BullModule } from '@nestjs/bullmq';
import { type DynamicModule, Module } from '@nestjs/common';
import type { QueueOptions } from 'bullmq';
import { Database } from './database/database.js';
import { nestLogger } from './monitoring/log.js';
import { Metrics } from './monitoring/metrics.js';
import { OutboundClient } from './outbound/outbound-client.js';
import { SecretBox } from './secrets/secret-box.js';
import { Settings } from './settings.js';
import { JobThreads } from './threads/job-threads.js';
import { ThreadPool } from './threads/thread-pool.js';

/**
 * The resources that all modules share. They are opened before Nest starts and closed after it
 * stops, so that no module can find one missing.
 */
export interface Platform {
  settings: Settings;
  /** DATABASE_URL if it is set, or else the URL of the embedded database. */
  databaseUrl: string;
  database: Database;
  secrets: SecretBox;
  queueOptions: QueueOptions;
}

/**
 * By default Nest exits the process if it fails to start. It must throw instead, so that our
 * teardown runs.
 */
export const NEST_OPTIONS = { logger: nestLogger, abortOnError: false };

@Module({})
export class PlatformModule {
  static using({ settings, database, secrets, queueOptions }: Platform): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      imports: [BullModule.forRoot(queueOptions)],
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Database, useValue: database },
        { provide: SecretBox, useValue: secrets },
        { provide: OutboundClient, useFactory: () => new OutboundClient(settings.outboundAllow) },
        JobThreads,
        Metrics,
        ThreadPool,
      ],
      exports: [JobThreads, Metrics, Settings, Database, SecretBox, OutboundClient, ThreadPool],
    };
  }
}
