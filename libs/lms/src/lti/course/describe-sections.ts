import { isoOrNull } from '#courses';
import type { Database, Prisma } from '#platform';
import { datesOf } from '../dates/canvas-dates.js';
import { isUnsaved } from '../passback/grade-columns.js';
import { STOP_MESSAGES } from '../passback/send-failures.js';
import { type Section, type Tally, WITH_ASSIGNMENTS, warningsOf } from './column-warnings.js';
import type { LmsAssignment, LmsSection } from './connection.schemas.js';

const STUDENTS = { isActive: true, user: { isStaff: false } } as const;

export async function describeSections(
  database: Database,
  courseId: string,
): Promise<LmsSection[]> {
  const rows = await database.ltiContext.findMany({
    where: { courseId },
    include: { ...WITH_ASSIGNMENTS, _count: { select: { enrolments: { where: STUDENTS } } } },
    orderBy: { id: 'asc' },
  });
  if (rows.length === 0) return [];
  const tallies = await tallyScores(database, { context: { courseId } });
  const now = new Date();
  const sections: LmsSection[] = [];
  for (const row of rows) {
    const checks = [row.searchAt, ...row.assignments.map(({ checkAt }) => checkAt)];
    sections.push({
      id: row.id,
      title: row.title,
      students: row._count.enrolments,
      platform: row.platform.name,
      enabled: row.platform.isEnabled,
      dates: datesOf(row),
      roster: { status: rosterStatus(row), syncedAt: isoOrNull(row.syncedAt), note: row.syncNote },
      assignments: row.assignments.map((one) => describeAssignment(row, one, tallies(one.id))),
      setsWithoutColumn: await setsWithoutColumn(database, row),
      checking: row.platform.isEnabled && checks.some((time) => time !== null && time <= now),
      termEndedAt: isoOrNull(row.endedAt),
    });
  }
  return sections;
}

/** Counts the scores of these assignments, and returns a function that gives one's tallies. */
export async function tallyScores(
  database: Database,
  assignment: Prisma.LtiAssignmentWhereInput,
): Promise<(assignmentId: string) => Tally[]> {
  const groups = await database.ltiScore.groupBy({
    by: ['assignmentId', 'status', 'difference', 'isKept', 'reason'],
    // The last condition leaves out students for whom neither side has a grade.
    where: { assignment, enrolment: { isActive: true }, NOT: { status: 'sent', version: 0 } },
    _count: true,
  });
  return (id) =>
    groups
      .filter(({ assignmentId }) => assignmentId === id)
      .map((group) => ({ ...group, count: group._count }));
}

function describeAssignment(
  section: Section,
  assignment: Section['assignments'][number],
  tallies: Tally[],
): LmsAssignment {
  const { id, title, set, stop, columnReadAt, columnLabel, columnMaximum } = assignment;
  const counts = { pending: 0, held: 0, sent: 0, differs: 0, failed: 0 };
  for (const { status, isKept, count } of tallies) counts[isKept ? 'held' : status] += count;
  const warnings = warningsOf(section, assignment, tallies);
  return {
    id,
    title,
    counts,
    set: set && { id: set.id, title: set.title, practice: set.isPractice },
    hasColumn: assignment.lineItemUrl !== null,
    problem: stop ? STOP_MESSAGES[stop] : assignment.checkNote,
    checkedAt: isoOrNull(assignment.checkedAt),
    column: columnReadAt && { label: columnLabel, maximum: columnMaximum },
    sendsGrades: !assignment.isOff,
    warnings: warnings.map(({ code, message, actions }) => ({ code, message, actions })),
  };
}

/** A set that has an assignment is left out, because that one's warnings speak for it. */
async function setsWithoutColumn(
  database: Database,
  { id: contextId, courseId, assignments, leftOutSetIds, endedAt }: Section,
): Promise<LmsSection['setsWithoutColumn']> {
  if (endedAt) return [];
  const linked = assignments.filter((one) => !isUnsaved(one)).flatMap(({ setId }) => setId ?? []);
  const inSection = { ltiUsers: { some: { enrolments: { some: { contextId, ...STUDENTS } } } } };
  const sets = await database.problemSet.findMany({
    where: {
      courseId,
      status: 'published',
      isPractice: false,
      id: { notIn: [...linked, ...leftOutSetIds] },
    },
    select: { id: true, title: true },
    orderBy: { id: 'asc' },
  });
  const graded = await database.setGrade.groupBy({
    by: ['setId'],
    where: { setId: { in: sets.map(({ id }) => id) }, points: { not: null }, student: inSection },
    _count: true,
  });
  const gradesOf = new Map(graded.map(({ setId, _count }) => [setId, _count]));
  return sets.map((set) => ({ ...set, grades: gradesOf.get(set.id) ?? 0 }));
}

function rosterStatus(row: Section): LmsSection['roster']['status'] {
  const { rosterUrl, syncAt, syncedAt, syncFailures, platform } = row;
  if (!rosterUrl) return 'unavailable';
  if (syncFailures > 0) return 'failed';
  // A platform that is turned off is never synced, so an overdue sync must not show as "syncing".
  if (syncedAt && !platform.isEnabled) return 'synced';
  return syncAt && syncAt <= new Date() ? 'syncing' : 'synced';
}
