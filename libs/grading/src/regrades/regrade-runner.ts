import { Injectable } from '@nestjs/common';
import { lockSet } from '#courses';
import { Database, type Prisma } from '#platform';
import { regradeNextBatch } from './regrade-batch.js';
import { RegradeQueue } from './regrade-queue.js';
import { storeBatch } from './store-batch.js';

const RUNNING = { status: { in: ['previewing', 'applying'] } } satisfies Prisma.RegradeWhereInput;

/**
 * Runs a regrade in batches of students. Applying grades everything again instead of reusing the
 * preview, so that answers handed in since the preview are included.
 */
@Injectable()
export class RegradeRunner {
  constructor(
    private readonly database: Database,
    private readonly queue: RegradeQueue,
  ) {}

  /**
   * Runs the next batch and queues the one after it. It is safe to run twice, or on a finished
   * regrade.
   */
  async runBatch(id: string): Promise<void> {
    const regrade = await this.database.regrade.findFirst({ where: { id, ...RUNNING } });
    if (!regrade) return;
    const batch = await regradeNextBatch(this.database, regrade);

    const { status, doneThrough } = regrade;
    const next = await this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, regrade.setId);
      // While this batch was graded, another worker may have stored it, or staff may have discarded
      // it.
      const isStillCurrent =
        (await transaction.regrade.count({ where: { id, status, doneThrough } })) > 0;
      if (!set || !isStillCurrent) return undefined;
      if (batch.studentIds.length === 0) {
        const data =
          status === 'applying'
            ? ({ status: 'applied', appliedAt: new Date() } as const)
            : ({ status: 'ready' } as const);
        await transaction.regrade.update({ where: { id }, data });
        return undefined;
      }
      await storeBatch(transaction, set, regrade, batch);
      return transaction.regrade.update({
        where: { id },
        data: {
          doneThrough: batch.studentIds.at(-1),
          marked: { increment: batch.marked },
          changed: { increment: batch.changedGrades.length },
          skipped: { increment: batch.skipped },
        },
      });
    });
    if (next) await this.queue.requestBatch(next);
  }

  async fail(id: string, failure: string): Promise<void> {
    await this.database.regrade.updateMany({
      where: { id, ...RUNNING },
      data: { status: 'failed', failure },
    });
  }

  /** Recreates the jobs that the queue has lost, or never got. */
  async requeueUnfinished(): Promise<void> {
    for (const regrade of await this.database.regrade.findMany({ where: RUNNING })) {
      await this.queue.requestBatch(regrade);
    }
  }
}
