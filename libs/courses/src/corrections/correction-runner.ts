import { Injectable } from '@nestjs/common';
import {
  Database,
  type MemberRow,
  type SetProblem,
  type Transaction,
  yieldToEventLoop,
} from '#platform';
import { type StoredSet, lockSet } from '../problem-sets/stored-set.js';
import { PublishQueue } from '../publishing/publish-queue.js';
import { type DrawnVariant, drawVariant } from '../variants/draw.work.js';
import { BATCH_MS, storedFingerprints } from '../variants/make-variants.js';
import { type Recipient, applyCorrection } from './apply-correction.js';
import { waitingFor } from './revisions.js';

const BATCH_STUDENTS = 100;
/** A batch also ends at this size, because each student gets a copy of a large fixed problem. */
const BATCH_CHARACTERS = 16 * 1024 * 1024;

/** Brings a correction to the students, in batches. Until then each still has the old problem. */
@Injectable()
export class CorrectionRunner {
  constructor(
    private readonly database: Database,
    private readonly queue: PublishQueue,
  ) {}

  /** Runs the next batch and queues the one after it. It is safe to run twice, or when all is done. */
  async runBatch(setId: string, id: string): Promise<void> {
    const next = await this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      const correction = await transaction.correction.findFirst({
        where: { id, status: 'applying' },
      });
      const problem = set?.problems.find((one) => one.id === correction?.setProblemId);
      if (!set || !correction || !problem) return undefined;

      const students = await transaction.member.findMany({
        where: await waitingFor(transaction, set.courseId, problem),
        orderBy: { id: 'asc' },
        take: BATCH_STUDENTS,
      });
      const recipients = await drawFor(transaction, set, problem, students);
      const mailed = await applyCorrection(transaction, set, problem, correction, recipients);
      const mayBeMore = recipients.length < students.length || students.length === BATCH_STUDENTS;
      return transaction.correction.update({
        where: { id },
        data: {
          done: { increment: recipients.length },
          mailed: { increment: mailed },
          status: mayBeMore ? 'applying' : 'applied',
        },
      });
    });
    if (next?.status === 'applying') await this.queue.requestCorrectionBatch(setId, next);
  }

  async fail(id: string, failure: string): Promise<void> {
    await this.database.correction.updateMany({
      where: { id, status: 'applying' },
      data: { status: 'failed', failure },
    });
  }

  /** Recreates the jobs that the queue has lost, or never got. */
  async requeueUnfinished(): Promise<void> {
    const unfinished = await this.database.correction.findMany({
      where: { status: 'applying' },
      select: { id: true, done: true, setProblem: { select: { setId: true } } },
    });
    for (const correction of unfinished) {
      await this.queue.requestCorrectionBatch(correction.setProblem.setId, correction);
    }
  }
}

/** Draws variants for as many of these students as fit in one batch. */
async function drawFor(
  transaction: Transaction,
  { secret }: StoredSet,
  source: SetProblem,
  students: readonly MemberRow[],
): Promise<Recipient[]> {
  const taken = await storedFingerprints(transaction, source);
  const deadline = performance.now() + BATCH_MS;
  const recipients: Recipient[] = [];
  let characters = 0;
  let drawn: DrawnVariant | undefined;
  for (const student of students) {
    if (!drawn || source.fixed === null) {
      await yieldToEventLoop();
      const seedName = `${student.id} revision ${source.revision}`;
      drawn = drawVariant({ secret, source, seedName, taken });
      taken.add(drawn.fingerprint);
    }
    recipients.push({ student, drawn });
    characters += drawn.problem.length + drawn.sheet.length + drawn.reference.length;
    if (performance.now() > deadline || characters > BATCH_CHARACTERS) break;
  }
  return recipients;
}
