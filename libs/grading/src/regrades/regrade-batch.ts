import type { BatchTask, Computer } from '#courses';
import { at } from '#engine';
import { type Database, type Regrade, packageVersion, sha256 } from '#platform';
import { kinds } from '#problems';
import { REGRADE, type Regraded, type StoredAnswer } from './regrade.work.js';

/** Once the answers to be marked reach this size with their grades, a go ends with that student. */
const MOST_BYTES = 16 * 1024 * 1024;
/** No more than this is loaded at once, unless one answer is larger. */
const GROUP_BYTES = 1024 * 1024;
const SMALL_ANSWER_BYTES = 64 * 1024;

/** Changes with an upgrade, after which what a preview found no longer stands. */
const GRADERS = sha256(
  [packageVersion(), ...kinds.map(({ id, graderVersion }) => `${id} ${graderVersion}`)].join(),
).slice(0, 8);

export interface RegradeBatch {
  /** Each has a row of `new_grades`, unless it was skipped. */
  submissionIds: string[];
  skipped: number;
  /** The last student who is dealt with, if others are left. */
  stoppedAfter?: string | undefined;
}

interface Found {
  id: string;
  studentId: string;
  bytes: number;
  /** Whether the regrade has a new grade for it that still stands. */
  isMarked: boolean;
}

/**
 * Marks those answers of these students that the regrade has not marked yet, and keeps the results
 * in `new_grades`. It takes no lock and changes no grade; `storeBatch` does that.
 */
export async function markBatch(
  database: Database,
  regrade: Regrade,
  { memberIds, computerFor }: BatchTask,
): Promise<RegradeBatch> {
  const all = await findSubmissions(database, regrade, memberIds);
  const fitting = all.slice(0, countFitting(all));
  const unmarked = fitting.filter(({ isMarked }) => !isMarked);
  const computer = await computerFor(unmarked.every(({ bytes }) => bytes <= SMALL_ANSWER_BYTES));
  let skipped = 0;
  for (const ids of inGroups(unmarked)) skipped += await mark(database, regrade, ids, computer);
  return {
    submissionIds: fitting.map(({ id }) => id),
    skipped,
    stoppedAfter: fitting.length < all.length ? at(fitting, -1).studentId : undefined,
  };
}

/** `xmin` changes with every update of a row, such as when an unscored answer gets its grade. */
function findSubmissions(
  database: Database,
  { id, setId, position }: Regrade,
  studentIds: string[],
): Promise<Found[]> {
  return database.prepared<Found>`
    SELECT s.id, v.student_id AS "studentId",
      octet_length(v.problem) + octet_length(s.body) + COALESCE(octet_length(s.grade), 0) AS bytes,
      (SELECT basis FROM new_grades WHERE submission_id = s.id AND regrade_id = ${id})
        = ${GRADERS}::text || s.xmin::text IS TRUE AS "isMarked"
    FROM set_problems p
    JOIN variants v ON v.set_problem_id = p.id
    JOIN submissions s ON s.variant_id = v.id
    WHERE p.set_id = ${setId} AND v.student_id = ANY(${studentIds}::uuid[])
      AND p.position = COALESCE(${position}::int, p.position)
    ORDER BY v.student_id, s.id`;
}

function countFitting(found: readonly Found[]): number {
  let total = 0;
  for (const [index, { studentId, bytes }] of found.entries()) {
    if (total >= MOST_BYTES && studentId !== found[index - 1]?.studentId) return index;
    total += bytes;
  }
  return found.length;
}

function inGroups(found: readonly Found[]): string[][] {
  const groups: string[][] = [];
  let total = Infinity;
  for (const { id, bytes } of found) {
    if (total + bytes > GROUP_BYTES) {
      groups.push([]);
      total = 0;
    }
    at(groups, -1).push(id);
    total += bytes;
  }
  return groups;
}

/** Returns how many could not be marked. They get no new grade, so that applying tries them again. */
async function mark(
  database: Database,
  { id: regradeId, marking, carriedCredit }: Regrade,
  ids: string[],
  { computeFor }: Computer,
): Promise<number> {
  const rows = await database.prepared<Omit<StoredAnswer, 'body'> & { id: string; xmin: string }>`
    SELECT s.id, s.xmin::text, v.problem, s.grade, s.score
    FROM submissions s JOIN variants v ON v.id = s.variant_id WHERE s.id = ANY(${ids}::uuid[])`;
  const bodies = await database.bytes.load('body', ids);
  const stored = rows.flatMap((row) => {
    const body = bodies.get(row.id);
    return body ? [{ ...row, body }] : [];
  });
  const results: (Regraded | undefined)[] = [];
  await computeFor(stored, async (answers, run) => {
    results.push(...(await run(REGRADE, { answers, marking, carriedCredit })));
  });
  const marked = stored.flatMap(({ id, xmin }, index) => {
    const result = results[index];
    return result ? [{ id, basis: `${GRADERS}${xmin}`, ...result }] : [];
  });
  // An answer may have been erased meanwhile, which the lock on its row settles.
  await database.prepared`
    INSERT INTO new_grades (submission_id, regrade_id, basis, grader_version, grade, score, fingerprint)
    SELECT s.id, ${regradeId}::uuid, n.basis, n.version, n.grade, n.score, n.fingerprint
    FROM unnest(${marked.map(({ id }) => id)}::uuid[], ${marked.map(({ basis }) => basis)}::text[],
      ${marked.map(({ graderVersion }) => graderVersion)}::int[],
      ${marked.map(({ change }) => change?.grade ?? null)}::text[],
      ${marked.map(({ change }) => change?.score ?? null)}::float8[],
      ${marked.map(({ change }) => change?.fingerprint ?? null)}::text[]
    ) AS n (id, basis, version, grade, score, fingerprint),
    LATERAL (SELECT id FROM submissions WHERE id = n.id FOR KEY SHARE) s
    ON CONFLICT (submission_id, regrade_id) DO UPDATE SET basis = excluded.basis,
      grader_version = excluded.grader_version, grade = excluded.grade, score = excluded.score,
      fingerprint = excluded.fingerprint`;
  const skippedIds = stored.filter((_, index) => !results[index]).map(({ id }) => id);
  if (skippedIds.length > 0) {
    await database.newGrade.deleteMany({ where: { regradeId, submissionId: { in: skippedIds } } });
  }
  return skippedIds.length;
}
