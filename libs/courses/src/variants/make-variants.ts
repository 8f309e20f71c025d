import { v7 as uuid } from 'uuid';
import { at, problemsFor } from '#engine';
import {
  Prisma,
  type Runner,
  type SetProblem,
  type Transaction,
  errorMessage,
  yieldToEventLoop,
} from '#platform';
import { firstDrawOf } from '../problem-sets/pools.js';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { DRAW_VARIANT, type DrawnVariant } from './draw.work.js';

/**
 * A batch ends after this long, so that a set of large problems shows progress and releases its
 * lock.
 */
export const BATCH_MS = 500;

/** The most variants that one student can have of one problem. */
export const MAX_ROUNDS = 1000;

/** A student gets no further variant of a problem once those that they have had take this much. */
const MAX_ROUNDS_BYTES = 128 * 1024 * 1024;

/** The variants drawn in this batch for one problem, and the fingerprints known to be taken. */
interface ProblemBatch {
  run: Runner;
  source: SetProblem;
  taken: Set<string>;
  /** Set only for a fixed problem, whose content is the same for every student. */
  fixedContent?: DrawnVariant;
  drawn: { id: string; studentId: string; content: DrawnVariant }[];
}

/**
 * A filter for the students who have no variants of this set yet. A student gets all of a set's
 * variants at once, so it is enough to check the first problem, or its pool.
 */
export function studentsWithoutVariants({
  courseId,
  problems,
}: StoredSet): Prisma.MemberWhereInput {
  return {
    courseId,
    role: 'student',
    droppedAt: null,
    variants: { none: { setProblemId: { in: firstDrawOf(problems).map(({ id }) => id) } } },
  };
}

/**
 * Makes and stores variants for as many of these students as fit in one batch, and returns their
 * ids. The set must be locked, or two transactions could give two students the same problem.
 */
export async function makeVariants(
  transaction: Transaction,
  set: StoredSet,
  studentIds: readonly string[],
  run: Runner,
): Promise<string[]> {
  const batches: ProblemBatch[] = set.problems.map((source) => ({
    run,
    source,
    taken: new Set(),
    drawn: [],
  }));
  const deadline = performance.now() + BATCH_MS;
  const doneIds: string[] = [];
  for (const studentId of studentIds) {
    const own = new Set(problemsFor(set, studentId));
    for (const batch of batches.filter(({ source }) => own.has(source))) {
      // Variants are listed by id, and ids rise with time, so they must be made in the set's order.
      batch.drawn.push({ id: uuid(), studentId, content: await draw(set, batch, studentId) });
    }
    doneIds.push(studentId);
    if (performance.now() > deadline) break;
  }
  for (const batch of batches) {
    if (!batch.fixedContent) await redrawDuplicates(transaction, set, batch);
    await insertVariants(transaction, batch);
  }
  return doneIds;
}

/**
 * Uses raw SQL, because Prisma's `createMany` spent much of a publish checking and copying rows. A
 * solution can take tens of megabytes, so it is a parameter of its own, and is sent only once for
 * all the students who have it.
 */
async function insertVariants(
  transaction: Transaction,
  { drawn, source, fixedContent }: ProblemBatch,
): Promise<void> {
  if (drawn.length === 0) return;
  const groups = fixedContent ? [drawn] : drawn.map((variant) => [variant]);
  const rows = groups.map((group) => {
    const { problem, sheet, reference, fingerprint, generatorVersion } = at(group, 0).content;
    const ids = group.map(({ id }) => id);
    const studentIds = group.map(({ studentId }) => studentId);
    return Prisma.sql`(${ids}::uuid[], ${studentIds}::uuid[], ${problem}, ${sheet}, ${reference},
      ${fingerprint}, ${generatorVersion}::int)`;
  });
  await transaction.$executeRaw`
    INSERT INTO variants (id, student_id, set_problem_id, revision, problem, sheet, reference,
      fingerprint, generator_version)
    SELECT unnest(ids), unnest(student_ids), ${source.id}::uuid, ${source.revision}::int, problem,
      sheet, reference, fingerprint, generator_version
    FROM (VALUES ${Prisma.join(rows)})
      AS drawn (ids, student_ids, problem, sheet, reference, fingerprint, generator_version)`;
}

/**
 * Draws a student's next variant of a problem. As far as the problem's options allow, it avoids the
 * fingerprints of their `earlier` variants and, in a graded set, those of their classmates'. The
 * set must be locked.
 */
export async function drawNextRound(
  transaction: Transaction,
  set: StoredSet,
  source: SetProblem,
  studentId: string,
  earlier: readonly string[],
  run: Runner,
): Promise<Prisma.VariantCreateManyInput> {
  const round = earlier.length;
  const drawAvoiding = (taken: ReadonlySet<string>): Promise<DrawnVariant> =>
    run(DRAW_VARIANT, { secret: set.secret, source, seedName: `${studentId} ${round}`, taken });
  let drawn = await drawAvoiding(new Set(earlier));
  if (
    !set.isPractice &&
    (await storedFingerprints(transaction, source, [drawn.fingerprint])).size > 0
  ) {
    const other = await drawAvoiding(await storedFingerprints(transaction, source));
    if (!earlier.includes(other.fingerprint)) drawn = other;
  }
  return { studentId, round, setProblemId: source.id, revision: source.revision, ...drawn };
}

/** Whether the student may have another variant of this problem. */
export async function hasRoomForRound(
  transaction: Transaction,
  { studentId, setProblemId }: { studentId: string; setProblemId: string },
): Promise<boolean> {
  const [room] = await transaction.$queryRaw<{ isLeft: boolean }[]>`
    SELECT count(*) < ${MAX_ROUNDS} AND sum(octet_length(problem) + octet_length(sheet) +
      octet_length(reference)) < ${MAX_ROUNDS_BYTES} AS "isLeft"
    FROM variants WHERE student_id = ${studentId} AND set_problem_id = ${setProblemId}`;
  return room?.isLeft ?? true;
}

/** The fingerprint of each variant that one student has had of one problem. */
export async function ownFingerprints(
  transaction: Transaction,
  { studentId, setProblemId }: { studentId: string; setProblemId: string },
): Promise<string[]> {
  const rows = await transaction.variant.findMany({
    where: { studentId, setProblemId },
    select: { fingerprint: true },
  });
  return rows.map(({ fingerprint }) => fingerprint);
}

/** The fingerprints of a problem's variants since its last correction: all, or those in `among`. */
export async function storedFingerprints(
  transaction: Transaction,
  { id: setProblemId, revision }: SetProblem,
  among?: string[],
): Promise<Set<string>> {
  const where = { setProblemId, revision, fingerprint: among && { in: among } };
  const rows = await transaction.variant.groupBy({ by: ['fingerprint'], where });
  return new Set(rows.map(({ fingerprint }) => fingerprint));
}

/**
 * Redraws any variant that equals one from an earlier batch. That is rare, so the full list of
 * stored fingerprints is loaded only when it has happened.
 */
async function redrawDuplicates(
  transaction: Transaction,
  set: StoredSet,
  batch: ProblemBatch,
): Promise<void> {
  const { source, taken } = batch;
  const duplicates = await storedFingerprints(transaction, source, [...taken]);
  if (duplicates.size === 0) return;

  for (const fingerprint of await storedFingerprints(transaction, source)) taken.add(fingerprint);
  for (const variant of batch.drawn) {
    if (duplicates.has(variant.content.fingerprint)) {
      variant.content = await draw(set, batch, variant.studentId);
    }
  }
}

async function draw(set: StoredSet, batch: ProblemBatch, studentId: string): Promise<DrawnVariant> {
  if (batch.fixedContent) return batch.fixedContent;
  const { run, source, taken } = batch;
  await yieldToEventLoop();
  try {
    const content = await run(DRAW_VARIANT, {
      secret: set.secret,
      source,
      seedName: studentId,
      taken,
    });
    taken.add(content.fingerprint);
    if (source.fixed !== null) batch.fixedContent = content;
    return content;
  } catch (cause) {
    throw new Error(`Problem ${source.position} (${source.kind}): ${errorMessage(cause)}`, {
      cause,
    });
  }
}
