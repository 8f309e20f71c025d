import { Injectable } from '@nestjs/common';
import { type Caller, personOf } from '#accounts';
import { Database, RequestError, ThreadPool, notFound, parseStoredJson } from '#platform';
import type { Draft, DraftAnswer } from './draft.schemas.js';
import { CHECK_DRAFT } from './draft.work.js';
import { variantsVisibleTo } from './find-variant.js';

/**
 * Keeps a student's unsent answer exactly as typed, without reading or marking it. A draft can be
 * saved even after the set has closed.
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
    const where = { id: variantId, ...variantsVisibleTo(caller) };
    const variant = await this.database.variant.findFirst({ where, select: { problem: true } });
    if (!variant) throw notFound();
    const json = JSON.stringify(answer);
    await this.checkSize(caller, variant.problem, json);
    await this.database.$executeRaw`
      INSERT INTO drafts AS d (variant_id, answer, saved_at)
      VALUES (${variantId}, ${json}, ${arrivedAt})
      ON CONFLICT (variant_id) DO UPDATE SET answer = EXCLUDED.answer, saved_at = EXCLUDED.saved_at
      WHERE d.saved_at <= EXCLUDED.saved_at`;
    return { answer, savedAt: arrivedAt.toISOString() };
  }

  async discard(caller: Caller, variantId: string): Promise<void> {
    await this.assertVisible(caller, variantId);
    await this.database.draft.deleteMany({ where: { variantId } });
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
