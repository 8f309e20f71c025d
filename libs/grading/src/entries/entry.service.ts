import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, personOf } from '#accounts';
import {
  type StoredSet,
  changeSet,
  findCurrentVariantId,
  findVariant,
  lockVariants,
  markingOf,
  recount,
} from '#courses';
import { UnreadableAnswer } from '#engine';
import { Database, RequestError, ThreadPool, type Transaction, sha256InSteps } from '#platform';
import { assertGraded } from '../adjustments/assert-graded.js';
import { gradeSafely } from '../submissions/grade-safely.js';
import type { Submission } from '../submissions/submission.schemas.js';
import { SubmissionService } from '../submissions/submission.service.js';
import type { SentFile } from '../submissions/submission.store.js';
import { type EntryPlace, addEntry, findEntry, removeEntry, replaceEntry } from './entry.store.js';

interface LockedPlace extends EntryPlace {
  set: StoredSet;
  problem: string;
  position: number;
}

/**
 * Marks an answer that staff type in for a student, as from a paper exam. A variant has at most one
 * such answer, so entering it again corrects it. It is never late, and uses up no attempt.
 */
@Injectable()
export class EntryService {
  constructor(
    private readonly database: Database,
    private readonly submissions: SubmissionService,
    private readonly threads: ThreadPool,
    private readonly audit: AuditService,
  ) {}

  async enter(caller: Caller, variantId: string, sent: SentFile): Promise<Submission> {
    const { body, refusal } = sent;
    const digest = await sha256InSteps(body);
    const id = await this.change(caller, variantId, async (transaction, place) => {
      if (refusal) throw new UnreadableAnswer(refusal);
      const run = this.threads.for(personOf(caller));
      const { problem, set } = place;
      const source = set.problems.find(({ id }) => id === place.setProblemId);
      const grading = await gradeSafely(
        run,
        { problem, body, isNew: true },
        markingOf(set, source),
      );
      if (grading.outcome === 'unreadable') throw new UnreadableAnswer(grading.issues);
      if (grading.outcome === 'faulted') {
        throw new RequestError(
          'conflict',
          'grader-failed',
          `Stepmark failed to mark this answer, so nothing was changed. You can set the score by an override. The cause: ${grading.fault}`,
        );
      }
      const { old } = place;
      if (old?.fingerprint === grading.fingerprint) return old.id;

      const entry = { body, digest, grading, enteredBy: caller.name };
      const stored = old
        ? await replaceEntry(transaction, old, entry)
        : await addEntry(transaction, place, entry);
      const action = old ? 'grade.entry_corrected' : 'grade.entered';
      await this.settle(transaction, caller, place, action, grading.grade.score);
      return stored;
    });
    return this.submissions.get(caller, id);
  }

  /** For an answer that was entered under the wrong student. */
  remove(caller: Caller, variantId: string): Promise<void> {
    return this.change(caller, variantId, async (transaction, place) => {
      if (!place.old) return;
      if ((await transaction.review.count({ where: { submissionId: place.old.id } })) > 0) {
        throw new RequestError(
          'conflict',
          'has-review',
          'The student has asked for a review of this answer, so it cannot be removed. Enter the right one in its place, or override the score.',
        );
      }
      await removeEntry(transaction, place, place.old);
      await this.settle(transaction, caller, place, 'grade.entry_removed', null);
    });
  }

  /** Runs `change` with the set and the student's variants locked. */
  private async change<Result>(
    caller: Caller,
    variantId: string,
    change: (transaction: Transaction, place: LockedPlace) => Promise<Result>,
  ): Promise<Result> {
    const { setId } = (await findVariant(this.database, caller, variantId)).setProblem;
    return changeSet(this.database, caller, setId, async (transaction, set) => {
      assertGraded(set);
      const variant = await findVariant(transaction, caller, variantId);
      const { id, studentId, setProblemId, problem } = variant;
      await lockVariants(transaction, setId, [studentId]);
      return change(transaction, {
        set,
        problem,
        studentId,
        setProblemId,
        position: variant.setProblem.position,
        variantId: id,
        currentId: await findCurrentVariantId(transaction, variant),
        old: await findEntry(transaction, id),
      });
    });
  }

  private async settle(
    transaction: Transaction,
    caller: Caller,
    { set, studentId, position, old }: LockedPlace,
    action: `grade.${string}`,
    score: number | null,
  ): Promise<void> {
    await recount(transaction, set, [studentId]);
    const { name } = await transaction.member.findUniqueOrThrow({ where: { id: studentId } });
    await this.audit.record(transaction, caller, {
      courseId: set.courseId,
      action,
      subjectId: studentId,
      details: {
        member: name,
        set: set.title,
        position,
        changes: { score: { from: old?.score ?? null, to: score } },
      },
    });
  }
}
