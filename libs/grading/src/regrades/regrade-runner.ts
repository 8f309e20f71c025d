import { Injectable } from '@nestjs/common';
import { BatchRunner, type BatchTask, type Computed, type StoredSet } from '#courses';
import { type Batch, Database, JobThreads, type Prisma, type Transaction } from '#platform';
import { markBatch } from './regrade-batch.js';
import { RegradeQueue } from './regrade-queue.js';
import { storeBatch } from './store-batch.js';

const RUNNING = { status: { in: ['previewing', 'applying'] } } satisfies Prisma.RegradeWhereInput;

/**
 * Previews and applies a regrade. Applying takes the new grades from the preview, and marks only
 * the answers that have come or changed since.
 */
@Injectable()
export class RegradeRunner extends BatchRunner {
  protected readonly membersPerBatch = 100;
  protected readonly running = { regrade: RUNNING };

  constructor(database: Database, queue: RegradeQueue, threads: JobThreads) {
    super(database, queue, threads);
  }

  protected async compute(task: BatchTask): Promise<Computed> {
    const where = { id: idOf(task.batch) };
    const regrade = await this.database.regrade.findUniqueOrThrow({ where });
    const { submissionIds, skipped, stoppedAfter } = await markBatch(this.database, regrade, task);
    return {
      stoppedAfter,
      store: async (transaction, set) => {
        const changed = await storeBatch(transaction, set, regrade, submissionIds);
        await transaction.regrade.update({
          where,
          data: {
            marked: { increment: submissionIds.length },
            changed: { increment: changed },
            skipped: { increment: skipped },
          },
        });
      },
    };
  }

  protected async finish(transaction: Transaction, set: StoredSet, batch: Batch): Promise<void> {
    const where = { id: idOf(batch) };
    const { status } = await transaction.regrade.findUniqueOrThrow({ where });
    if (status === 'previewing') {
      await transaction.regrade.update({ where, data: { status: 'ready' } });
      return;
    }
    await transaction.newGrade.deleteMany({ where: { regrade: { setId: set.id } } });
    await transaction.regrade.update({ where, data: { status: 'applied', appliedAt: new Date() } });
  }

  protected async recordFailure(batch: Batch, failure: string): Promise<void> {
    await this.database.regrade.updateMany({
      where: { id: idOf(batch), ...RUNNING },
      data: { status: 'failed', failure },
    });
  }
}

function idOf({ regradeId }: Batch): string {
  if (regradeId === null) throw new Error('This batch is not of a regrade.');
  return regradeId;
}
