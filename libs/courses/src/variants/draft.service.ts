import { Injectable } from '@nestjs/common';
import { type Caller, personOf } from '#accounts';
import { Database, RequestError, ThreadPool, notFound, parseStoredJson } from '#platform';
import { DRAFT_GRACE_MS } from '../terms/clock.js';
import { WITH_TIME_ZONE, loadStudentTerms } from '../terms/load-terms.js';
import type { Draft, DraftAnswer } from './draft.schemas.js';
import { CHECK_DRAFT } from './draft.work.js';
import { variantsVisibleTo } from './find-variant.js';

/**
 * Keeps a student's unsent answer exactly as typed, without reading or marking it. A draft can be
 * saved even after the set has closed, unless it is timed: then the last draft is handed in.
 */
@Injectable()
export class DraftService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  async get(caller: Caller, variantId: string): Promise<Draft> {
    await this.assertVisible(caller, variantId);
    const draft = await this.database.draft.findUnique({ where: { variantId } });
    if (!draft) return { answer: null, savedAt: null };
    return { answer: parseStoredJson(draft.answer), savedAt: draft.savedAt.toISOString() };
  }

  /** If two saves are handled out of order, the one that reached the server last is kept. */
  async save(
    caller: Caller,
    variantId: string,
    answer: DraftAnswer,
    arrivedAt: Date,
  ): Promise<Draft> {
    const { problem, isReplaced, handInAt } = await this.openToChange(caller, variantId);
    const json = JSON.stringify(answer);
    await this.checkSize(caller, problem, json);
    await this.database.$executeRaw`
      INSERT INTO drafts AS d (variant_id, answer, saved_at, hand_in_at)
      VALUES (${variantId}, ${json}, ${arrivedAt}, ${handInAt})
      ON CONFLICT (variant_id) DO UPDATE
      SET answer = EXCLUDED.answer, saved_at = EXCLUDED.saved_at, hand_in_at = EXCLUDED.hand_in_at
      WHERE d.saved_at <= EXCLUDED.saved_at`;
    return {
      answer,
      savedAt: arrivedAt.toISOString(),
      ...(isReplaced && { replaced: true }),
    };
  }

  async discard(caller: Caller, variantId: string): Promise<void> {
    await this.openToChange(caller, variantId);
    await this.database.draft.deleteMany({ where: { variantId } });
  }

  /**
   * Refuses once the student's time is up. What counts is when the whole request had arrived, so
   * holding one open wins no time.
   */
  private async openToChange(
    caller: Caller,
    id: string,
  ): Promise<{ problem: string; isReplaced: boolean; handInAt: Date | null }> {
    const now = Date.now();
    const variant = await this.database.variant.findFirst({
      where: { id, ...variantsVisibleTo(caller) },
      select: {
        problem: true,
        isReplaced: true,
        studentId: true,
        setProblem: { select: { set: { include: WITH_TIME_ZONE } } },
      },
    });
    if (!variant) throw notFound();
    const { problem, isReplaced, studentId, setProblem } = variant;
    if (setProblem.set.timeLimitMinutes === null) return { problem, isReplaced, handInAt: null };
    const { closesAt } = await loadStudentTerms(this.database, setProblem.set, studentId);
    if (closesAt && now > closesAt.getTime() + DRAFT_GRACE_MS) {
      throw new RequestError('conflict', 'time-up', 'Your time is up, so this cannot be changed.');
    }
    return { problem, isReplaced, handInAt: closesAt };
  }

  private async checkSize(caller: Caller, problem: string, json: string): Promise<void> {
    try {
      await this.threads.for(personOf(caller))(CHECK_DRAFT, { problem, body: Buffer.from(json) });
    } catch (error) {
      const limit = error instanceof RequestError && error.issues.find(({ path }) => !path);
      // Any other failure is ours, and must not cost the student their draft.
      if (limit) throw new RequestError('too-large', 'too-large', limit.message);
    }
  }

  private async assertVisible(caller: Caller, id: string): Promise<void> {
    const where = { id, ...variantsVisibleTo(caller) };
    if ((await this.database.variant.count({ where })) === 0) throw notFound();
  }
}
