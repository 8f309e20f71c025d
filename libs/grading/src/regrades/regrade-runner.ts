import { Injectable } from '@nestjs/common';
import { lockSet } from '#courses';
import { Database, type Prisma } from '#platform';
import { markAgain } from './mark-again.js';
import { RegradeQueue } from './regrade-queue.js';
import { storeBatch } from './store-batch.js';

const RUNNING = { status: { in: ['previewing', 'applying'] } } satisfies Prisma.RegradeWhereInput;

/** Works through a regrade in batches of students. Applying marks afresh, so no answer is missed. */
@Injectable()
export class RegradeRunner {
  constructor(
    private readonly database: Database,
    private readonly queue: RegradeQueue,
  ) {}

  /** Does the next batch and queues the one after it. Safe to run twice, or on a finished regrade. */
  async runBatch(id: string): Promise<void> {
    const regrade = await this.database.regrade.findFirst({ where: { id, ...RUNNING } });
    if (!regrade) return;
    const batch = await markAgain(this.database, regrade);

    const { status, doneThrough } = regrade;
    const next = await this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, regrade.setId);
      const isStillOurs =
        (await transaction.regrade.count({ where: { id, status, doneThrough } })) > 0;
      if (!set || !isStillOurs) return undefined;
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
          changed: { increment: batch.remarks.length },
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
