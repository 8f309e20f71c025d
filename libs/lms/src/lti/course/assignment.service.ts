import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { CourseService, isoOrNull } from '#courses';
import {
  Database,
  type Page,
  type PageQuery,
  type Transaction,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { chooseSet } from '../launch/bind-assignment.js';
import { searchForColumns } from '../launch/contexts.js';
import type { AssignmentRow, ScoreRow } from '../rows.js';
import type { Passback, Resend } from './connection.schemas.js';
import { resendScores, restart, scoresOf } from './restart.js';

/**
 * Manages an LMS assignment: which set it opens, and whether each student's grade has reached the
 * LMS.
 */
@Injectable()
export class AssignmentService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async passback(
    caller: Caller,
    courseId: string,
    id: string,
    query: PageQuery,
  ): Promise<Page<Passback>> {
    const { contextId, setId, isOff } = await this.find(caller, courseId, id);
    const inSection = { isStaff: false, enrolments: { some: { contextId, isActive: true } } };
    const students = await this.database.member.findMany({
      ...pageArguments(query, { courseId, ltiUsers: { some: inSection } }),
      include: { setGrades: { where: { setId: { in: setId ? [setId] : [] } } } },
    });
    const scores = await this.database.ltiScore.findMany({
      where: {
        assignmentId: id,
        enrolment: { user: { memberId: { in: students.map((one) => one.id) } } },
      },
      include: { enrolment: { select: { user: { select: { memberId: true } } } } },
    });
    const routes = await this.database.$queryRaw<{ studentId: string }[]>`
      SELECT student_id AS "studentId" FROM lti_routes WHERE assignment_id = ${id}`;
    const routed = new Set(routes.map(({ studentId }) => studentId));
    const scoreOf = new Map(scores.map((score) => [score.enrolment.user.memberId, score]));
    return toPage(
      query,
      students.map(({ id: studentId, name, setGrades: [grade] }) => {
        const score = scoreOf.get(studentId);
        return {
          id: studentId,
          name,
          points: grade?.points ?? null,
          possible: grade?.possible ?? null,
          excused: grade?.isExcused ?? false,
          ...passbackStatus(score, isOff ? 0 : (grade?.version ?? 0), routed.has(studentId)),
          inLms:
            !score || score.lmsPossible === null
              ? null
              : { points: score.lmsPoints, possible: score.lmsPossible },
          attempts: score?.attempts ?? 0,
          sentAt: isoOrNull(score?.sentAt ?? null),
          nextTryAt: isoOrNull(score?.dueAt ?? null),
        };
      }),
    );
  }

  async relink(caller: Caller, courseId: string, id: string, setId: string): Promise<void> {
    const assignment = await this.find(caller, courseId, id);
    const set = await this.database.problemSet.findFirst({ where: { id: setId, courseId } });
    if (!set) throw notFound();
    await this.database.$transaction(async (transaction) => {
      await chooseSet(transaction, assignment, courseId, setId);
      await this.recordAudit(transaction, caller, courseId, assignment, 'linked', {
        set: set.title,
      });
    });
    await searchForColumns(this.database, { id: assignment.contextId });
  }

  /**
   * Sends one student's grade again, or without `studentId` everyone's. For everyone, it also makes
   * a column if there is none, and has the column compared with the gradebook.
   */
  async resend(caller: Caller, courseId: string, id: string, request: Resend): Promise<void> {
    const { studentId, keepChanges = false } = request;
    const assignment = await this.find(caller, courseId, id);
    if (
      studentId &&
      (await this.database.member.count({ where: { id: studentId, courseId } })) === 0
    ) {
      throw notFound();
    }
    await this.database.$transaction(async (transaction) => {
      await resendScores(transaction, scoresOf(id, studentId), !keepChanges);
      if (!studentId) await restart(transaction, assignment);
      else if (assignment.stop !== 'grades_gone') {
        await transaction.ltiAssignment.update({ where: { id }, data: { stop: null } });
      }
      await this.recordAudit(transaction, caller, courseId, assignment, 'resent', { studentId });
    });
  }

  async remove(caller: Caller, courseId: string, id: string): Promise<void> {
    const assignment = await this.find(caller, courseId, id);
    await this.database.$transaction(async (transaction) => {
      await transaction.ltiAssignment.deleteMany({ where: { id } });
      await this.recordAudit(transaction, caller, courseId, assignment, 'removed');
    });
  }

  async find(caller: Caller, courseId: string, id: string): Promise<AssignmentRow> {
    await this.courses.get(caller, courseId);
    const row = await this.database.ltiAssignment.findFirst({
      where: { id, context: { courseId } },
    });
    if (!row) throw notFound();
    return row;
  }

  recordAudit(
    transaction: Transaction,
    caller: Caller,
    courseId: string,
    { id, title }: AssignmentRow,
    verb: string,
    details?: object,
  ): Promise<void> {
    return this.audit.record(transaction, caller, {
      courseId,
      action: `lms_assignment.${verb}`,
      subjectId: id,
      details: { assignment: title, ...details },
    });
  }
}

function passbackStatus(
  score: ScoreRow | undefined,
  version: number,
  isRouted: boolean,
): Pick<Passback, 'status' | 'reason' | 'difference'> {
  const plain = { reason: null, difference: null };
  if (!score) return { ...plain, status: null };
  if (!isRouted) {
    return {
      ...plain,
      status: 'held',
      reason: 'The student is graded in a copy of this LMS course.',
    };
  }
  // The grade has changed, but the worker has not queued it yet, so the stored status is out of
  // date.
  if (score.version !== version) return { ...plain, status: 'pending' };
  if (score.isKept) {
    return { ...plain, status: 'held', reason: 'An instructor chose to keep what the LMS shows.' };
  }
  if (score.status === 'sent' && version === 0) return { ...plain, status: null };
  return { status: score.status, reason: score.reason, difference: score.difference };
}
