import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import {
  type OwnTerms,
  type Policy,
  attemptsUsed,
  countsForVariantSql,
  findCurrentVariantId,
  termsOf,
} from '#courses';
import type { Issue } from '#engine';
import { Batcher, Database, Prisma, type ProblemSet, type Transaction } from '#platform';
import type { GraderFault, GradedAnswer } from './grade.work.js';
import { unlessDuplicate } from './graded-writer.js';
import { NewNumbersWriter, type StoredAnswer } from './new-numbers-writer.js';
import { OldProblemWriter } from './old-problem-writer.js';
import { UNSCORED } from './result.js';
import type { SubmissionContext } from './submission-context.js';

export interface SentFile {
  body: Uint8Array<ArrayBuffer>;
  /** Set if the file was turned down for its stated length. Its bytes were then not kept. */
  refusal?: readonly Issue[];
}

/** An answer as it arrived. */
export interface IncomingAnswer extends SentFile {
  variantId: string;
  studentId: string;
  digest: string;
  key: string | null;
  receivedAt: Date;
  /** It is a draft that is handed in because the student's time has run out. */
  isAutomatic?: boolean;
}

interface ContextRow
  extends
    Omit<SubmissionContext, 'terms'>,
    Policy,
    Omit<OwnTerms, 'dueAt' | 'closesAt' | 'extraAttempts'> {
  timeZone: string;
  ownDueAt: Date | null;
  ownClosesAt: Date | null;
  extraAttempts: number | null;
}

export type StoredSubmission = Prisma.SubmissionGetPayload<{ omit: { body: true } }>;

/**
 * The queries that submitting uses. A new answer takes one read and, unless it brings new numbers,
 * one write. No transaction is open while it is graded.
 */
@Injectable()
export class SubmissionStore {
  private readonly contexts = new Batcher((batch: IncomingAnswer[]) => this.readContexts(batch));

  constructor(
    private readonly database: Database,
    private readonly writer: NewNumbersWriter,
    private readonly oldProblems: OldProblemWriter,
  ) {}

  /** Returns undefined unless the variant belongs to this student and its set is published. */
  async loadContext(incoming: IncomingAnswer): Promise<SubmissionContext | undefined> {
    const row = await this.contexts.load(incoming);
    if (!row) return undefined;
    const { ownDueAt: dueAt, ownClosesAt: closesAt, extraAttempts } = row;
    const extension = extraAttempts === null ? null : { ...row, dueAt, closesAt, extraAttempts };
    // The row is not copied, because with its fifty columns that is slow.
    return Object.assign(row, { terms: termsOf(row, row.timeZone, extension) });
  }

  findCurrentVariantId(context: SubmissionContext): Promise<string> {
    return findCurrentVariantId(this.database, context);
  }

  findSubmission(id: string): Promise<StoredSubmission> {
    return this.database.submission.findUniqueOrThrow({ where: { id }, omit: { body: true } });
  }

  /**
   * Returns undefined if a simultaneous request changed things first; the caller then tries again.
   */
  async addGraded(
    { variantId, body, digest, key, receivedAt }: IncomingAnswer,
    { grade, fingerprint, graderVersion }: GradedAnswer,
    context: SubmissionContext,
    credit: number,
  ): Promise<(StoredAnswer & { id: string }) | undefined> {
    const { terms, termsRevision, scoring, helpCost } = context;
    const id = uuid();
    const row = {
      id,
      variantId,
      body,
      digest,
      key,
      receivedAt,
      fingerprint,
      graderVersion,
      credit,
      helpCost,
      termsRevision,
      grade: JSON.stringify(grade),
      score: grade.score,
      // Where credit falls, it is right only if no simultaneous answer is stored first.
      maxAttempts: terms.attemptCredit.length > 0 ? attemptsUsed(context) + 1 : terms.maxAttempts,
      scoring,
    };
    const writer = context.answerableUntil ? this.oldProblems : this.writer;
    const stored = await writer.add(row, context);
    return stored && { ...stored, id };
  }

  /**
   * Returns undefined if a simultaneous request changed things first; the caller then tries again.
   */
  async addUnscored(
    { variantId, body, digest, key, receivedAt }: IncomingAnswer,
    { fault, fingerprint, graderVersion }: GraderFault,
    credit: number,
    helpCost: number,
  ): Promise<StoredSubmission | undefined> {
    const data = {
      variantId,
      attempt: UNSCORED,
      body,
      digest,
      receivedAt,
      credit,
      helpCost,
      fault,
      fingerprint,
      graderVersion,
      idempotencyKeys: key === null ? undefined : { create: { variantId, key } },
    };
    const stored = await unlessDuplicate(
      this.database.submission.create({ data, omit: { body: true } }),
    );
    if (stored) {
      const size = { storedBytes: { increment: body.length } };
      await this.database.variant.updateMany({ where: { id: variantId }, data: size });
    }
    return stored;
  }

  /** Stores the idempotency key. Returns false if another request has used it meanwhile. */
  async addKey({ variantId, key }: IncomingAnswer, submissionId: string): Promise<boolean> {
    if (key === null) return true;
    const data = [{ variantId, key, submissionId }];
    return (
      (await this.database.idempotencyKey.createMany({ data, skipDuplicates: true })).count > 0
    );
  }

  private readContexts(batch: IncomingAnswer[]): Promise<(ContextRow & { place: number })[]> {
    const asked = batch.map(({ variantId, studentId, key, digest }, index) => ({
      place: index + 1,
      variantId,
      studentId,
      key,
      digest,
    }));
    // Each LIMIT 1 forces a look-up by key. When a set is first answered, Postgres has no
    // statistics for it yet, and with plain joins it would read all of the set's variants.
    return this.database.prepared<ContextRow & { place: number }>`
      SELECT n.place, v.problem, v.attempts, v.free_attempts AS "freeAttempts",
        v.earlier_attempts AS "earlierAttempts", v.round, v.is_replaced AS "isReplaced", v.score,
        v.generator_version AS "generatorVersion", v.student_id AS "studentId", p.id AS "setProblemId",
        v.help_cost AS "helpCost",
        v.last_submission_id AS "lastSubmissionId", v.last_answer AS "lastAnswer",
        v.solution_seen_at AS "solutionSeenAt", v.terms_revision AS "termsRevision",
        s.id AS "setId", s.is_practice AS "isPractice", s.opens_at AS "opensAt", s.due_at AS "dueAt",
        s.closes_at AS "closesAt", s.solutions_at AS "solutionsAt", s.late_credit AS "lateCredit",
        s.max_attempts AS "maxAttempts", s.scoring, s.feedback, v.answerable_until AS "answerableUntil",
        COALESCE(p.carried_credit, s.carried_credit) AS "carriedCredit",
        COALESCE(p.marking, s.marking) AS marking, s.new_numbers_after AS "newNumbersAfter",
        s.is_paper_only AS "isPaperOnly", s.is_released AS "isReleased",
        s.time_limit_minutes AS "timeLimitMinutes", s.reveal_when_time_is_up AS "revealWhenTimeIsUp",
        s.longest_extra_minutes AS "longestExtraMinutes", s.attempt_credit AS "attemptCredit",
        s.section_dates AS "sectionDates", e.section_opens_at AS "sectionOpensAt",
        e.section_due_at AS "sectionDueAt", e.section_closes_at AS "sectionClosesAt",
        e.started_at AS "startedAt", e.extra_minutes AS "extraMinutes", e.reopened_until AS "reopenedUntil",
        c.archived_at IS NOT NULL AS "isArchived",
        c.time_zone AS "timeZone", e.due_at AS "ownDueAt", e.closes_at AS "ownClosesAt",
        e.extra_attempts AS "extraAttempts", e.lms_due_at AS "lmsDueAt", e.lms_closes_at AS "lmsClosesAt",
        s.new_numbers_after IS NOT NULL AND (SELECT true FROM submissions
         WHERE variant_id = v.id AND score = 1 LIMIT 1) IS NOT NULL AS "isSolved",
        (SELECT sum(stored_bytes)::float8 FROM variants
         WHERE student_id = v.student_id AND set_problem_id = p.id) AS "storedBytes",
        (SELECT submission_id FROM idempotency_keys
         WHERE variant_id = v.id AND key = n.key) AS "submissionIdOfKey",
        (SELECT id FROM submissions
         WHERE variant_id = v.id AND attempt = ${UNSCORED} AND digest = n.digest) AS "unscoredId"
      FROM json_to_recordset(${JSON.stringify(asked)})
        AS n (place int, "variantId" uuid, "studentId" uuid, key text, digest text)
      CROSS JOIN LATERAL (SELECT * FROM variants WHERE id = n."variantId" LIMIT 1) v
      CROSS JOIN LATERAL (SELECT * FROM set_problems WHERE id = v.set_problem_id LIMIT 1) p
      CROSS JOIN LATERAL (SELECT * FROM problem_sets WHERE id = p.set_id LIMIT 1) s
      CROSS JOIN LATERAL (SELECT * FROM courses WHERE id = s.course_id LIMIT 1) c
      LEFT JOIN LATERAL (
        SELECT * FROM extensions WHERE set_id = s.id AND student_id = v.student_id LIMIT 1) e ON true
      WHERE v.student_id = n."studentId" AND s.status = 'published'`;
  }
}

/**
 * Stores the grade of a submission that the grader had failed on. Its attempt does not count
 * against the limit. Returns false if it already has a grade. The caller must lock the student's
 * variants first, and recount them afterwards.
 */
export async function gradeUnscored(
  transaction: Transaction,
  { isPractice }: Pick<ProblemSet, 'isPractice'>,
  id: string,
  { grade, fingerprint, graderVersion }: GradedAnswer,
): Promise<boolean> {
  const changed = await transaction.$executeRaw`
    WITH counted AS (
      UPDATE variants SET attempts = attempts + 1, free_attempts = free_attempts + 1
      WHERE id = (
        SELECT ${Prisma.raw(countsForVariantSql('v', isPractice))}
        FROM submissions s JOIN variants v ON v.id = s.variant_id
        WHERE s.id = ${id} AND s.attempt = ${UNSCORED})
      RETURNING attempts
    )
    UPDATE submissions s
    SET attempt = c.attempts, grade = ${JSON.stringify(grade)}, score = ${grade.score},
      fingerprint = ${fingerprint}, grader_version = ${graderVersion}
    FROM counted c WHERE s.id = ${id}`;
  if (changed === 0) return false;
  await transaction.$executeRaw`
    UPDATE variants v SET last_submission_id = s.id, last_answer = s.fingerprint
    FROM submissions s
    WHERE s.id = ${id} AND v.id = s.variant_id AND (v.last_submission_id > s.id) IS NOT TRUE`;
  return true;
}
