import { Injectable } from '@nestjs/common';
import { bestOrLastOrderSql, countedScoreSql, earnedAtSql, scoreAfterCreditSql } from '#courses';
import {
  Batcher,
  Database,
  type Scoring,
  type Transaction,
  isDuplicate,
  isUnavailable,
} from '#platform';

/** A larger answer gets a statement of its own, so that it does not delay other answers. */
const MAX_BATCHED_BYTES = 65_536;

/** A graded answer, with the terms under which it was accepted. */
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
  helpCost: number;
  termsRevision: number;
  /** It is stored only if fewer attempts than this have been used. */
  maxAttempts: number | null;
  scoring: Scoring;
}

interface StoredAttempt {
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
      credit float8, "helpCost" float8, "termsRevision" int, "maxAttempts" int, scoring text)
    WHERE $2 OR EXISTS (SELECT FROM variants WHERE id = "variantId" FOR NO KEY UPDATE SKIP LOCKED)
    LIMIT $3
  ), counted AS (
    UPDATE variants v
    SET attempts = attempts + 1, last_submission_id = n.id, last_answer = n.fingerprint,
      stored_bytes = stored_bytes + n.size + octet_length(n.grade),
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
      grader_version, score, credit, help_cost, received_at)
    SELECT id, "variantId", attempts, substring($4::bytea FROM start FOR size), digest,
      fingerprint, grade, "graderVersion", score, credit, "helpCost", "receivedAt"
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

/** Stores graded answers. Answers that arrive together share one statement, and so one commit. */
@Injectable()
export class GradedWriter {
  private readonly batcher = new Batcher((rows: GradedRow[]) => this.write(rows, false));

  constructor(private readonly database: Database) {}

  /**
   * Returns the attempt's number, or undefined if a simultaneous request changed the variant first.
   *
   * The answer is first tried in a batch. A batch skips locked variants, and can fail because of
   * another answer in it. In either case this answer is tried again alone, and then waits for the
   * lock.
   */
  async add(row: GradedRow): Promise<number | undefined> {
    if (row.body.length + row.grade.length <= MAX_BATCHED_BYTES) {
      const stored = await this.batcher.load(row).catch((error: unknown) => {
        if (isUnavailable(error)) throw error;
      });
      if (stored) return stored.attempt;
    }
    return (await unlessDuplicate(this.write([row], true)))?.[0]?.attempt;
  }

  /** Does the same as part of the caller's transaction, and so outside any batch. */
  async addWithin(transaction: Transaction, row: GradedRow): Promise<number | undefined> {
    const stored = await transaction.$queryRawUnsafe<StoredAttempt[]>(
      STORE_GRADED.join(''),
      ...parametersOf([row], true),
    );
    return stored[0]?.attempt;
  }

  private write(rows: GradedRow[], mayWait: boolean): Promise<StoredAttempt[]> {
    return this.database.prepared<StoredAttempt>(STORE_GRADED, ...parametersOf(rows, mayWait));
  }
}

function parametersOf(rows: GradedRow[], mayWait: boolean): unknown[] {
  let end = 0;
  // The bodies are sent as one binary parameter, which needs no escaping. The SQL cuts it up
  // again. A large body is always alone, and is not copied.
  const [first] = rows;
  const bodies =
    first && rows.length === 1 ? first.body : Buffer.concat(rows.map(({ body }) => body));
  const sent = rows.map(({ body, ...row }, index) => {
    const start = end + 1;
    end += body.length;
    return { ...row, place: index + 1, start, size: body.length };
  });
  return [JSON.stringify(sent), mayWait, rows.length, bodies];
}

/**
 * Returns undefined if the query broke a unique index, as when the same request is sent twice at
 * once.
 */
export async function unlessDuplicate<Rows>(query: Promise<Rows>): Promise<Rows | undefined> {
  try {
    return await query;
  } catch (error) {
    if (isDuplicate(error)) return undefined;
    throw error;
  }
}
