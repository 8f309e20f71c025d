import { roundTo } from '#engine';
import {
  Prisma,
  type SetProblem,
  type Transaction,
  findInSteps,
  mapInSteps,
  rowsAsJson,
} from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { loadTerms } from '../terms/load-terms.js';
import { creditAt } from '../terms/terms.js';
import { isClosedFor } from './apply-correction.js';
import type { Affected } from './correction.schemas.js';
import { holdersOfSet } from './revisions.js';

interface WorkRow {
  id: string;
  name: string;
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
  const holders = problem ? await loadWork(database, problem) : await loadHolders(database, set);
  const termsOf = await loadTerms(database, set);
  const now = new Date();
  const pointsOf = (score: number | null): number | null =>
    score === null || !problem || set.isPractice ? null : roundTo(2, score * problem.points);

  const students = await mapInSteps(
    holders,
    ({ id, name, attempts, hasDraft, score, override }) => {
      const closed = isClosedFor(termsOf(id), now);
      return {
        id,
        name,
        attempts,
        hasDraft,
        overridden: override !== null,
        closed,
        points: pointsOf(score),
        pointsAfterReset: pointsOf(closed ? score : override),
      };
    },
  );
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

async function loadHolders(database: Transaction, set: StoredSet): Promise<WorkRow[]> {
  const holders = await findInSteps('id', ({ after, ...step }) =>
    database.member.findMany({
      ...step,
      where: { ...holdersOfSet(set.courseId, set.id), role: 'student', droppedAt: null, ...after },
      select: { id: true, name: true },
    }),
  );
  return holders.map(({ id, name }) => ({ id, name, ...NO_WORK }));
}

async function loadWork(database: Transaction, { id }: SetProblem): Promise<WorkRow[]> {
  const rows = await rowsAsJson<WorkRow>(
    database,
    Prisma.sql`
      SELECT m.id, m.name, v.attempts, v.score, v.override,
        EXISTS (SELECT FROM drafts WHERE variant_id = v.id) AS "hasDraft"
      FROM variants v JOIN members m ON m.id = v.student_id
      WHERE v.set_problem_id = ${id} AND NOT v.is_replaced
        AND m.role = 'student' AND m.dropped_at IS NULL
      ORDER BY m.id`,
  );
  return JSON.parse(rows) as WorkRow[];
}
