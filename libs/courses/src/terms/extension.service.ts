import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, findMember } from '#accounts';
import {
  Database,
  type MemberRow,
  RequestError,
  findInSteps,
  invalidAt,
  mapInSteps,
  notFound,
} from '#platform';
import { changeSet, findSet } from '../problem-sets/stored-set.js';
import { applyExtensions, assertTimed, extensionDetails } from './apply-extensions.js';
import { readCourseTimes } from './course-time.js';
import type { ExtensionView, NewExtension } from './extension.schemas.js';
import { NOTHING_GRANTED, removeEmptyRows } from './own-terms.js';
import { viewTerms } from './terms-view.js';
import { type OwnTerms, type Terms, isGranted, termsOf } from './terms.js';

@Injectable()
export class ExtensionService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, setId: string, studentIds?: string[]): Promise<ExtensionView[]> {
    const set = await findSet(this.database, caller, setId);
    const seen = { setProblem: { setId }, solutionSeenAt: { not: null } };
    const rows = await findInSteps('studentId', ({ after, ...step }) =>
      this.database.extension.findMany({
        ...step,
        where: { setId, studentId: studentIds && { in: studentIds }, AND: after },
        include: {
          student: { select: { name: true, variants: { where: seen, select: { id: true } } } },
        },
      }),
    );
    return mapInSteps(rows.filter(isGranted), (row) => ({
      studentId: row.studentId,
      studentName: row.student.name,
      ...extensionDetails(row),
      terms: viewTerms(termsOf(set, set.course.timeZone, row)),
      hasSeenSolutions: row.student.variants.length > 0,
    }));
  }

  /** Replaces any earlier extension of the student's, and recomputes their late credit. */
  async grant(
    caller: Caller,
    setId: string,
    studentId: string,
    { extraAttempts, extraMinutes, reason, ...times }: NewExtension,
  ): Promise<ExtensionView> {
    const student = await this.findStudent(caller, setId, studentId);
    await changeSet(this.database, caller, setId, async (transaction, set) => {
      const { dueAt = null, closesAt = null } = readCourseTimes(times, set.course.timeZone);
      const key = { setId, studentId };
      const known = await transaction.extension.findFirst({ where: key });
      const data = { dueAt, closesAt, extraAttempts, extraMinutes, reason };
      const usual = termsOf(set, set.course.timeZone, {
        ...known,
        ...NOTHING_GRANTED,
        startedAt: null,
      });
      if (extraMinutes) assertTimed(set, 'extraMinutes');
      checkExtension(usual, {
        ...known,
        ...data,
        extraMinutes: extraMinutes ?? known?.extraMinutes,
      });
      const row = await transaction.extension.upsert({
        where: { setId_studentId: key },
        create: { ...key, ...data },
        update: data,
      });
      await applyExtensions(transaction, set, [studentId]);
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: 'extension.granted',
        subjectId: studentId,
        details: { member: student.name, set: set.title, ...extensionDetails(row) },
      });
    });
    const [granted] = await this.list(caller, setId, [studentId]);
    if (!granted) throw notFound();
    return granted;
  }

  async withdraw(caller: Caller, setId: string, studentId: string): Promise<void> {
    const student = await this.findStudent(caller, setId, studentId);
    await changeSet(this.database, caller, setId, async (transaction, set) => {
      const where = { setId, studentId };
      const known = await transaction.extension.findFirst({ where });
      if (!known || !isGranted(known)) return;
      await transaction.extension.updateMany({ where, data: { ...NOTHING_GRANTED, reason: null } });
      await removeEmptyRows(transaction, where);
      await applyExtensions(transaction, set, [studentId]);
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: 'extension.withdrawn',
        subjectId: studentId,
        details: { member: student.name, set: set.title },
      });
    });
  }

  private async findStudent(caller: Caller, setId: string, id: string): Promise<MemberRow> {
    const { courseId } = await findSet(this.database, caller, setId);
    const member = await findMember(this.database, caller, courseId, id);
    if (member.role === 'student') return member;
    throw new RequestError('conflict', 'not-a-student', 'Only a student can have an extension.');
  }
}

/**
 * Rejects an extension that would have no effect. Staff should learn of that now, and not from a
 * student whose answer was refused.
 */
function checkExtension(setTerms: Terms, given: OwnTerms): void {
  const { dueAt, closesAt } = given;
  const refuse = (path: string | undefined, message: string): never => {
    throw invalidAt(path, message);
  };
  if (!isGranted(given)) {
    refuse(undefined, 'Give a later "dueAt" or "closesAt", or "extraAttempts".');
  }
  const deadline = setTerms.dueAt ?? setTerms.closesAt;
  if (dueAt && !deadline) refuse('dueAt', 'This set has no deadline to extend.');
  if (dueAt && deadline && dueAt < deadline)
    refuse('dueAt', "This is before the set's own deadline.");
  if (closesAt && !setTerms.closesAt) refuse('closesAt', 'This set never closes.');
  if (closesAt && setTerms.closesAt && closesAt < setTerms.closesAt) {
    refuse('closesAt', 'This is before the set itself closes.');
  }
  if (dueAt && closesAt && closesAt < dueAt) refuse('closesAt', 'This is before the new deadline.');
}
