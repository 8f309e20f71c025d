import { Injectable } from '@nestjs/common';
import { bestOrLastOrderSql, countedScoreSql, earnedAtSql, scoreAfterCreditSql } from '#courses';
import { Batcher, Database, type Scoring, isDuplicate, isUnavailable } from '#platform';

/** A larger answer is stored alone, so that it holds up no other. */
const MAX_SHARED_BYTES = 65_536;

/** A graded answer, and the terms that it was judged by. */
export interface GradedRow {
  id: string;
  variantId: string;
  body: Uint8Array;
  digest: string;
  key: string | null;
  receivedAt: Date;
  grade: string;
  fingerprint: string;
  graderVersion: number;
  score: number;
  credit: number;
  termsRevision: number;
  maxAttempts: number | null;
  scoring: Scoring;
}

interface Written {
  place: number;
  attempt: number;
}

/**
 * Stores a batch of graded answers. Each answer's attempt number, submission, score and idempotency
 * key commit together, and a trigger then updates the student's points for the set.
 *
 * $1 is the answers as JSON, and $4 their bodies joined together. $2 says whether to wait for a
 * locked variant or to skip it. $3 is the number of answers: as a LIMIT it tells the planner how few
 * rows there are, so that it uses the index.
 *
 * After waiting for a locked variant, Postgres tests the UPDATE's WHERE clause again. So simultaneous
 * answers cannot exceed the attempt limit, be stored twice or miss a change of terms. If two answers
 * in a batch are for one variant, only one is stored, and the other is missing from the result.
 */
const STORE_GRADED = asTemplate(`
  WITH sent AS (
    SELECT * FROM json_to_recordset($1) AS (
      place int, start int, size int, id uuid, "variantId" uuid, digest text, key text,
      "receivedAt" timestamp, grade text, fingerprint text, "graderVersion" int, score float8,
      credit float8, "termsRevision" int, "maxAttempts" int, scoring text)
    WHERE $2 OR EXISTS (SELECT FROM variants WHERE id = "variantId" FOR NO KEY UPDATE SKIP LOCKED)
    LIMIT $3
  ), counted AS (
    UPDATE variants v
    SET attempts = attempts + 1, last_submission_id = n.id, last_answer = n.fingerprint,
      (earned, earned_at, score) = (
        SELECT earned, earned_at, ${countedScoreSql('v.override', 'earned')}
        FROM (VALUES
          (v.earned, v.earned_at),
          (${scoreAfterCreditSql('n.score', 'n.credit')}, ${earnedAtSql('n."receivedAt"', 'n.credit')})
        ) AS candidates (earned, earned_at)
        WHERE earned IS NOT NULL
        ORDER BY ${bestOrLastOrderSql('n.scoring')}
        LIMIT 1)
    FROM sent n
    WHERE v.id = n."variantId" AND terms_revision = n."termsRevision"
      AND last_answer IS DISTINCT FROM n.fingerprint
      AND (attempts - free_attempts < n."maxAttempts") IS NOT FALSE
    RETURNING n.*, attempts
  ), stored AS (
    INSERT INTO submissions (id, variant_id, attempt, body, digest, fingerprint, grade,
      grader_version, score, credit, received_at)
    SELECT id, "variantId", attempts, substring($4::bytea FROM start FOR size), digest,
      fingerprint, grade, "graderVersion", score, credit, "receivedAt"
    FROM counted
  ), keyed AS (
    INSERT INTO idempotency_keys (variant_id, key, submission_id)
    SELECT "variantId", key, id FROM counted WHERE key IS NOT NULL
  )
  SELECT place, attempts AS attempt FROM counted`);

/**
 * Lets `Database.prepared` run SQL that is put together from parts. It prepares one statement for
 * each template object, so the result must be kept in a constant.
 */
function asTemplate(sql: string): TemplateStringsArray {
  return Object.assign([sql], { raw: [sql] });
}

/** Stores graded answers. Simultaneous ones share a statement, and so one commit. */
@Injectable()
export class GradedWriter {
  private readonly shared = new Batcher((rows: GradedRow[]) => this.write(rows, false));

  constructor(private readonly database: Database) {}

  /**
   * Gives the attempt's number, or undefined if another request got in first. A shared statement
   * passes over a variant that is locked, and may fail for another answer's sake. This one then tries alone.
   */
  async add(row: GradedRow): Promise<number | undefined> {
    if (row.body.length + row.grade.length <= MAX_SHARED_BYTES) {
      const written = await this.shared.ask(row).catch((error: unknown) => {
        if (isUnavailable(error)) throw error;
      });
      if (written) return written.attempt;
    }
    return (await unlessDuplicate(this.write([row], true)))?.[0]?.attempt;
  }

  private write(rows: GradedRow[], mayWait: boolean): Promise<Written[]> {
    let end = 0;
    // Bodies go as one run of bytes, and need no escaping.
    const bodies = Buffer.concat(rows.map(({ body }) => body));
    const sent = rows.map(({ body, ...row }, index) => {
      const start = end + 1;
      end += body.length;
      return { ...row, place: index + 1, start, size: body.length };
    });
    const json = JSON.stringify(sent);
    return this.database.prepared<Written>(STORE_GRADED, json, mayWait, rows.length, bodies);
  }
}

export async function unlessDuplicate<Rows>(query: Promise<Rows>): Promise<Rows | undefined> {
  try {
    return await query;
  } catch (error) {
    if (isDuplicate(error)) return undefined;
    throw error;
  }
}
