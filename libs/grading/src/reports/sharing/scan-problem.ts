import { Logger } from '@nestjs/common';
import type { Reference } from '#engine';
import { type Database, parseStoredJson, errorMessage } from '#platform';
import { type RowSize, loadInBatches } from '../load-in-batches.js';
import { MIN_FIT_SCORE, MIN_SCORE_GAP, Matcher, type StoredProblem } from './matcher.js';

const logger = new Logger('Sharing');

export interface ScannedVariant extends StoredProblem {
  id: string;
  studentId: string;
}

export interface Match {
  submissionId: string;
  own: ScannedVariant;
  /** The variant that the answer fits, once for each student who has exactly that problem. */
  matchedVariants: ScannedVariant[];
}

interface LoadedVariant extends ScannedVariant {
  reference: string;
  handedIn: Uint8Array | null;
}

/**
 * Compares each answer to this problem that lost marks with the classmates' variants, oldest first.
 */
export async function scanProblem(database: Database, setProblemId: string): Promise<Match[]> {
  const lowScoring = await database.$queryRaw<RowSize[]>`
    SELECT s.id, octet_length(s.body) AS bytes
    FROM variants v JOIN submissions s ON s.variant_id = v.id
    WHERE v.set_problem_id = ${setProblemId} AND s.score <= ${1 - MIN_SCORE_GAP} ORDER BY s.id`;
  if (lowScoring.length === 0) return [];

  const matcher = new Matcher<ScannedVariant>();
  const variants = new Map<string, ScannedVariant>();
  for await (const { reference, handedIn, ...variant } of loadVariants(database, setProblemId)) {
    variants.set(variant.id, variant);
    const { solution } = parseStoredJson<Reference>(reference);
    await matcher.add(variant, solution.answer, handedIn ?? undefined);
  }

  const matches: Match[] = [];
  const submissions = loadInBatches(
    lowScoring,
    (ids) => database.$queryRaw<{ id: string; variantId: string; body: Uint8Array }[]>`
      SELECT id, variant_id AS "variantId", body FROM submissions
      WHERE id = ANY(${ids}::uuid[]) ORDER BY id`,
  );
  for await (const { id, variantId, body } of submissions) {
    const own = variants.get(variantId);
    if (!own) continue;
    // A grader that fails on one answer must not hide the flags on all the others.
    const matchedVariants = await matcher.match(own, body).catch((error: unknown) => {
      logger.warn(`Submission ${id} could not be compared: ${errorMessage(error)}`);
      return [];
    });
    // Work on a student's own earlier numbers is not a copy.
    if (matchedVariants.some(({ studentId }) => studentId === own.studentId)) continue;
    if (matchedVariants.length > 0) matches.push({ submissionId: id, own, matchedVariants });
  }
  return matches;
}

async function* loadVariants(
  database: Database,
  setProblemId: string,
): AsyncGenerator<LoadedVariant> {
  const all = await database.$queryRaw<RowSize[]>`
    SELECT id, octet_length(reference) AS bytes FROM variants
    WHERE set_problem_id = ${setProblemId} ORDER BY id`;
  yield* loadInBatches(
    all,
    (ids) => database.$queryRaw<LoadedVariant[]>`
      SELECT v.id, v.student_id AS "studentId", v.problem, v.fingerprint, v.reference,
        (SELECT body FROM submissions WHERE variant_id = v.id AND score >= ${MIN_FIT_SCORE}
         ORDER BY score DESC, id LIMIT 1) AS "handedIn"
      FROM variants v WHERE v.id = ANY(${ids}::uuid[]) ORDER BY v.id`,
  );
}
