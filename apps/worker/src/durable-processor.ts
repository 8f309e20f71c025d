import { OnWorkerEvent, WorkerHost } from '@nestjs/bullmq';
import {
  type BeforeApplicationShutdown,
  Logger,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import type { Job } from 'bullmq';
import { isUnavailable, reasonOf, settlesWithin, throttledWarning } from '#platform';

const SWEEP_MS = 2_000;
/** How long the queue gets, at a stop, to note that the last jobs are done. */
const QUEUE_GRACE_MS = 2_000;

export const WORKER_OPTIONS = {
  autorun: false,
  runRetryDelay: 1_000,
  // Jobs are safe to run twice, so a dead worker's job may be taken over soon.
  lockDuration: 10_000,
  stalledInterval: 2_000,
};

/** A processor whose work is recorded in Postgres, so that it outlives the loss of its jobs. */
export abstract class DurableProcessor<Data>
  extends WorkerHost
  implements OnApplicationBootstrap, OnModuleDestroy, BeforeApplicationShutdown
{
  protected readonly logger = new Logger(this.constructor.name);
  private readonly warn = throttledWarning(this.logger);
  private readonly running = new Set<Promise<void>>();
  private paused = Promise.resolve();
  private sweeper?: NodeJS.Timeout;
  private isStopped = false;

  protected abstract run(data: Data): Promise<void>;

  /** Records that the work has failed on its last attempt. */
  protected abstract fail(data: Data, reason: string): Promise<void>;

  /** Asks again for a job for all work that is not finished. */
  protected abstract requeueUnfinished(): Promise<void>;

  /** BullMQ remembers a failed first connection, and a worker run on one spins without yielding. */
  async onApplicationBootstrap(): Promise<void> {
    await this.worker.waitUntilReady();
    this.worker.run().catch((error: unknown) => this.logger.error(reasonOf(error)));
    void this.sweep();
  }

  onModuleDestroy(): void {
    this.isStopped = true;
    clearTimeout(this.sweeper);
    this.paused = this.worker.pause().catch(() => undefined);
  }

  /** Waits for the work and not for the queue, as BullMQ's own close does even while Redis is away. */
  async beforeApplicationShutdown(): Promise<void> {
    await Promise.allSettled(this.running);
    await settlesWithin(QUEUE_GRACE_MS, this.paused);
    await this.worker.close(true);
  }

  async process(job: Job<Data>): Promise<void> {
    // It was on its way when the stop came. Another worker recreates it.
    if (this.isStopped) return;
    const work = this.attempt(job);
    this.running.add(work);
    await work.finally(() => this.running.delete(work));
  }

  @OnWorkerEvent('error')
  handleError(error: Error): void {
    if (!this.isStopped) this.warn(reasonOf(error));
  }

  private async attempt({ id, data, attemptsMade, opts }: Job<Data>): Promise<void> {
    try {
      await this.run(data);
    } catch (error) {
      this.logger.error(`Job ${id} failed: ${reasonOf(error)}`);
      // An absent database is no failure of the work: its job is recreated once the database is back.
      const isLastAttempt = attemptsMade + 1 >= (opts.attempts ?? 1);
      if (isLastAttempt && !isUnavailable(error)) await this.fail(data, reasonOf(error));
      throw error;
    }
  }

  /** On a timer, not a repeating job, which would be lost together with those it is to bring back. */
  private async sweep(): Promise<void> {
    try {
      await this.requeueUnfinished();
    } catch (error) {
      if (!this.isStopped) this.warn(`Could not look for lost jobs: ${reasonOf(error)}`);
    }
    if (!this.isStopped) this.sweeper = setTimeout(() => void this.sweep(), SWEEP_MS);
  }
}
