import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, type Caller, type Principal, type Session, startSession } from '#accounts';
import { lockRoster } from '#courses';
import { Database, type MemberRow, RequestError, isDuplicate, notFound } from '#platform';
import { demoSets } from './content.js';
import { removeCourse } from './remove-course.js';
import { SimulatedClass } from './simulated-class.js';

const MAX_STUDENTS = 500;
const SESSION_DAYS = 1;
/** If the demo is still unfinished after this long, its build is taken to have crashed. */
const BUILD_TIMEOUT_MS = 120_000;

export const demoSchema = z
  .object({
    available: z.boolean().describe('It exists, or your entering it would create it'),
    exists: z.boolean(),
  })
  .meta({ id: 'Demo' });
export type Demo = z.output<typeof demoSchema>;

export const demoEntrySchema = z.strictObject({ role: z.enum(['student', 'instructor']) });
export type DemoEntry = z.output<typeof demoEntrySchema>;

export interface DemoVisit extends Session {
  courseId: string;
  /** The set that a student can answer. */
  setId: string | null;
}

/**
 * Runs the demo course, which anybody may enter. A visitor is signed in as a member of that course,
 * and so has no access to any other.
 */
@Injectable()
export class DemoService {
  private building?: Promise<MemberRow>;

  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly simulated: SimulatedClass,
  ) {}

  /**
   * A visitor can create the demo only on a server that nobody has used yet. The administrator
   * always can.
   */
  async describe(principal: Principal | undefined): Promise<Demo> {
    const exists = (await this.database.course.count({ where: { isDemo: true } })) > 0;
    if (exists || principal?.role === 'administrator') return { available: true, exists };
    // An empty audit log means an unused server: creating a course or an account adds an entry, and
    // so does removing the demo.
    const isUsed = (await this.database.auditEntry.findFirst({ select: { id: true } })) !== null;
    return { available: !isUsed, exists };
  }

  /**
   * Each visitor who enters as a student becomes a new member. All instructors share one member.
   */
  async enter(principal: Principal | undefined, { role }: DemoEntry): Promise<DemoVisit> {
    if (!(await this.describe(principal)).available) throw notFound();
    const instructor = await (this.building ??= this.build().finally(
      () => (this.building = undefined),
    ));
    const { courseId } = instructor;
    const memberId = role === 'instructor' ? instructor.id : await this.addVisitor(courseId);
    const open = await this.database.problemSet.findFirst({
      where: { courseId, status: 'published', title: demoSets().open.set.title },
      select: { id: true },
    });
    const session = await startSession(this.database, { memberId }, { days: SESSION_DAYS });
    return { ...session, courseId, setId: open?.id ?? null };
  }

  async remove(caller: Caller): Promise<void> {
    await this.database.$transaction(async (transaction) => {
      const course = await transaction.course.findFirst({ where: { isDemo: true } });
      if (!course) return;
      await removeCourse(transaction, course.id);
      await this.audit.record(transaction, caller, {
        courseId: null,
        action: 'demo.removed',
        subjectId: course.id,
      });
    });
  }

  /**
   * Builds the demo course unless it exists, and returns its instructor. The instructor is added
   * last, so a course that has one is complete.
   */
  private async build(): Promise<MemberRow> {
    const existing = await this.database.course.findFirst({
      where: { isDemo: true },
      include: { members: { where: { role: 'instructor' } } },
    });
    if (existing?.members[0]) return existing.members[0];
    if (existing && Date.now() - existing.createdAt.getTime() > BUILD_TIMEOUT_MS) {
      await this.database.$transaction((transaction) => removeCourse(transaction, existing.id));
    }
    const { id: courseId } = await this.database.course
      .create({ data: { name: 'Demo: Algorithms', timeZone: 'UTC', isDemo: true } })
      .catch((error: unknown) => {
        if (!isDuplicate(error)) throw error;
        throw new RequestError(
          'unavailable',
          'busy',
          'The demo is being prepared. Try again shortly.',
        );
      });
    await this.simulated.fill(courseId);
    return this.database.member.create({
      data: { courseId, role: 'instructor', name: 'Demo instructor', email: '' },
    });
  }

  private addVisitor(courseId: string): Promise<string> {
    return this.database.$transaction(async (transaction) => {
      await lockRoster(transaction, courseId);
      const student = { courseId, role: 'student' } as const;
      if ((await transaction.member.count({ where: student })) >= MAX_STUDENTS) {
        throw new RequestError(
          'conflict',
          'demo-full',
          'The demo is full. An administrator can make it anew.',
        );
      }
      const visitors = await transaction.member.count({ where: { ...student, email: '' } });
      const data = { ...student, name: `Visitor ${visitors + 1}`, email: '' };
      return (await transaction.member.create({ data })).id;
    });
  }
}
