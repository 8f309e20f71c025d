import { Logger, type OnModuleInit } from '@nestjs/common';
import type { JobsOptions, Queue } from 'bullmq';
import { errorMessage } from '../errors.js';
import { settlesWithin } from '../settles-within.js';
import { throttledWarning } from './throttled-warning.js';

const ADD_TIMEOUT_MS = 2_000;
const DEFAULTS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};

/**
 * The base of every queue. The work itself is recorded in Postgres, and a job only prompts a worker
 * to do it, so losing a job loses nothing.
 */
export abstract class JobQueue<Data> implements OnModuleInit {
  private readonly warn = throttledWarning(new Logger(this.constructor.name));

  protected constructor(private readonly queue: Queue) {
    queue.on('error', (error) => this.warn(errorMessage(error)));
  }

  async onModuleInit(): Promise<void> {
    await this.queue.waitUntilReady();
  }

  /**
   * Adds a job. Its id identifies the work, so adding it twice makes one job. This never rejects,
   * because the workers recreate any job that the queue did not get. It can take two seconds while
   * Redis is down, so an HTTP request should not await it.
   */
  protected async addJob(jobId: string, data: Data, options?: JobsOptions): Promise<void> {
    try {
      const added = this.queue.add(this.queue.name, data, { ...DEFAULTS, ...options, jobId });
      if (!(await settlesWithin(ADD_TIMEOUT_MS, added)))
        this.warn(`Still waiting to queue ${jobId}.`);
    } catch (error) {
      this.warn(`Could not queue ${jobId}: ${errorMessage(error)}`);
    }
  }
}
