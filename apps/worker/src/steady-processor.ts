import { OnWorkerEvent, WorkerHost } from '@nestjs/bullmq';
import { Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type { Job } from 'bullmq';
import { isUnavailable, reasonOf } from '#platform';

const SWEEP_MS = 2_000;
const QUIET_MS = 5_000;

export const WORKER_OPTIONS = {
  autorun: false,
  runRetryDelay: 1_000,
  // Jobs are safe to run twice, so a dead worker's job may be taken over soon.
  lockDuration: 10_000,
  stalledInterval: 2_000,
};

/** A processor whose work is recorded in Postgres, so that it outlives the loss of its jobs. */
export abstract class SteadyProcessor<Data>
  extends WorkerHost
  implements OnApplicationBootstrap, OnModuleDestroy
{
  protected readonly logger = new Logger(this.constructor.name);
  private quietUntil = 0;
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
  }

  async process({ id, data, attemptsMade, opts }: Job<Data>): Promise<void> {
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

  @OnWorkerEvent('error')
  handleError(error: Error): void {
    // While Postgres refuses connections, BullMQ tries again without a pause.
    if (Date.now() < this.quietUntil) return;
    this.quietUntil = Date.now() + QUIET_MS;
    this.logger.warn(reasonOf(error));
  }

  /** On a timer, not a repeating job, which would be lost together with those it is to bring back. */
  private async sweep(): Promise<void> {
    try {
      await this.requeueUnfinished();
    } catch (error) {
      if (!this.isStopped) this.logger.warn(`Could not look for lost jobs: ${reasonOf(error)}`);
    }
    if (!this.isStopped) this.sweeper = setTimeout(() => void this.sweep(), SWEEP_MS);
  }
}
