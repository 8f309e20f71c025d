import { v7 as uuid } from 'uuid';
import { at, problemsFor } from '#engine';
import { Prisma, type Runner, type SetProblem, type Transaction } from '#platform';
import { type Computer, computerOf } from '../batches/computer.js';
import { firstDrawOf } from '../problem-sets/pools.js';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { ProblemDraw, drawForStudents, storedFingerprints } from './draw-variants.js';
import { DRAW_VARIANT, type DrawnVariant } from './draw.work.js';

/** The most variants that one student can have of one problem. */
export const MAX_ROUNDS = 1000;

/** A student gets no further variant of a problem once those that they have had take this much. */
const MAX_ROUNDS_BYTES = 128 * 1024 * 1024;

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
 * Makes and stores variants for as many of these students as fit in one go, and returns their
 * ids. The set must be locked, or two transactions could give two students the same problem.
 */
export async function makeVariants(
  transaction: Transaction,
  set: StoredSet,
  studentIds: readonly string[],
  run: Runner,
): Promise<string[]> {
  const { reached, problems } = await drawFirstVariants(set, studentIds, computerOf(run));
  await storeFirstVariants(transaction, problems, reached, () => uuid(), run);
  return reached;
}

/** Draws each student's problems of the set, for as many students as fit in one go. */
export async function drawFirstVariants(
  set: StoredSet,
  studentIds: readonly string[],
  computer: Computer,
): Promise<{ reached: string[]; problems: ProblemDraw[] }> {
  const problems = set.problems.map((source) => new ProblemDraw(source, set.secret));
  const own = new Map<string, SetProblem[]>();
  const gets = (id: string, source: SetProblem): boolean => {
    if (!own.has(id)) own.set(id, problemsFor(set, id));
    return own.get(id)?.includes(source) === true;
  };
  return { reached: await drawForStudents(problems, studentIds, computer, gets), problems };
}

/** Stores what was drawn for these students. The set must be locked. */
export async function storeFirstVariants(
  transaction: Transaction,
  problems: readonly ProblemDraw[],
  studentIds: readonly string[],
  newId: (studentId: string, position: number) => string,
  run: Runner,
): Promise<void> {
  // Variants are listed by id, and ids rise, so they are made student by student in the set's order.
  const owners = problems.map((): Owner[] => []);
  for (const studentId of studentIds) {
    for (const [index, { byStudent, source }] of problems.entries()) {
      if (byStudent.has(studentId)) {
        at(owners, index).push({ id: newId(studentId, source.position), studentId });
      }
    }
  }
  for (const [index, problem] of problems.entries()) {
    if (at(owners, index).length === 0) continue;
    await problem.makeDistinct(transaction, run);
    await insertVariants(transaction, problem, at(owners, index));
  }
}

interface Owner {
  /** The variant's. */
  id: string;
  studentId: string;
}

/**
 * Uses raw SQL, because Prisma's `createMany` spent much of a publish checking and copying rows. A
 * solution can take tens of megabytes, so it is a parameter of its own, and is sent only once for
 * all the students who have it.
 */
async function insertVariants(
  transaction: Transaction,
  { byStudent, source }: ProblemDraw,
  owners: Owner[],
): Promise<void> {
  const groups = source.fixed === null ? owners.map((owner) => [owner]) : [owners];
  const rows = groups.map((group) => {
    const drawn = byStudent.get(at(group, 0).studentId) as DrawnVariant;
    const { problem, sheet, reference, fingerprint, generatorVersion } = drawn;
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
