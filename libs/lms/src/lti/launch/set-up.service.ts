import { Injectable } from '@nestjs/common';
import { AuditService, type CourseMember, callerOf } from '#accounts';
import { CourseCopyService, type NewCourse, assertNotArchived } from '#courses';
import {
  Database,
  type Prisma,
  RequestError,
  type Transaction,
  isDuplicate,
  sha256,
} from '#platform';
import { Enroller } from '../roster/enroller.js';
import { StaffCheck } from '../roster/staff-check.js';
import { contextKey, searchForColumns } from './contexts.js';
import type { CourseChoice, LaunchResult } from './launch-result.js';
import type { Launch } from './read-launch.js';

export type SetUpChoice =
  | ({ action: 'create'; copySets: boolean } & NewCourse)
  | { action: 'code'; code: string; isSameTerm: boolean }
  | { action: 'taught'; courseId: string; isSameTerm: boolean };

/** Handles an instructor's first launch from an LMS course, which links it to a course here. */
@Injectable()
export class SetUpService {
  constructor(
    private readonly database: Database,
    private readonly staff: StaffCheck,
    private readonly copies: CourseCopyService,
    private readonly audit: AuditService,
  ) {}

  async offer(launch: Launch, ticket: string): Promise<LaunchResult> {
    const taught = await this.taughtBy(launch);
    const [originalId] = await this.originalsOf(launch);
    const original = taught.find(({ id }) => id === originalId);
    const copy = originalId ? { original } : undefined;
    return { kind: 'set-up', ticket, title: launch.context.title, taught, copy };
  }

  async link(launch: Launch, choice: SetUpChoice): Promise<void> {
    if (launch.role !== 'instructor') throw notLinkedError('Only an instructor can link a course.');
    const originals = await this.originalsOf(launch);
    const taught = (await this.taughtBy(launch)).map(({ id }) => id);
    if (choice.action === 'taught') await this.assertTeaches(launch, choice.courseId, taught);
    let caller: CourseMember;
    try {
      caller = await this.database.$transaction(async (transaction) => {
        const { courseId, memberId } = await this.courseOf(transaction, launch, choice);
        await assertNotArchived(transaction, courseId);
        const isCopy = originals.includes(courseId);
        if (isCopy && choice.action !== 'create' && !choice.isSameTerm) {
          throw notLinkedError(
            'This LMS course was copied from one that is linked to that course. For a new term, create a new course. For another section of the same term, tick the box.',
          );
        }
        return this.createContext(transaction, launch, { courseId, isCopy }, memberId);
      });
    } catch (error) {
      // The LMS course is already linked, by a second click or by a colleague, so there is nothing
      // to do.
      if (isDuplicate(error)) return;
      throw error;
    }
    const [originalId = ''] = originals;
    if (choice.action === 'create' && choice.copySets && taught.includes(originalId)) {
      const from = { caller: { ...caller, courseId: originalId }, courseId: originalId };
      await this.copies.copySets(from, { caller, courseId: caller.courseId });
    }
    await searchForColumns(this.database, { courseId: caller.courseId });
  }

  /** A linked section makes its teachers instructors for good, so the LMS is asked again first. */
  private async assertTeaches(launch: Launch, courseId: string, taught: string[]): Promise<void> {
    if (!taught.includes(courseId)) throw notLinkedError('You do not teach that course.');
    const relinking = { ...staffUserOf(launch), ...relinkingFrom(launch), courseId };
    if ((await this.database.ltiUser.count({ where: relinking })) > 0) return;
    if (await this.staff.stillTeaches({ ...staffUserOf(launch), courseId })) return;
    throw notLinkedError(
      'The LMS does not confirm that you still teach that course. Open Stepmark from it, and make a link code under Settings → LMS.',
    );
  }

  private async courseOf(
    transaction: Transaction,
    { platformId, person }: Launch,
    choice: SetUpChoice,
  ): Promise<{ courseId: string; memberId?: string }> {
    if (choice.action === 'create') {
      const { name, timeZone } = choice;
      return { courseId: (await transaction.course.create({ data: { name, timeZone } })).id };
    }
    if (choice.action === 'taught') return choice;
    const where = { hash: sha256(choice.code.trim().toLowerCase()), expiresAt: { gt: new Date() } };
    const code = await transaction.ltiCode.findFirst({
      where,
      include: { member: { include: { ltiUsers: { where: { platformId } } } } },
    });
    const { member } = code ?? {};
    if (!code?.courseId || (await transaction.ltiCode.deleteMany({ where })).count === 0) {
      throw notLinkedError('This link code is mistyped, used or expired.');
    }
    // The code may have been passed to a colleague. The user is taken to be the member who made it
    // only if their emails match too.
    const isCodeCreator =
      member?.ltiUsers.length === 0 && member.email.toLowerCase() === person.email?.toLowerCase();
    return { courseId: code.courseId, memberId: isCodeCreator ? member.id : undefined };
  }

  private async createContext(
    transaction: Transaction,
    launch: Launch,
    target: { courseId: string; isCopy: boolean },
    memberId?: string,
  ): Promise<CourseMember> {
    const { toolUrl, services, person } = launch;
    const now = new Date();
    const ended = { ...contextKey(launch), endedAt: { not: null } };
    await transaction.ltiContext.deleteMany({ where: ended });
    const context = await transaction.ltiContext.create({
      data: {
        ...contextKey(launch),
        ...target,
        ...services,
        toolUrl,
        title: launch.context.title,
        scopes: services.scopes ?? [],
        launchedAt: now,
        syncAt: services.rosterUrl && now,
      },
    });
    const enroller = await Enroller.open(transaction, this.audit, context);
    const caller = callerOf(await enroller.enrolFromLaunch(person, 'instructor', memberId));
    await this.audit.record(transaction, caller, {
      courseId: target.courseId,
      action: 'lms_section.linked',
      subjectId: context.id,
      details: { section: context.title },
    });
    return caller;
  }

  private taughtBy(launch: Launch): Promise<CourseChoice[]> {
    const member = { role: 'instructor', droppedAt: null } as const;
    const enrolled = { enrolments: { some: { isActive: true, role: 'instructor' } } } as const;
    const user = { ...staffUserOf(launch), member, OR: [enrolled, relinkingFrom(launch)] };
    return this.database.course.findMany({
      where: { ltiUsers: { some: user } },
      select: { id: true, name: true },
      orderBy: { id: 'desc' },
    });
  }

  /**
   * Returns the courses that this one was copied from, or was linked to in its last term, nearest
   * first. A teacher can fake this history, so it must never give access to them.
   */
  private async originalsOf({ platformId, context, named }: Launch): Promise<string[]> {
    const lastTerm = { lmsId: context.id, endedAt: { not: null } };
    const contexts = await this.database.ltiContext.findMany({
      where: { platformId, OR: [{ lmsId: { in: context.history } }, lastTerm] },
    });
    const set =
      named && (await this.database.problemSet.findUnique({ where: { id: named.setId } }));
    const rank = ({ lmsId }: { lmsId: string }): number => context.history.indexOf(lmsId);
    return [...contexts.sort((one, other) => rank(one) - rank(other)), ...(set ? [set] : [])].map(
      ({ courseId }) => courseId,
    );
  }
}

function staffUserOf({ platformId, person }: Launch): {
  platformId: string;
  sub: string;
  isStaff: true;
} {
  return { platformId, sub: person.sub, isStaff: true };
}

/** Matches a user who taught this very LMS course when it was unlinked, if none has replaced it. */
function relinkingFrom({ context }: Launch): Prisma.LtiUserWhereInput {
  return { mayRelink: context.id, course: { ltiContexts: { none: {} } } };
}

function notLinkedError(message: string): RequestError {
  return new RequestError('invalid', 'not-linked', message);
}
