import { type Caller, courseOf, studentOf } from '#accounts';
import { type Database, type Prisma, type Transaction, notFound } from '#platform';
import { WITH_TIME_ZONE } from '../terms/load-terms.js';

const include = { problems: { orderBy: { position: 'asc' } }, ...WITH_TIME_ZONE } as const;

export type StoredSet = Prisma.ProblemSetGetPayload<{ include: typeof include }>;

/**
 * A student sees a paper-only set only once it is released, and only if they have points for it.
 * Someone who missed the exam may yet sit it, with the worksheet that was printed for them.
 */
export function setsVisibleTo(caller: Caller): Prisma.ProblemSetWhereInput {
  const [courseId, studentId] = [courseOf(caller), studentOf(caller)];
  if (studentId === undefined) return { courseId };
  const hasPoints = { grades: { some: { studentId, points: { not: null } } } };
  const onlineOrReturned = [{ isPaperOnly: false }, { isReleased: true, ...hasPoints }];
  // The AND leaves OR free for a caller that adds conditions of its own.
  return { courseId, status: 'published', AND: { OR: onlineOrReturned } };
}

export async function findSet(
  database: Transaction,
  caller: Caller,
  id: string,
): Promise<StoredSet> {
  const set = await database.problemSet.findFirst({
    where: { id, ...setsVisibleTo(caller) },
    include,
  });
  if (!set) throw notFound();
  return set;
}

/**
 * Reads a set and locks it until the transaction ends. Editing, publishing, making variants and
 * changing scores all take this lock, so they run one at a time. Submitting does not take it.
 */
export async function lockSet(transaction: Transaction, id: string): Promise<StoredSet | null> {
  await takeLock(transaction, id);
  return loadSet(transaction, id);
}

export function loadSet(database: Transaction, id: string): Promise<StoredSet | null> {
  return database.problemSet.findUnique({ where: { id }, include });
}

/**
 * Runs `change` in a transaction that holds the set's lock. Throws if the caller may not see the
 * set.
 */
export function changeSet<Result>(
  database: Database,
  caller: Caller,
  id: string,
  change: (transaction: Transaction, set: StoredSet) => Promise<Result>,
): Promise<Result> {
  return database.$transaction(async (transaction) => {
    await takeLock(transaction, id);
    return change(transaction, await findSet(transaction, caller, id));
  });
}

export function updateSet(
  transaction: Transaction,
  id: string,
  data: Prisma.ProblemSetUpdateInput,
): Promise<StoredSet> {
  return transaction.problemSet.update({ where: { id }, data, include });
}

/** Call this before a student is shown a problem. Afterwards the set cannot be unpublished. */
export async function markSeen(
  database: Transaction,
  { id, isSeen }: Pick<StoredSet, 'id' | 'isSeen'>,
): Promise<void> {
  if (isSeen) return;
  const { count } = await database.problemSet.updateMany({
    where: { id, status: 'published' },
    data: { isSeen: true },
  });
  if (count === 0) throw notFound();
}

async function takeLock(transaction: Transaction, id: string): Promise<void> {
  await transaction.$executeRaw`SELECT FROM problem_sets WHERE id = ${id} FOR NO KEY UPDATE`;
}
