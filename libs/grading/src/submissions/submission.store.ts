import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { type Policy, type Terms, termsOf } from '#courses';
import { Batcher, Database, type Prisma, type Scoring, type Transaction } from '#platform';
import type { Faulted, Graded } from './assess.js';
import { GradedWriter, unlessDuplicate } from './graded-writer.js';
import { UNSCORED } from './result.js';

/** An answer as it arrived. */
export interface Arrival {
  variantId: string;
  studentId: string;
  body: Uint8Array<ArrayBuffer>;
  digest: string;
  key: string | null;
  receivedAt: Date;
}

/** All that decides what becomes of an arrival. */
export interface Standing {
  setId: string;
  problem: string;
  attempts: number;
  freeAttempts: number;
  lastSubmissionId: string | null;
  lastAnswer: string | null;
  solutionSeenAt: Date | null;
  terms: Terms;
  termsRevision: number;
  scoring: Scoring;
  carriedCredit: number;
  /** The submission that the arrival's key already names. */
  keyedId: string | null;
  /** An unscored submission of the very same bytes. */
  unscoredId: string | null;
}

interface StandingRow extends Omit<Standing, 'terms'>, Policy {
  timeZone: string;
  ownDueAt: Date | null;
  ownClosesAt: Date | null;
  extraAttempts: number | null;
}

export type Earlier = Prisma.SubmissionGetPayload<{ omit: { body: true } }>;

/** The SQL of submitting. One read and one write serve a new answer, with no open transaction. */
@Injectable()
export class SubmissionStore {
  private readonly standings = new Batcher((arrivals: Arrival[]) => this.readStandings(arrivals));

  constructor(
    private readonly database: Database,
    private readonly writer: GradedWriter,
  ) {}

  /** Undefined unless the variant is this student's, and published. */
  async standing(arrival: Arrival): Promise<Standing | undefined> {
    const row = await this.standings.ask(arrival);
    if (!row) return undefined;
    const { ownDueAt: dueAt, ownClosesAt: closesAt, extraAttempts } = row;
    const extension = extraAttempts === null ? null : { dueAt, closesAt, extraAttempts };
    return { ...row, terms: termsOf(row, row.timeZone, extension) };
  }

  earlier(id: string): Promise<Earlier> {
    return this.database.submission.findUniqueOrThrow({ where: { id }, omit: { body: true } });
  }

  /** Undefined if another request got in first. */
  async addGraded(
    { variantId, body, digest, key, receivedAt }: Arrival,
    { grade, fingerprint, graderVersion }: Graded,
    { terms, termsRevision, scoring }: Standing,
    credit: number,
  ): Promise<{ id: string; attempt: number } | undefined> {
    const id = uuid();
    const attempt = await this.writer.add({
      id,
      variantId,
      body,
      digest,
      key,
      receivedAt,
      fingerprint,
      graderVersion,
      credit,
      termsRevision,
      grade: JSON.stringify(grade),
      score: grade.score,
      maxAttempts: terms.maxAttempts,
      scoring,
    });
    return attempt === undefined ? undefined : { id, attempt };
  }

  /** Undefined if another request got in first. */
  addUnscored(
    { variantId, body, digest, key, receivedAt }: Arrival,
    { fault, fingerprint, graderVersion }: Faulted,
    credit: number,
  ): Promise<Earlier | undefined> {
    const data = {
      variantId,
      attempt: UNSCORED,
      body,
      digest,
      receivedAt,
      credit,
      fault,
      fingerprint,
      graderVersion,
      idempotencyKeys: key === null ? undefined : { create: { variantId, key } },
    };
    return unlessDuplicate(this.database.submission.create({ data, omit: { body: true } }));
  }

  /** False if another request has used the key meanwhile. */
  async addKey({ variantId, key }: Arrival, submissionId: string): Promise<boolean> {
    if (key === null) return true;
    const data = [{ variantId, key, submissionId }];
    return (
      (await this.database.idempotencyKey.createMany({ data, skipDuplicates: true })).count > 0
    );
  }

  private readStandings(arrivals: Arrival[]): Promise<(StandingRow & { place: number })[]> {
    const asked = arrivals.map(({ variantId, studentId, key, digest }, index) => ({
      place: index + 1,
      variantId,
      studentId,
      key,
      digest,
    }));
    // Each LIMIT forces a look-up by key. A set is too new for Postgres's statistics when it is first
    // answered, and a free join would read all its variants.
    return this.database.prepared<StandingRow & { place: number }>`
      SELECT n.place, v.problem, v.attempts, v.free_attempts AS "freeAttempts",
        v.last_submission_id AS "lastSubmissionId", v.last_answer AS "lastAnswer",
        v.solution_seen_at AS "solutionSeenAt", v.terms_revision AS "termsRevision",
        s.id AS "setId", s.is_practice AS "isPractice", s.opens_at AS "opensAt", s.due_at AS "dueAt",
        s.closes_at AS "closesAt", s.solutions_at AS "solutionsAt", s.late_credit AS "lateCredit",
        s.max_attempts AS "maxAttempts", s.scoring, s.feedback, s.carried_credit AS "carriedCredit",
        c.time_zone AS "timeZone", e.due_at AS "ownDueAt", e.closes_at AS "ownClosesAt",
        e.extra_attempts AS "extraAttempts",
        (SELECT submission_id FROM idempotency_keys
         WHERE variant_id = v.id AND key = n.key) AS "keyedId",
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
 * Gives an unscored submission its grade, and an attempt that is free. False if it has one.
 * The caller holds the variant, and recounts it afterwards.
 */
export async function gradeLate(
  transaction: Transaction,
  id: string,
  { grade, fingerprint, graderVersion }: Graded,
): Promise<boolean> {
  const changed = await transaction.$executeRaw`
    WITH counted AS (
      UPDATE variants v
      SET attempts = attempts + 1, free_attempts = free_attempts + 1,
        last_answer = CASE WHEN last_submission_id > w.id THEN last_answer ELSE ${fingerprint} END,
        last_submission_id = GREATEST(last_submission_id, w.id)
      FROM submissions w WHERE w.id = ${id} AND w.attempt = ${UNSCORED} AND v.id = w.variant_id
      RETURNING w.id, v.attempts
    )
    UPDATE submissions s
    SET attempt = c.attempts, grade = ${JSON.stringify(grade)}, score = ${grade.score},
      fingerprint = ${fingerprint}, grader_version = ${graderVersion}
    FROM counted c WHERE s.id = c.id`;
  return changed > 0;
}
