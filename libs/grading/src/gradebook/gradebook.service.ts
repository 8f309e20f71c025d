import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import type { Caller } from '#accounts';
import {
  CourseService,
  isoOrNull,
  memberSchema,
  outlineOf,
  pointsPossible,
  problemOutlineSchema,
  problemsFor,
  sumPoints,
  timeOrNullSchema,
} from '#courses';
import { Database, Prisma, type SetProblem, notFound } from '#platform';
import { UNSCORED } from '../submissions/result.js';

const entrySchema = z.object({
  problemSetId: z.uuid(),
  points: z.number().nullable().describe('Null until there is a score, and while excused'),
  scores: z.array(z.number().nullable()).describe('What counts on each problem, from 0 to 1'),
  positions: z
    .array(z.int())
    .optional()
    .describe('In a set with pools, the problems that this student has. Other scores are null'),
  dueAt: z.iso.datetime().optional().describe("The student's deadline, if it is not the set's"),
  unscored: z.int().describe('Answers that the grader failed on; they may yet raise the points'),
  overridden: z.boolean(),
  late: z.boolean().describe('An answer that counts came after the deadline'),
  extended: z.boolean(),
  excused: z.boolean().describe('The set counts neither for nor against the student'),
});
type Entry = Omit<z.output<typeof entrySchema>, 'excused'>;

export const gradebookSchema = z
  .object({
    problemSets: z
      .array(
        z.object({
          id: z.uuid(),
          title: z.string(),
          points: z.number(),
          dueAt: timeOrNullSchema,
          awaitsRelease: z.boolean().describe('It is paper-only, and not released yet'),
          problems: z.array(problemOutlineSchema),
        }),
      )
      .describe('The published sets that are not for practice, with the points possible'),
    students: z.array(
      memberSchema.omit({ role: true, hasAccount: true, emailProven: true, fromLms: true }).extend({
        points: z.number().describe('Over all sets'),
        possible: z.number().describe('Over all sets that the student is not excused from'),
        sets: z.array(entrySchema),
      }),
    ),
  })
  .meta({ id: 'Gradebook' });
export type Gradebook = z.output<typeof gradebookSchema>;

type EntryRow = Entry & { studentId: string };

/** A student's deadline, from their row `e` of `extensions` and the set `s`. */
const OWN_DUE_AT = Prisma.sql`GREATEST(COALESCE(e.lms_due_at, e.section_due_at, s.due_at), e.due_at)`;

@Injectable()
export class GradebookService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
  ) {}

  async read(
    caller: Caller,
    courseId: string,
    withDropped = false,
    onlySet?: string,
  ): Promise<Gradebook> {
    await this.courses.get(caller, courseId);
    const sets = await this.database.problemSet.findMany({
      where: { id: onlySet, courseId, status: 'published', isPractice: false },
      include: { problems: { omit: { options: true, fixed: true }, orderBy: { position: 'asc' } } },
      orderBy: { id: 'asc' },
    });
    if (onlySet !== undefined && sets.length === 0) throw notFound();
    const students = await this.database.member.findMany({
      where: { courseId, role: 'student', droppedAt: withDropped ? undefined : null },
      select: {
        id: true,
        name: true,
        email: true,
        studentNumber: true,
        login: true,
        canvasId: true,
        section: true,
        droppedAt: true,
      },
      orderBy: { id: 'asc' },
    });
    const entriesByKey = await this.loadEntries(sets.map(({ id }) => id));

    const excuses = await this.database.setGrade.findMany({
      where: { setId: { in: sets.map(({ id }) => id) }, isExcused: true },
    });
    const excusedKeys = new Set(excuses.map(({ studentId, setId }) => `${studentId} ${setId}`));

    const ownDueDates = await this.loadOwnDueDates(sets.map(({ id }) => id));

    const problemSets = sets.map(({ id, title, dueAt, problems, isPaperOnly, isReleased }) => ({
      id,
      title,
      points: pointsPossible(problems),
      dueAt: isoOrNull(dueAt),
      awaitsRelease: isPaperOnly && !isReleased,
      problems: problems.map(outlineOf),
    }));
    return {
      problemSets,
      students: students.map(({ droppedAt, ...student }) => {
        const entries = sets.map((set) => {
          const { id, problems } = set;
          const key = `${student.id} ${id}`;
          const entry = entriesByKey.get(key) ?? blankEntry(id, problems.length);
          const excused = excusedKeys.has(key);
          return {
            ...withPools(entry, set, student.id),
            excused,
            late: entry.late && !excused,
            dueAt: ownDueDates.get(key),
          };
        });
        const counting = problemSets.filter((_, index) => !entries[index]?.excused);
        return {
          ...student,
          dropped: droppedAt !== null,
          points: sumPoints(entries.map(({ points }) => points ?? 0)),
          possible: sumPoints(counting.map(({ points }) => points)),
          sets: entries,
        };
      }),
    };
  }

  /** The deadlines that differ from their set's, keyed by "studentId setId". */
  private async loadOwnDueDates(setIds: string[]): Promise<Map<string, string>> {
    const rows = await this.database.$queryRaw<{ key: string; dueAt: Date }[]>`
      SELECT e.student_id || ' ' || e.set_id AS key, ${OWN_DUE_AT} AS "dueAt"
      FROM extensions e JOIN problem_sets s ON s.id = e.set_id
      WHERE s.id = ANY(${setIds}::uuid[]) AND ${OWN_DUE_AT} IS DISTINCT FROM s.due_at`;
    return new Map(rows.map(({ key, dueAt }) => [key, dueAt.toISOString()]));
  }

  /**
   * Returns the entries keyed by "studentId setId". A variant with `earned` but no `earned_at` has
   * only answers that came too late for any credit. An answer that staff entered is never late.
   */
  private async loadEntries(setIds: string[]): Promise<Map<string, Entry>> {
    const rows = await this.database.$queryRaw<EntryRow[]>`
      SELECT w."studentId", w."problemSetId", g.points, w.scores, w.unscored, w.overridden,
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
          sum((SELECT count(*) FROM submissions
               WHERE variant_id = v.id AND attempt = ${UNSCORED}))::int AS unscored
        FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
        WHERE p.set_id = ANY(${setIds}::uuid[]) GROUP BY 1, 2
      ) w
      JOIN problem_sets s ON s.id = w."problemSetId"
      LEFT JOIN set_grades g ON g.set_id = s.id AND g.student_id = w."studentId"
      LEFT JOIN extensions e ON e.set_id = s.id AND e.student_id = w."studentId"`;
    return new Map(
      rows.map(({ studentId, ...entry }) => [`${studentId} ${entry.problemSetId}`, entry]),
    );
  }
}

/** Spreads the scores of a student's own problems over all the problems of a set with pools. */
function withPools(
  entry: Entry,
  set: { secret: string; problems: Pick<SetProblem, 'position' | 'pool' | 'poolPick'>[] },
  studentId: string,
): Entry {
  if (set.problems.every(({ pool }) => pool === null)) return entry;
  const positions = problemsFor(set, studentId).map(({ position }) => position);
  const scores = set.problems.map(
    ({ position }) => entry.scores[positions.indexOf(position)] ?? null,
  );
  return { ...entry, scores, positions };
}

/** The entry of a student who joined after publishing, and has no variants yet. */
function blankEntry(problemSetId: string, problems: number): Entry {
  return {
    problemSetId,
    points: null,
    scores: Array<null>(problems).fill(null),
    unscored: 0,
    overridden: false,
    late: false,
    extended: false,
  };
}
