import { v7 as uuid } from 'uuid';
import type { Task } from '#engine';
import {
  type Prisma,
  type SetProblem,
  type Transaction,
  reasonOf,
  yieldToEventLoop,
} from '#platform';
import { findKind } from '#problems';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { drawTask } from './draw-task.js';

/** A batch ends early after this long, so that large problems show progress and free the lock. */
const BATCH_MS = 500;

type Content = Omit<Prisma.VariantCreateManyInput, 'id' | 'studentId'>;

/** A problem of the set, and the fingerprints that its variants are known to have. */
interface Pool {
  source: SetProblem;
  taken: Set<string>;
  /** Of a fixed problem: what every student gets. */
  shared?: Content;
  drawn: { id: string; studentId: string; content: Content }[];
}

/** Students without variants. A student gets all of a set's at once, so one problem tells. */
export function studentsLacking({ courseId, problems }: StoredSet): Prisma.MemberWhereInput {
  return {
    courseId,
    role: 'student',
    droppedAt: null,
    variants: { none: { setProblemId: problems[0]?.id } },
  };
}

/**
 * Stores variants for the first of these students, as many as fit in one batch, and returns those
 * students. The transaction must hold the set's lock, or two students could draw the same problem.
 */
export async function makeVariants(
  transaction: Transaction,
  set: StoredSet,
  studentIds: readonly string[],
): Promise<string[]> {
  const pools: Pool[] = set.problems.map((source) => ({ source, taken: new Set(), drawn: [] }));
  const deadline = performance.now() + BATCH_MS;
  const served: string[] = [];
  for (const studentId of studentIds) {
    for (const pool of pools) {
      // Lists are in order of id, so this order is the one in which a student sees the problems.
      pool.drawn.push({ id: uuid(), studentId, content: await draw(set, pool, studentId) });
    }
    served.push(studentId);
    if (performance.now() > deadline) break;
  }
  for (const pool of pools) {
    if (!pool.shared) await redrawClashes(transaction, set, pool);
    await store(transaction, pool);
  }
  return served;
}

/** In SQL, because `createMany` spends much of a publish on checking and copying its rows. */
async function store(transaction: Transaction, { drawn }: Pool): Promise<void> {
  const rows = JSON.stringify(drawn.map(({ content, ...ids }) => ({ ...ids, ...content })));
  await transaction.$executeRaw`
    INSERT INTO variants (id, student_id, set_problem_id, problem, sheet, reference, fingerprint,
      generator_version)
    SELECT * FROM json_to_recordset(${rows}::text::json) AS (id uuid, "studentId" uuid,
      "setProblemId" uuid, problem text, sheet text, reference text, fingerprint text,
      "generatorVersion" int)`;
}

/** A student's next variant of a practice problem, unlike their `earlier` ones if the options allow. */
export function drawAfresh(
  set: StoredSet,
  source: SetProblem,
  studentId: string,
  earlier: readonly string[],
): Prisma.VariantCreateManyInput {
  const round = earlier.length;
  const task = drawTask(set, source, `${studentId} ${round}`, new Set(earlier));
  return { studentId, round, ...contentOf(source, task) };
}

/** Clashes with earlier batches are rare, so their fingerprints are loaded only after one. */
async function redrawClashes(transaction: Transaction, set: StoredSet, pool: Pool): Promise<void> {
  const setProblemId = pool.source.id;
  const stored = async (among?: string[]): Promise<Set<string>> => {
    const where = { setProblemId, fingerprint: among && { in: among } };
    const rows = await transaction.variant.groupBy({ by: ['fingerprint'], where });
    return new Set(rows.map(({ fingerprint }) => fingerprint));
  };
  const clashes = await stored([...pool.taken]);
  if (clashes.size === 0) return;

  for (const fingerprint of await stored()) pool.taken.add(fingerprint);
  for (const variant of pool.drawn) {
    if (clashes.has(variant.content.fingerprint)) {
      variant.content = await draw(set, pool, variant.studentId);
    }
  }
}

async function draw(set: StoredSet, pool: Pool, studentId: string): Promise<Content> {
  if (pool.shared) return pool.shared;
  const { source, taken } = pool;
  await yieldToEventLoop();
  try {
    const content = contentOf(source, drawTask(set, source, studentId, taken));
    taken.add(content.fingerprint);
    if (source.fixed !== null) pool.shared = content;
    return content;
  } catch (cause) {
    throw new Error(`Problem ${source.position} (${source.kind}): ${reasonOf(cause)}`, { cause });
  }
}

function contentOf(source: SetProblem, task: Task): Content {
  return {
    setProblemId: source.id,
    problem: JSON.stringify(task.problem),
    sheet: JSON.stringify(task.sheet),
    // This throws unless the independent checks pass, so no unchecked reference is stored.
    reference: JSON.stringify(task.reference()),
    fingerprint: task.fingerprint,
    generatorVersion: source.fixed === null ? findKind(source.kind).generatorVersion : null,
  };
}
