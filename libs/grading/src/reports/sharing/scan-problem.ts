import { Logger } from '@nestjs/common';
import { type Database, type RowSize, type Runner, errorMessage, giveAway } from '#platform';
import { loadInBatches } from '../load-in-batches.js';
import { MIN_FIT_SCORE, MIN_SCORE_GAP, type Source } from './compare.work.js';
import type { Features } from './features.js';
import { findFeatures } from './find-features.js';
import { Matcher, type StoredProblem } from './matcher.js';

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

interface LoadedVariant {
  variant: ScannedVariant;
  solution?: Features;
  /** The student's best answer, if it is a good one. */
  handedIn?: { id: string; features?: Features };
}

/**
 * Compares each answer to this problem that lost marks with the classmates' variants, oldest first.
 * Each revision is scanned by itself, because a correction may have changed the problem's kind.
 */
export async function scanProblem(
  database: Database,
  run: Runner,
  setProblemId: string,
): Promise<Match[]> {
  const generated = await database.variant.groupBy({
    by: ['revision'],
    where: { setProblemId, generatorVersion: { not: null } },
    orderBy: { revision: 'asc' },
  });
  const matches: Match[][] = [];
  for (const { revision } of generated) {
    matches.push(await scanRevision(database, run, setProblemId, revision));
  }
  return matches.flat();
}

async function scanRevision(
  database: Database,
  run: Runner,
  setProblemId: string,
  revision: number,
): Promise<Match[]> {
  const lowScoring = await database.$queryRaw<(RowSize & { variantId: string })[]>`
    SELECT s.id, s.variant_id AS "variantId", octet_length(s.body) AS bytes
    FROM variants v JOIN submissions s ON s.variant_id = v.id
    WHERE v.set_problem_id = ${setProblemId} AND v.revision = ${revision}
      AND s.score <= ${1 - MIN_SCORE_GAP} ORDER BY s.id`;
  if (lowScoring.length === 0) return [];

  const matcher = new Matcher<ScannedVariant>(run);
  const variants = new Map<string, ScannedVariant>();
  // A best answer may have lost marks too, and is then read only once.
  const lowIds = new Set(lowScoring.map(({ id }) => id));
  const alreadyRead = new Map<string, Features | undefined>();
  const loaded = loadVariants(database, run, setProblemId, revision);
  for await (const { variant, solution, handedIn } of loaded) {
    if (!solution) continue;
    variants.set(variant.id, variant);
    matcher.add(variant, solution, handedIn?.features);
    if (handedIn && lowIds.has(handedIn.id)) alreadyRead.set(handedIn.id, handedIn.features);
  }

  const matches: Match[] = [];
  const submissions = loadInBatches(lowScoring, async (ids, batch) => {
    const bodies = await database.bytes.load('body', ids);
    const rows = batch.map(({ id, variantId }) => ({
      id,
      own: variants.get(variantId),
      body: bodies.get(id),
    }));
    const sources = new Map<string, Source>();
    for (const { id, own, body } of rows) {
      if (own && body && !alreadyRead.has(id)) sources.set(id, { problem: own.problem, body });
    }
    const found = await findFeatures(run, sources);
    return rows.map((row) => ({ ...row, features: alreadyRead.get(row.id) ?? found.get(row.id) }));
  });
  for await (const { id, own, body, features } of submissions) {
    if (!own || !body || !features) continue;
    // A grader that fails on one answer must not hide the flags on all the others.
    const matchedVariants = await matcher.match(own, body, features).catch((error: unknown) => {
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
  run: Runner,
  setProblemId: string,
  revision: number,
): AsyncGenerator<LoadedVariant> {
  const all = await database.$queryRaw<(RowSize & { handedInId: string | null })[]>`
    SELECT v.id, s.id AS "handedInId",
      octet_length(v.reference) + COALESCE(octet_length(s.body), 0) AS bytes
    FROM variants v LEFT JOIN LATERAL (
      SELECT id, body FROM submissions WHERE variant_id = v.id AND score >= ${MIN_FIT_SCORE}
      ORDER BY score DESC, id LIMIT 1) s ON true
    WHERE v.set_problem_id = ${setProblemId} AND v.revision = ${revision} ORDER BY v.id`;
  yield* loadInBatches(all, async (ids, batch) => {
    const answerIds = new Map(batch.map(({ id, handedInId }) => [id, handedInId ?? '']));
    const bodies = await database.bytes.load('body', [...answerIds.values()].filter(Boolean));
    const references = await database.bytes.load('reference', ids);
    const variants = await database.prepared<ScannedVariant>`
      SELECT id, student_id AS "studentId", problem, fingerprint
      FROM variants WHERE id = ANY(${ids}::uuid[]) ORDER BY id`;
    const sources = new Map<string, Source>();
    for (const { id, problem } of variants) {
      const answerId = answerIds.get(id) ?? '';
      const [reference, body] = [references.get(id), bodies.get(answerId)];
      if (reference) sources.set(id, { reference: giveAway(reference) });
      if (body) sources.set(answerId, { problem, body: giveAway(body) });
    }
    const found = await findFeatures(run, sources);
    return variants.map((variant) => {
      const id = answerIds.get(variant.id);
      const handedIn = id ? { id, features: found.get(id) } : undefined;
      return { variant, solution: found.get(variant.id), handedIn };
    });
  });
}
