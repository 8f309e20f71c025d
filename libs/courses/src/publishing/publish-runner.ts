import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { type Batch, Database, JobThreads, type Transaction, runHere } from '#platform';
import { BatchRunner, type BatchTask, type Computed } from '../batches/batch-runner.js';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { isQuickToDraw } from '../variants/draw-variants.js';
import {
  drawFirstVariants,
  storeFirstVariants,
  studentsWithoutVariants,
} from '../variants/make-variants.js';
import { PublishQueue } from './publish-queue.js';

/** More than a set has problems. */
const IDS_PER_STUDENT = 256;

/** Gives the students of a set that is being published their variants. */
@Injectable()
export class PublishRunner extends BatchRunner {
  protected readonly membersPerBatch = 50;
  protected readonly running = {
    correctionId: null,
    regradeId: null,
    set: { status: 'preparing' },
  } as const;

  constructor(database: Database, queue: PublishQueue, threads: JobThreads) {
    super(database, queue, threads);
  }

  protected async compute({ batch, set, memberIds, computerFor }: BatchTask): Promise<Computed> {
    const waiting = await withoutVariants(this.database, set, memberIds);
    const computer = await computerFor(set.problems.every(isQuickToDraw));
    const { reached, problems } = await drawFirstVariants(set, waiting, computer);

    // Variants are listed by id, so ids follow the order of the class, whichever batch comes first.
    const before = await this.database.member.count({
      where: { courseId: set.courseId, id: { lte: batch.afterId } },
    });
    const idOf = (studentId: string, position: number): string =>
      uuid({
        msecs: batch.requestedAt.getTime(),
        seq: (before + memberIds.indexOf(studentId)) * IDS_PER_STUDENT + position,
      });
    return {
      stoppedAfter: reached.length < waiting.length ? reached.at(-1) : undefined,
      store: async (transaction) => {
        const studentIds = await withoutVariants(transaction, set, reached);
        await storeFirstVariants(transaction, problems, studentIds, idOf, runHere);
      },
    };
  }

  protected async finish(transaction: Transaction, { id }: StoredSet): Promise<void> {
    await transaction.problemSet.update({ where: { id }, data: { status: 'published' } });
  }

  protected async recordFailure({ setId }: Batch, failure: string): Promise<void> {
    await this.database.problemSet.updateMany({
      where: { id: setId, status: 'preparing' },
      data: { status: 'failed', failure },
    });
  }
}

async function withoutVariants(
  database: Transaction,
  set: StoredSet,
  memberIds: string[],
): Promise<string[]> {
  const students = await database.member.findMany({
    where: { ...studentsWithoutVariants(set), id: { in: memberIds } },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  return students.map(({ id }) => id);
}
