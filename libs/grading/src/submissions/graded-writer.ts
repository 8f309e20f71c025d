import { Injectable } from '@nestjs/common';
import { Batcher, Database, isDuplicate, isUnavailable } from '#platform';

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
  /** The score after late credit. */
  worth: number;
  termsRevision: number;
  maxAttempts: number | null;
  lastCounts: boolean;
}

interface Written {
  place: number;
  attempt: number;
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

  /**
   * Attempt number, submission, score and key commit together, and a trigger adds the set's points.
   * Postgres tests the UPDATE's condition again after waiting for the row, so simultaneous answers
   * cannot pass the limit, be stored twice or miss a change of terms. It changes a variant once, even
   * if two rows name it. The score that it leaves is the one that `recount` would find.
   */
  private write(rows: GradedRow[], mayWait: boolean): Promise<Written[]> {
    let end = 0;
    // Bodies go as one run of bytes, and need no escaping.
    const bodies = Buffer.concat(rows.map(({ body }) => body));
    const sent = rows.map(({ body, ...row }, index) => {
      const start = end + 1;
      end += body.length;
      return { ...row, place: index + 1, start, size: body.length };
    });
    // The LIMIT tells the planner how few rows there are, so that it uses the index.
    return this.database.prepared<Written>`
      WITH sent AS (
        SELECT * FROM json_to_recordset(${JSON.stringify(sent)}) AS (
          place int, start int, size int, id uuid, "variantId" uuid, digest text, key text,
          "receivedAt" timestamp, grade text, fingerprint text, "graderVersion" int, score float8,
          credit float8, worth float8, "termsRevision" int, "maxAttempts" int, "lastCounts" boolean)
        WHERE ${mayWait} OR EXISTS (SELECT FROM variants WHERE id = "variantId" FOR NO KEY UPDATE SKIP LOCKED)
        LIMIT ${rows.length}
      ), counted AS (
        UPDATE variants v
        SET attempts = attempts + 1, last_submission_id = n.id, last_answer = n.fingerprint,
          (earned, earned_at, score) = (
            SELECT value, at, COALESCE(override, value) FROM (VALUES
              (earned, earned_at),
              (n.worth, CASE WHEN n.credit > 0 THEN n."receivedAt" END)
            ) AS candidates (value, at)
            WHERE value IS NOT NULL
            ORDER BY at IS NULL, CASE WHEN n."lastCounts" THEN at END DESC, value DESC, at
            LIMIT 1)
        FROM sent n
        WHERE v.id = n."variantId" AND terms_revision = n."termsRevision"
          AND last_answer IS DISTINCT FROM n.fingerprint
          AND (attempts - free_attempts < n."maxAttempts") IS NOT FALSE
        RETURNING n.*, attempts
      ), stored AS (
        INSERT INTO submissions (id, variant_id, attempt, body, digest, fingerprint, grade,
          grader_version, score, credit, received_at)
        SELECT id, "variantId", attempts, substring(${bodies}::bytea FROM start FOR size), digest,
          fingerprint, grade, "graderVersion", score, credit, "receivedAt"
        FROM counted
      ), keyed AS (
        INSERT INTO idempotency_keys (variant_id, key, submission_id)
        SELECT "variantId", key, id FROM counted WHERE key IS NOT NULL
      )
      SELECT place, attempts AS attempt FROM counted`;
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
