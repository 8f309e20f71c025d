import { at, times } from '#engine';
import {
  type Batch,
  type Database,
  type JobThreads,
  type Prisma,
  Quota,
  type Transaction,
  runHere,
} from '#platform';
import { type StoredSet, loadSet, lockSet } from '../problem-sets/stored-set.js';
import type { BatchQueue } from './batch-queue.js';
import { isWholeClass, workOf } from './batches.js';
import { type Computer, computerOf } from './computer.js';

/** How many batches of one piece of work are in the queue at a time, so that others get turns. */
const QUEUED_BATCHES = 16;

export interface BatchTask {
  batch: Batch;
  /** As it was read without its lock. */
  set: StoredSet;
  /** The batch's members, in order of id. */
  memberIds: string[];
  /** Call this once. Work on small problems and answers only may be spread over threads. */
  computerFor: (isSmall: boolean) => Promise<Computer>;
}

export interface Computed {
  /** The last member who is dealt with, if the batch proved too much for one go. */
  stoppedAfter?: string | undefined;
  /** Runs with the set locked, and at most once for these members. */
  store: (transaction: Transaction, set: StoredSet) => Promise<void>;
}

/**
 * The base of publishing, correcting and regrading. Any number of workers compute batches side by
 * side, without a lock. Each is then stored by a short transaction that also deletes its row, so a
 * batch that is run twice is stored once, and the work is done when no row is left.
 */
export abstract class BatchRunner {
  protected abstract readonly membersPerBatch: number;
  /** Finds this runner's batches whose work has not failed or been called off. */
  protected abstract readonly running: Prisma.BatchWhereInput;
  private readonly oneAtATime = new Quota(1);

  protected constructor(
    protected readonly database: Database,
    private readonly queue: BatchQueue,
    private readonly threads: JobThreads,
  ) {}

  protected abstract compute(task: BatchTask): Promise<Computed>;

  /** Runs in the transaction that stores the last batch. */
  protected abstract finish(transaction: Transaction, set: StoredSet, batch: Batch): Promise<void>;

  protected abstract recordFailure(batch: Batch, failure: string): Promise<void>;

  /** Runs the first batch that matches, if there is one, and queues what comes next. */
  async run(which: Prisma.BatchWhereInput): Promise<void> {
    const batch = await this.find(this.database, which);
    const set = batch && (await loadSet(this.database, batch.setId));
    if (!batch || !set) return;
    const members = await this.database.member.findMany({
      where: { courseId: set.courseId, id: { gt: batch.afterId, lte: batch.throughId } },
      select: { id: true },
      orderBy: { id: 'asc' },
    });
    const memberIds = members.map(({ id }) => id);
    const next =
      memberIds.length > this.membersPerBatch
        ? await this.split(batch, memberIds)
        : await this.computeAndStore(batch, set, memberIds);
    for (const one of next) await this.queue.request(one);
  }

  async fail(which: Prisma.BatchWhereInput, failure: string): Promise<void> {
    const batch = await this.find(this.database, which);
    if (batch) await this.recordFailure(batch, failure);
  }

  /** Recreates the jobs that the queue has lost, or never got. */
  async requeueUnfinished(): Promise<void> {
    const unfinished = await this.database.batch.groupBy({
      by: ['setId', 'correctionId', 'regradeId'],
      where: this.running,
    });
    for (const work of unfinished) {
      for (const batch of await firstBatches(this.database, work)) await this.queue.request(batch);
    }
  }

  private find(database: Transaction, which: Prisma.BatchWhereInput): Promise<Batch | null> {
    return database.batch.findFirst({
      where: { AND: [which, this.running] },
      orderBy: { afterId: 'asc' },
    });
  }

  private split(batch: Batch, memberIds: readonly string[]): Promise<Batch[]> {
    const size = this.membersPerBatch;
    const data = times(Math.ceil(memberIds.length / size), (index) => ({
      ...workOf(batch),
      requestedAt: batch.requestedAt,
      afterId: index === 0 ? batch.afterId : at(memberIds, index * size - 1),
      throughId:
        (index + 1) * size < memberIds.length
          ? at(memberIds, (index + 1) * size - 1)
          : batch.throughId,
    }));
    return this.ifStillDue(batch, async (transaction) => {
      await transaction.batch.delete({ where: { id: batch.id } });
      await transaction.batch.createMany({ data });
      return firstBatches(transaction, workOf(batch));
    });
  }

  private async computeAndStore(
    batch: Batch,
    set: StoredSet,
    memberIds: string[],
  ): Promise<Batch[]> {
    let giveBack: (() => void) | undefined;
    const computerFor = async (isSmall: boolean): Promise<Computer> => {
      // A class that fits in one batch is done sooner than a thread starts.
      if (isSmall && !isWholeClass(batch)) {
        return {
          computeFor: (items, compute) => this.threads.share(items, compute),
          takesMany: true,
        };
      }
      // These batches run one at a time, so that large problems and answers do not pile up.
      giveBack = await this.oneAtATime.take('');
      return computerOf(runHere);
    };
    try {
      const { stoppedAfter, store } = await this.compute({ batch, set, memberIds, computerFor });
      return await this.ifStillDue(batch, async (transaction, locked) => {
        await store(transaction, locked);
        const where = { id: batch.id };
        if (stoppedAfter) {
          return [await transaction.batch.update({ where, data: { afterId: stoppedAfter } })];
        }
        await transaction.batch.delete({ where });
        const left = await firstBatches(transaction, workOf(batch));
        // All but the last of these are in the queue already.
        if (left.length > 0) return left.slice(QUEUED_BATCHES - 1);
        await this.finish(transaction, locked, batch);
        return [];
      });
    } finally {
      giveBack?.();
    }
  }

  /** Meanwhile another worker may have done the batch, or staff may have called its work off. */
  private ifStillDue(
    { id, setId, afterId, throughId }: Batch,
    change: (transaction: Transaction, set: StoredSet) => Promise<Batch[]>,
  ): Promise<Batch[]> {
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      const isDue = set && (await this.find(transaction, { id, afterId, throughId }));
      return isDue ? change(transaction, set) : [];
    });
  }
}

function firstBatches(database: Transaction, work: Prisma.BatchWhereInput): Promise<Batch[]> {
  return database.batch.findMany({
    where: work,
    orderBy: { afterId: 'asc' },
    take: QUEUED_BATCHES,
  });
}
