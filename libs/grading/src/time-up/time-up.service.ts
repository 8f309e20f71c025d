import { Injectable } from '@nestjs/common';
import { DRAFT_GRACE_MS, WITH_TIME_ZONE, loadStudentTerms, lockSet, applyTerms } from '#courses';
import { Database, type Prisma, RequestError, ThreadPool, fromNow } from '#platform';
import { HandInService } from '../submissions/hand-in.service.js';
import type { Result } from '../submissions/submission.schemas.js';
import { SALVAGE, type Salvaged } from './salvage.work.js';
import { TimeUpQueue } from './time-up-queue.js';

const JOBS_AT_ONCE = 500;
const MAX_NAMED_CELLS = 5;
const MAX_CELL_LENGTH = 200;

const include = {
  variant: {
    select: {
      problem: true,
      round: true,
      studentId: true,
      setProblemId: true,
      setProblem: { select: { set: { include: WITH_TIME_ZONE } } },
    },
  },
} as const;
type LoadedDraft = Prisma.DraftGetPayload<{ include: typeof include }>;

/** These mean that the student had no way left to hand the draft in themselves. */
const FINAL_REFUSALS = ['no-attempts-left', 'variant-replaced', 'idempotency-key-reused'];

/**
 * Hands in the last drafts of students whose time has run out. Each draft records when it is due,
 * so nothing depends on a browser, or on the server running at that moment.
 */
@Injectable()
export class TimeUpService {
  constructor(
    private readonly database: Database,
    private readonly handIns: HandInService,
    private readonly queue: TimeUpQueue,
    private readonly threads: ThreadPool,
  ) {}

  async queueDueDrafts(): Promise<void> {
    const drafts = await this.database.draft.findMany({
      where: { handInAt: { lt: fromNow(-DRAFT_GRACE_MS) } },
      select: { variantId: true },
      orderBy: { handInAt: 'asc' },
      take: JOBS_AT_ONCE,
    });
    for (const { variantId } of drafts) await this.queue.request(variantId);
  }

  /** It is safe to run twice, since the idempotency key names this version of the draft. */
  async handInDraft(variantId: string): Promise<void> {
    const draft = await this.database.draft.findUnique({ where: { variantId }, include });
    if (!draft?.handInAt) return;
    const { studentId, setProblem } = draft.variant;
    const { clock } = await loadStudentTerms(this.database, setProblem.set, studentId);
    const endsAt = clock?.endsAt ?? null;
    // The draft may have been saved just as the student's time was being changed.
    if (!endsAt || endsAt > fromNow(-DRAFT_GRACE_MS)) {
      await this.database.draft.updateMany({ where: asRead(draft), data: { handInAt: endsAt } });
      return;
    }

    const key = `time-up ${draft.savedAt.toISOString()}`;
    const { text, leftOut } = await this.salvage(draft);
    const isWanted = text !== null && !(await this.isOvertaken(draft, key));
    const result = isWanted ? await this.submit(draft, text, key, endsAt) : undefined;
    await this.finish(draft, result, endsAt, leftOut);
  }

  private async salvage({ answer, variant }: LoadedDraft): Promise<Salvaged> {
    const { problem, studentId } = variant;
    // If this fails, so will the grader, and the whole draft is then stored unscored.
    return this.threads
      .for(studentId)(SALVAGE, { problem, body: Buffer.from(answer) })
      .catch(() => ({ text: answer, leftOut: [] }));
  }

  /**
   * Whether the student handed in an answer of their own after they last saved the draft. After a
   * correction, an answer to the new problem overtakes a draft of the old one. The other way round
   * it does so only if the draft would push that answer aside, whatever their scores.
   */
  private async isOvertaken({ variant, savedAt }: LoadedDraft, key: string): Promise<boolean> {
    const { studentId, setProblemId, round, setProblem } = variant;
    const displaced = setProblem.set.scoring === 'last' ? [{ isVoid: false }] : [];
    const where = {
      variant: { studentId, setProblemId, OR: [{ round: { gte: round } }, ...displaced] },
      receivedAt: { gte: savedAt },
      isAutomatic: false,
      enteredBy: null,
      idempotencyKeys: { none: { key } },
    };
    return (await this.database.submission.count({ where })) > 0;
  }

  private async submit(
    { variantId, variant: { studentId } }: LoadedDraft,
    text: string,
    key: string,
    receivedAt: Date,
  ): Promise<Result | undefined> {
    const body = new TextEncoder().encode(text);
    try {
      const sent = { variantId, studentId, body, key, receivedAt, isAutomatic: true };
      return (await this.handIns.handIn(sent)).result;
    } catch (error) {
      if (error instanceof RequestError && FINAL_REFUSALS.includes(error.code)) return undefined;
      throw error;
    }
  }

  /** Marks the draft as dealt with, and tells staff of whatever in it could not be marked. */
  private finish(
    draft: LoadedDraft,
    result: Result | undefined,
    endsAt: Date,
    leftOut: readonly string[],
  ): Promise<void> {
    const { studentId, setProblem } = draft.variant;
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setProblem.set.id);
      const { count } = await transaction.draft.updateMany({
        where: asRead(draft),
        data: { handInAt: null },
      });
      if (!set || !result) return;
      // A draft that repeats an earlier attempt gets that attempt's result, with an earlier time.
      await transaction.submission.updateMany({
        where: { id: result.id, receivedAt: endsAt },
        data: { isAutomatic: true },
      });
      // If the student was given more time meanwhile, this gives the attempt back.
      if (count === 0) return applyTerms(transaction, set, [studentId]);
      const message = result.status === 'unscored' ? NOT_MARKED : describeLeftOut(leftOut);
      if (message) {
        const data = { submissionId: result.id, message };
        await transaction.review.createMany({ data, skipDuplicates: true });
      }
    });
  }
}

/** Matches the draft only if it has not changed since it was read. */
function asRead({ variantId, savedAt, handInAt }: LoadedDraft): Prisma.DraftWhereInput {
  return { variantId, savedAt, handInAt };
}

const NOT_MARKED =
  'Sent by Stepmark: this draft was handed in when the time ran out, and could not be marked. It needs a score from staff.';

function describeLeftOut(cells: readonly string[]): string | undefined {
  if (cells.length === 0) return undefined;
  const named = cells
    .slice(0, MAX_NAMED_CELLS)
    .map((cell) => cell.slice(0, MAX_CELL_LENGTH).replaceAll('\0', ''));
  const more = cells.length > named.length ? `; and ${cells.length - named.length} more` : '';
  return `Sent by Stepmark: this draft was handed in when the time ran out. These cells could not be read, and were marked as blank: ${named.join('; ')}${more}.`;
}
