import { Logger } from '@nestjs/common';
import type { Reference } from '#engine';
import { type Database, readDocument, reasonOf } from '#platform';
import { type Weighed, inBatches } from '../turns.js';
import { FITS, LEAST_GAP, Matcher, type Posed } from './matcher.js';

const logger = new Logger('Sharing');

export interface ScannedVariant extends Posed {
  id: string;
  studentId: string;
}

export interface Match {
  submissionId: string;
  own: ScannedVariant;
  /** Equal variants, of one student or more. */
  fitted: ScannedVariant[];
}

interface Loaded extends ScannedVariant {
  reference: string;
  handedIn: Uint8Array | null;
}

/** Tries every answer to one problem that lost marks, in order of arrival. */
export async function scanProblem(database: Database, setProblemId: string): Promise<Match[]> {
  const doubtful = await database.$queryRaw<Weighed[]>`
    SELECT s.id, octet_length(s.body) AS bytes
    FROM variants v JOIN submissions s ON s.variant_id = v.id
    WHERE v.set_problem_id = ${setProblemId} AND s.score <= ${1 - LEAST_GAP} ORDER BY s.id`;
  if (doubtful.length === 0) return [];

  const matcher = new Matcher<ScannedVariant>();
  const variants = new Map<string, ScannedVariant>();
  for await (const { reference, handedIn, ...variant } of loadVariants(database, setProblemId)) {
    variants.set(variant.id, variant);
    const { solution } = readDocument<Reference>(reference);
    await matcher.add(variant, solution.answer, handedIn ?? undefined);
  }

  const matches: Match[] = [];
  const submissions = inBatches(
    doubtful,
    (ids) => database.$queryRaw<{ id: string; variantId: string; body: Uint8Array }[]>`
      SELECT id, variant_id AS "variantId", body FROM submissions
      WHERE id = ANY(${ids}::uuid[]) ORDER BY id`,
  );
  for await (const { id, variantId, body } of submissions) {
    const own = variants.get(variantId);
    if (!own) continue;
    // A grader that fails on one answer must not hide the flags on all the others.
    const fitted = await matcher.match(own, body).catch((error: unknown) => {
      logger.warn(`Submission ${id} could not be compared: ${reasonOf(error)}`);
      return [];
    });
    if (fitted.length > 0) matches.push({ submissionId: id, own, fitted });
  }
  return matches;
}

async function* loadVariants(database: Database, setProblemId: string): AsyncGenerator<Loaded> {
  const all = await database.$queryRaw<Weighed[]>`
    SELECT id, octet_length(reference) AS bytes FROM variants
    WHERE set_problem_id = ${setProblemId} ORDER BY id`;
  yield* inBatches(
    all,
    (ids) => database.$queryRaw<Loaded[]>`
      SELECT v.id, v.student_id AS "studentId", v.problem, v.fingerprint, v.reference,
        (SELECT body FROM submissions WHERE variant_id = v.id AND score >= ${FITS}
         ORDER BY score DESC, id LIMIT 1) AS "handedIn"
      FROM variants v WHERE v.id = ANY(${ids}::uuid[]) ORDER BY v.id`,
  );
}
