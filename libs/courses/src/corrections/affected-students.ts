import { roundTo } from '#engine';
import type { SetProblem, Transaction } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { loadTerms } from '../terms/load-terms.js';
import { creditAt } from '../terms/terms.js';
import { isClosedFor } from './apply-correction.js';
import type { Affected } from './correction.schemas.js';
import { holdersOfSet } from './revisions.js';

interface WorkRow {
  studentId: string;
  attempts: number;
  hasDraft: boolean;
  score: number | null;
  override: number | null;
}

const NO_WORK = { attempts: 0, hasDraft: false, score: null, override: null };

/** Works out whom it would affect to correct this problem or, without one, to add a problem. */
export async function findAffected(
  database: Transaction,
  set: StoredSet,
  problem: SetProblem | undefined,
): Promise<Omit<Affected, 'sendsMail'>> {
  const holders = await database.member.findMany({
    where: { ...holdersOfSet(set.courseId, set.id), role: 'student', droppedAt: null },
    select: { id: true, name: true },
    orderBy: { id: 'asc' },
  });
  const workOf = problem && (await loadWork(database, problem));
  const termsOf = await loadTerms(database, set);
  const now = new Date();
  const pointsOf = (score: number | null): number | null =>
    score === null || !problem || set.isPractice ? null : roundTo(2, score * problem.points);

  const students = holders
    .filter(({ id }) => workOf?.has(id) ?? true)
    .map((student) => {
      const { attempts, hasDraft, score, override } = workOf?.get(student.id) ?? NO_WORK;
      const closed = isClosedFor(termsOf(student.id), now);
      return {
        ...student,
        attempts,
        hasDraft,
        overridden: override !== null,
        closed,
        points: pointsOf(score),
        pointsAfterReset: pointsOf(closed ? score : override),
      };
    });
  const open = students.filter(({ closed }) => !closed);
  return {
    students: students.length,
    closedFor: students.length - open.length,
    lateFor: open.filter(({ id }) => creditAt(termsOf(id), now) < 1).length,
    items: students.filter(({ attempts, hasDraft, overridden, closed }) =>
      problem ? attempts > 0 || hasDraft || overridden : closed,
    ),
  };
}

async function loadWork(database: Transaction, { id }: SetProblem): Promise<Map<string, WorkRow>> {
  const rows = await database.$queryRaw<WorkRow[]>`
    SELECT v.student_id AS "studentId", v.attempts, v.score, v.override,
      EXISTS (SELECT FROM drafts WHERE variant_id = v.id) AS "hasDraft"
    FROM variants v WHERE v.set_problem_id = ${id} AND NOT v.is_replaced`;
  return new Map(rows.map((row) => [row.studentId, row]));
}
