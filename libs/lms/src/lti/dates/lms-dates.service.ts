import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, type Caller } from '#accounts';
import {
  CourseService,
  NO_LMS_DATES,
  applyTerms,
  findSet,
  isoOrNull,
  lockSet,
  removeEmptyRows,
  termsOf,
  termsSchema,
  timeOrNullSchema,
  viewTerms,
} from '#courses';
import { Database, type Prisma, RequestError, type Transaction, notFound } from '#platform';
import type { ContextRow } from '../rows.js';
import { datesOf } from './canvas-dates.js';

export const datesChoiceSchema = z.strictObject({
  dates: z.enum(['own', 'lms']).describe("Whose deadlines hold: the sets' own, or the LMS's"),
});
export type DatesChoice = z.output<typeof datesChoiceSchema>;

export const studentDatesSchema = z
  .object({
    studentId: z.uuid(),
    studentName: z.string(),
    dueAt: timeOrNullSchema.describe("The LMS's due date. Null: the set's own holds"),
    closesAt: timeOrNullSchema.describe("The LMS's last day. Null: the set's own holds"),
    refused: z
      .boolean()
      .describe('The LMS has later dates, not taken because the student has seen a solution'),
    terms: termsSchema,
  })
  .meta({ id: 'LmsDates', description: "One student's dates for a set, as of their last launch" });
export type StudentDates = z.output<typeof studentDatesSchema>;

const HAS_LMS_DATES: Prisma.ExtensionWhereInput = {
  OR: [{ lmsDueAt: { not: null } }, { lmsClosesAt: { not: null } }, { isLmsRefused: true }],
};

/** Lets an instructor choose whether an LMS course's dates take the place of the sets' own. */
@Injectable()
export class LmsDatesService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, setId: string): Promise<StudentDates[]> {
    const set = await findSet(this.database, caller, setId);
    const rows = await this.database.extension.findMany({
      where: { setId, student: { droppedAt: null }, ...HAS_LMS_DATES },
      include: { student: { select: { name: true } } },
      orderBy: { studentId: 'asc' },
    });
    return rows.map((row) => ({
      studentId: row.studentId,
      studentName: row.student.name,
      dueAt: isoOrNull(row.lmsDueAt),
      closesAt: isoOrNull(row.lmsClosesAt),
      refused: row.isLmsRefused,
      terms: viewTerms(termsOf(set, set.course.timeZone, row)),
    }));
  }

  async choose(
    caller: Caller,
    courseId: string,
    id: string,
    { dates }: DatesChoice,
  ): Promise<void> {
    await this.courses.get(caller, courseId);
    const context = await this.database.ltiContext.findFirst({
      where: { id, courseId },
      include: { platform: true },
    });
    if (!context) throw notFound();
    const followsDates = dates === 'lms';
    if (followsDates === context.followsDates) return;
    if (datesOf(context) === 'unavailable') {
      throw new RequestError('conflict', 'no-dates', 'Only Canvas tells Stepmark its dates.');
    }
    await this.database.$transaction(async (transaction) => {
      await transaction.ltiContext.updateMany({ where: { id }, data: { followsDates } });
      if (!followsDates) await forgetDates(transaction, context);
      await this.audit.record(transaction, caller, {
        courseId,
        action: `lms_section.dates_${followsDates ? 'followed' : 'ignored'}`,
        subjectId: id,
        details: { section: context.title },
      });
    });
  }
}

/** Puts a section's students back on the sets' dates, unless another section gives them theirs. */
async function forgetDates(transaction: Transaction, { id, courseId }: ContextRow): Promise<void> {
  const rows = await transaction.extension.findMany({
    where: {
      ...HAS_LMS_DATES,
      student: {
        courseId,
        ltiUsers: {
          some: { enrolments: { some: { contextId: id } } },
          none: { enrolments: { some: { isActive: true, context: { followsDates: true } } } },
        },
      },
    },
    orderBy: { setId: 'asc' },
  });
  for (const setId of new Set(rows.map((row) => row.setId))) {
    const set = await lockSet(transaction, setId);
    const studentIds = rows.filter((row) => row.setId === setId).map((row) => row.studentId);
    const where = { setId, studentId: { in: studentIds } };
    await transaction.extension.updateMany({ where, data: NO_LMS_DATES });
    await removeEmptyRows(transaction, where);
    if (set) await applyTerms(transaction, set, studentIds);
  }
}
