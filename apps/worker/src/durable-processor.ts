import { OnWorkerEvent, WorkerHost } from '@nestjs/bullmq';
import {
  type BeforeApplicationShutdown,
  Logger,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import type { Job } from 'bullmq';
import { isUnavailable, errorMessage, settlesWithin, throttledWarning } from '#platform';

const REQUEUE_INTERVAL_MS = 2_000;
/** How long the queue gets, during shutdown, to record that the last jobs are done. */
const QUEUE_GRACE_MS = 2_000;

export const WORKER_OPTIONS = {
  autorun: false,
  runRetryDelay: 1_000,
  // Jobs are safe to run twice, so a dead worker's job may be taken over soon.
  lockDuration: 10_000,
  stalledInterval: 2_000,
};

/**
 * The base of every processor. The work to be done is recorded in Postgres, and a job only prompts
 * a worker to do it. Jobs are recreated from those rows every few seconds, so no work is lost if
 * the queue loses its jobs.
 */
export abstract class DurableProcessor<Data>
  extends WorkerHost
  implements OnApplicationBootstrap, OnModuleDestroy, BeforeApplicationShutdown
{
  protected readonly logger = new Logger(this.constructor.name);
  private readonly warn = throttledWarning(this.logger);
  private readonly running = new Set<Promise<void>>();
  private paused = Promise.resolve();
  private requeueTimer?: NodeJS.Timeout;
  private isStopped = false;

  protected abstract run(data: Data): Promise<void>;

  /** Records that the work has failed on its last attempt. */
  protected abstract fail(data: Data, reason: string): Promise<void>;

  /** Adds a job for every piece of unfinished work. A job that is already queued is not doubled. */
  protected abstract requeueUnfinished(): Promise<void>;

  /**
   * Starts the worker only once it is connected. BullMQ remembers a failed first connection, and a
   * worker started on one retries in a loop that blocks the event loop.
   */
  async onApplicationBootstrap(): Promise<void> {
    await this.worker.waitUntilReady();
    this.worker.run().catch((error: unknown) => this.logger.error(errorMessage(error)));
    void this.requeueRegularly();
  }

  onModuleDestroy(): void {
    this.isStopped = true;
    clearTimeout(this.requeueTimer);
    this.paused = this.worker.pause().catch(() => undefined);
  }

  /**
   * Waits for the running jobs to finish, but only briefly for the queue. BullMQ's own graceful
   * close waits for the queue too, and so would hang for as long as Redis is down.
   */
  async beforeApplicationShutdown(): Promise<void> {
    await Promise.allSettled(this.running);
    await settlesWithin(QUEUE_GRACE_MS, this.paused);
    await this.worker.close(true);
  }

  async process(job: Job<Data>): Promise<void> {
    // This job was already being fetched when shutdown began. Skipping it is safe, because another
    // worker will recreate it.
    if (this.isStopped) return;
    const work = this.attempt(job);
    this.running.add(work);
    await work.finally(() => this.running.delete(work));
  }

  @OnWorkerEvent('error')
  handleError(error: Error): void {
    if (!this.isStopped) this.warn(errorMessage(error));
  }

  private async attempt({ id, data, attemptsMade, opts }: Job<Data>): Promise<void> {
    try {
      await this.run(data);
    } catch (error) {
      this.logger.error(`Job ${id} failed: ${errorMessage(error)}`);
      // If the database is down, the work is not marked as failed. Its job is recreated once the
      // database is back.
      const isLastAttempt = attemptsMade + 1 >= (opts.attempts ?? 1);
      if (isLastAttempt && !isUnavailable(error)) await this.fail(data, errorMessage(error));
      throw error;
    }
  }

  /**
   * Runs on a timer. A repeating BullMQ job would not do, as it would be lost together with the
   * jobs that it is meant to recreate.
   */
  private async requeueRegularly(): Promise<void> {
    try {
      await this.requeueUnfinished();
    } catch (error) {
      if (!this.isStopped) this.warn(`Could not look for lost jobs: ${errorMessage(error)}`);
    }
    if (!this.isStopped)
      this.requeueTimer = setTimeout(() => void this.requeueRegularly(), REQUEUE_INTERVAL_MS);
  }
}
