import { Injectable } from '@nestjs/common';
import { type Caller, personOf } from '#accounts';
import { CourseService, isoOrNull, outlineOf, pointsPossible } from '#courses';
import {
  AWAITS_SCORE,
  Database,
  type JsonBytes,
  Prisma,
  ThreadPool,
  notFound,
  rowsAsJson,
} from '#platform';
import type { GradebookFile } from '../reports/exports/export-gradebook.js';
import type { GradebookQuery } from '../reports/exports/export.schemas.js';
import type { Gradebook } from './gradebook.schemas.js';
import { type GradebookRows, WRITE_GRADEBOOK, WRITE_GRADEBOOK_FILE } from './gradebook.work.js';

/** A student's deadline, from their row `e` of `extensions` and the set `s`. */
const OWN_DUE_AT = Prisma.sql`GREATEST(COALESCE(e.lms_due_at, e.section_due_at, s.due_at), e.due_at)`;

@Injectable()
export class GradebookService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly threads: ThreadPool,
  ) {}

  async read(
    caller: Caller,
    courseId: string,
    query: GradebookQuery,
  ): Promise<{ json: JsonBytes<Gradebook> } | (GradebookFile & { title: string })> {
    const { name } = await this.courses.get(caller, courseId);
    const { format, dropped, set, ...options } = query;
    const rows = await this.load(courseId, dropped, set);
    const run = this.threads.for(personOf(caller));
    if (format === 'json') return { json: await run(WRITE_GRADEBOOK, rows) };
    const file = await run(WRITE_GRADEBOOK_FILE, { ...rows, format, options });
    const setTitle = set === undefined ? '' : rows.problemSets[0]?.title;
    return { ...file, title: `${name} ${setTitle} ${file.label}` };
  }

  private async load(
    courseId: string,
    withDropped = false,
    onlySet?: string,
  ): Promise<GradebookRows> {
    const { database } = this;
    const sets = await database.problemSet.findMany({
      where: { id: onlySet, courseId, status: 'published', isPractice: false },
      include: { problems: { omit: { options: true, fixed: true }, orderBy: { position: 'asc' } } },
      orderBy: { id: 'asc' },
    });
    if (onlySet !== undefined && sets.length === 0) throw notFound();
    const setIds = sets.map(({ id }) => id);
    return {
      sets,
      problemSets: sets.map(({ id, title, dueAt, problems, isPaperOnly, isReleased }) => ({
        id,
        title,
        points: pointsPossible(problems),
        dueAt: isoOrNull(dueAt),
        awaitsRelease: isPaperOnly && !isReleased,
        problems: problems.map(outlineOf),
      })),
      students: await rowsAsJson(database, studentsOf(courseId, withDropped)),
      entries: await rowsAsJson(database, entriesOf(setIds)),
      excuses: await rowsAsJson(database, excusesOf(setIds)),
      ownDueDates: await rowsAsJson(database, ownDueDatesOf(setIds)),
    };
  }
}

function studentsOf(courseId: string, withDropped: boolean): Prisma.Sql {
  return Prisma.sql`
    SELECT id, name, email, student_number AS "studentNumber", login, canvas_id AS "canvasId",
      section, dropped_at IS NOT NULL AS dropped
    FROM members
    WHERE course_id = ${courseId} AND role = 'student' AND (dropped_at IS NULL OR ${withDropped})
    ORDER BY id`;
}

function excusesOf(setIds: string[]): Prisma.Sql {
  return Prisma.sql`
    SELECT student_id || ' ' || set_id AS key
    FROM set_grades WHERE set_id = ANY(${setIds}::uuid[]) AND is_excused`;
}

/** The deadlines that differ from their set's. */
function ownDueDatesOf(setIds: string[]): Prisma.Sql {
  return Prisma.sql`
    SELECT e.student_id || ' ' || e.set_id AS key,
      to_char(${OWN_DUE_AT}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS "dueAt"
    FROM extensions e JOIN problem_sets s ON s.id = e.set_id
    WHERE s.id = ANY(${setIds}::uuid[]) AND ${OWN_DUE_AT} IS DISTINCT FROM s.due_at`;
}

/**
 * A variant with `earned` but no `earned_at` has only answers that came too late for any credit.
 * An answer that staff entered is never late.
 */
function entriesOf(setIds: string[]): Prisma.Sql {
  return Prisma.sql`
    SELECT w."studentId" || ' ' || s.id AS key, w."problemSetId", g.points,
      w.scores, w.unscored, w.overridden,
      w."tooLate" OR COALESCE(w."handedInAt" IS NOT NULL
        AND CASE WHEN s.time_limit_minutes IS NULL THEN w."handedInAt" ELSE e.started_at END >
          ${OWN_DUE_AT}, false) AS late,
      COALESCE(e.due_at, e.closes_at, e.reopened_until) IS NOT NULL
        OR COALESCE(e.extra_attempts + e.extra_minutes, 0) > 0 AS extended
    FROM (
      SELECT v.student_id AS "studentId", p.set_id AS "problemSetId",
        json_agg(v.score ORDER BY p.position) FILTER (WHERE NOT v.is_replaced) AS scores,
        bool_or(v.override IS NOT NULL) AS overridden,
        bool_or(v.earned IS NOT NULL AND v.earned_at IS NULL) AS "tooLate",
        max(v.earned_at) FILTER (WHERE v.free_attempts = 0 OR NOT EXISTS (
          SELECT FROM variants own JOIN submissions ON variant_id = own.id
          WHERE own.student_id = v.student_id AND own.set_problem_id = p.id
            AND entered_by IS NOT NULL AND received_at = v.earned_at)) AS "handedInAt",
        sum((SELECT count(*) FROM submissions s
             WHERE s.variant_id = v.id AND ${AWAITS_SCORE}))::int AS unscored
      FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
      WHERE p.set_id = ANY(${setIds}::uuid[]) GROUP BY 1, 2
    ) w
    JOIN problem_sets s ON s.id = w."problemSetId"
    LEFT JOIN set_grades g ON g.set_id = s.id AND g.student_id = w."studentId"
    LEFT JOIN extensions e ON e.set_id = s.id AND e.student_id = w."studentId"`;
}
