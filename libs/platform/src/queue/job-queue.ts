import { Logger, type OnModuleInit } from '@nestjs/common';
import type { JobsOptions, Queue } from 'bullmq';
import { reasonOf } from '../errors.js';
import { settlesWithin } from '../settles-within.js';
import { throttledWarning } from './throttled-warning.js';

const PATIENCE_MS = 2_000;
const DEFAULTS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};

/** A queue of work whose truth is a row in Postgres. */
export abstract class JobQueue<Data> implements OnModuleInit {
  private readonly warn = throttledWarning(new Logger(this.constructor.name));

  protected constructor(private readonly queue: Queue) {
    queue.on('error', (error) => this.warn(reasonOf(error)));
  }

  async onModuleInit(): Promise<void> {
    await this.queue.waitUntilReady();
  }

  /**
   * Asking twice makes one job, as its id names the work. This never rejects: a worker asks again
   * for what the queue did not get. While Redis is away it waits a little, so a request should not
   * await it.
   */
  protected async request(jobId: string, data: Data, options?: JobsOptions): Promise<void> {
    try {
      const added = this.queue.add(this.queue.name, data, { ...DEFAULTS, ...options, jobId });
      if (!(await settlesWithin(PATIENCE_MS, added))) this.warn(`Still waiting to queue ${jobId}.`);
    } catch (error) {
      this.warn(`Could not queue ${jobId}: ${reasonOf(error)}`);
    }
  }
}
