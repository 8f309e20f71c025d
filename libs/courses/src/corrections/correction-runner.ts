import { Injectable } from '@nestjs/common';
import {
  type Batch,
  Database,
  JobThreads,
  type MemberRow,
  type SetProblem,
  type Transaction,
  runHere,
} from '#platform';
import { BatchRunner, type BatchTask, type Computed } from '../batches/batch-runner.js';
import { startBatches } from '../batches/batches.js';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { PublishQueue } from '../publishing/publish-queue.js';
import { ProblemDraw, drawForStudents, isQuickToDraw } from '../variants/draw-variants.js';
import { applyCorrection } from './apply-correction.js';
import { waitingFor } from './revisions.js';

/** No more is stored in one go, because each student gets a copy of a large fixed problem. */
const MOST_CHARACTERS = 16 * 1024 * 1024;

/** Brings a correction to the students. Until it reaches them, each still has the old problem. */
@Injectable()
export class CorrectionRunner extends BatchRunner {
  protected readonly membersPerBatch = 100;
  protected readonly running = { correction: { status: 'applying' } } as const;

  constructor(database: Database, queue: PublishQueue, threads: JobThreads) {
    super(database, queue, threads);
  }

  protected async compute({ batch, set, memberIds, computerFor }: BatchTask): Promise<Computed> {
    const { setProblem: source, ...correction } = await this.database.correction.findFirstOrThrow({
      where: { id: idOf(batch) },
      include: { setProblem: true },
    });
    const waiting = await waitingAmong(this.database, set, source, memberIds);
    const problem = new ProblemDraw(
      source,
      set.secret,
      (id) => `${id} revision ${source.revision}`,
    );
    const computer = await computerFor(isQuickToDraw(source));
    await drawForStudents(
      [problem],
      waiting.map(({ id }) => id),
      computer,
    );
    const reached = fittingIn(problem);
    return {
      stoppedAfter: reached.length < waiting.length ? reached.at(-1) : undefined,
      store: async (transaction, locked) => {
        const students = await waitingAmong(transaction, locked, source, reached);
        await problem.makeDistinct(transaction, runHere);
        const recipients = students.flatMap((student) => {
          const drawn = problem.byStudent.get(student.id);
          return drawn ? [{ student, drawn }] : [];
        });
        const mailed = await applyCorrection(transaction, locked, source, correction, recipients);
        await transaction.correction.update({
          where: { id: correction.id },
          data: { done: { increment: recipients.length }, mailed: { increment: mailed } },
        });
      },
    };
  }

  protected async finish(transaction: Transaction, set: StoredSet, batch: Batch): Promise<void> {
    const where = { id: idOf(batch) };
    const source = await transaction.correction.findUniqueOrThrow({ where }).setProblem();
    // Merging two members may have moved an old variant to someone whose batch was done.
    const missed = await transaction.member.findFirst({
      where: await waitingFor(transaction, set.courseId, source),
    });
    if (missed) await startBatches(transaction, batch);
    else await transaction.correction.update({ where, data: { status: 'applied' } });
  }

  protected async recordFailure(batch: Batch, failure: string): Promise<void> {
    await this.database.correction.updateMany({
      where: { id: idOf(batch), status: 'applying' },
      data: { status: 'failed', failure },
    });
  }
}

function idOf({ correctionId }: Batch): string {
  if (correctionId === null) throw new Error('This batch is not of a correction.');
  return correctionId;
}

async function waitingAmong(
  database: Transaction,
  { courseId }: StoredSet,
  source: SetProblem,
  memberIds: string[],
): Promise<MemberRow[]> {
  return database.member.findMany({
    where: { ...(await waitingFor(database, courseId, source)), id: { in: memberIds } },
    orderBy: { id: 'asc' },
  });
}

/** The first students, as many as have variants that can be stored together. */
function fittingIn({ byStudent }: ProblemDraw): string[] {
  const studentIds: string[] = [];
  let characters = 0;
  for (const [id, { problem, sheet, reference }] of byStudent) {
    studentIds.push(id);
    characters += problem.length + sheet.length + reference.length;
    if (characters > MOST_CHARACTERS) break;
  }
  return studentIds;
}
