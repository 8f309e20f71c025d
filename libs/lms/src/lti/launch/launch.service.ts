import { Injectable } from '@nestjs/common';
import { AuditService, callerOf } from '#accounts';
import { assertNotArchived, isArchived, pointsPossible } from '#courses';
import { Database, RequestError, type Role, notFound } from '#platform';
import { followDates } from '../dates/follow-dates.js';
import { mustWaitForNewTerm } from '../passback/course-reset.js';
import { Enroller, isUpToDate } from '../roster/enroller.js';
import type { Person } from '../roster/person.js';
import { StaffCheck } from '../roster/staff-check.js';
import type { ContextRow } from '../rows.js';
import { bindAssignment, chooseSet } from './bind-assignment.js';
import { contextKey, findContext, searchForColumns } from './contexts.js';
import { DeepLinker } from './deep-linker.js';
import type { LaunchResult } from './launch-result.js';
import { staleLaunchError } from './login.service.js';
import type { Launch } from './read-launch.js';
import { SetUpService } from './set-up.service.js';
import { Tickets } from './tickets.js';
import { type Visit, findVisit, signedInPath, sourcesOf } from './visit.js';

/**
 * Decides where a launch leads. The caller must have verified the launch and the browser's proof.
 */
@Injectable()
export class LaunchService {
  constructor(
    private readonly database: Database,
    private readonly tickets: Tickets,
    private readonly setUp: SetUpService,
    private readonly staff: StaffCheck,
    private readonly deepLinker: DeepLinker,
    private readonly audit: AuditService,
  ) {}

  /** Handles a launch that the LMS has just made. Only this enrols someone or sets their role. */
  async arrive(launch: Launch): Promise<LaunchResult> {
    const context = await findContext(this.database, launch);
    if (context && (await mustWaitForNewTerm(this.database, context, launch))) {
      return { kind: 'wait', for: 'course' };
    }
    if (context) await this.enrol(launch, context);
    else if (launch.role !== 'instructor') await this.tickets.endUnenrolled(launch);
    return this.resolve(launch, context);
  }

  /** Goes on with an earlier launch, with the rights that its user has now. */
  async resume(launch: Launch, ticket: string): Promise<LaunchResult> {
    return this.resolve(launch, await this.linkedContext(launch), ticket);
  }

  private async resolve(
    launch: Launch,
    context: ContextRow | null,
    ticket?: string,
  ): Promise<LaunchResult> {
    if (!context) {
      return launch.role === 'instructor'
        ? this.setUp.offer(launch, ticket ?? (await this.tickets.issue(launch)))
        : { kind: 'wait', for: 'course' };
    }
    const visit = await this.visitOf(launch, context);
    if (launch.deepLinking || !visit) return this.offerSets(launch, context, visit, ticket);

    const { member } = visit;
    const { setId, assignment } = await this.database.$transaction((transaction) =>
      bindAssignment(transaction, context, launch),
    );
    if (assignment && !setId) {
      if (member.role !== 'instructor') return { kind: 'wait', for: 'set' };
      return this.offerSets(launch, context, visit, ticket, assignment.title);
    }
    if (setId && member.role === 'student') {
      const where = { id: setId, status: 'published' } as const;
      if ((await this.database.problemSet.count({ where })) === 0) {
        return { kind: 'wait', for: 'publishing' };
      }
      const followsDates =
        context.followsDates && !(await isArchived(this.database, context.courseId));
      if (assignment && followsDates && launch.dates)
        await followDates(this.database, { setId, studentId: member.id }, context.id, launch.dates);
    }
    return {
      kind: 'enter',
      path: await signedInPath(this.database, visit, setId ? `/sets/${setId}` : ''),
    };
  }

  /** Handles the form on which staff choose sets. In deep linking, choosing none cancels it. */
  async choose(launch: Launch, ticket: string, setIds: string[]): Promise<LaunchResult> {
    const context = await this.linkedContext(launch);
    if (!context) throw notFound();
    await assertNotArchived(this.database, context.courseId);
    const member = (await this.visitOf(launch, context))?.member;
    const sets = await this.database.problemSet.findMany({
      where: { id: { in: setIds }, courseId: context.courseId },
      include: { problems: true },
      orderBy: { id: 'asc' },
    });
    if (sets.length < new Set(setIds).size) throw notFound();
    if (launch.deepLinking)
      return this.deepLinker.respond(launch, launch.deepLinking, context, sets);

    const [set] = sets;
    if (!set || member?.role !== 'instructor') return this.resolve(launch, context, ticket);
    await this.database.$transaction(async (transaction) => {
      const { assignment } = await bindAssignment(transaction, context, launch);
      if (!assignment) throw notFound();
      await chooseSet(transaction, assignment, context.courseId, set.id);
      await this.audit.record(transaction, callerOf(member), {
        courseId: context.courseId,
        action: 'lms_assignment.linked',
        subjectId: set.id,
        details: { set: set.title, assignment: assignment.title, section: context.title },
      });
    });
    await searchForColumns(this.database, { id: context.id });
    return this.resolve(launch, context, ticket);
  }

  private linkedContext(launch: Launch): Promise<ContextRow | null> {
    return this.database.ltiContext.findFirst({ where: { ...contextKey(launch), endedAt: null } });
  }

  /** Undefined for a designer, who is no member. */
  private async visitOf(launch: Launch, context: ContextRow): Promise<Visit | undefined> {
    if (launch.role === 'designer') return undefined;
    const visit = await findVisit(this.database, launch, launch.role, context);
    if (!visit) throw staleLaunchError();
    if (!visit.member.droppedAt) return visit;
    const message =
      'An instructor has dropped you from this course in Stepmark. Ask them to restore you.';
    throw new RequestError('forbidden', 'dropped', message);
  }

  private async enrol({ person, role }: Launch, context: ContextRow): Promise<void> {
    if (role === 'student' || role === 'designer')
      await this.staff.withdrawIfDemoted(context, person.sub);
    if (role === 'designer' || (await this.noteIfUnchanged(person, role, context))) return;
    // An archived course takes nobody new, but its members may still come and read it.
    const { platformId, courseId } = context;
    const where = {
      platformId,
      courseId,
      sub: person.sub,
      isStaff: role !== 'student',
      memberId: { not: null },
    };
    if ((await this.database.ltiUser.count({ where })) === 0)
      await assertNotArchived(this.database, courseId);
    await this.database.$transaction(async (transaction) =>
      (await Enroller.open(transaction, this.audit, context)).enrolFromLaunch(person, role),
    );
  }

  /**
   * Notes the launch, and returns true, if the user is already enrolled and nothing about them has
   * changed. This is true of most launches, which then need not wait for the lock on the roster.
   */
  private async noteIfUnchanged(person: Person, role: Role, context: ContextRow): Promise<boolean> {
    const { platformId, courseId, id: contextId } = context;
    const user = await this.database.ltiUser.findFirst({
      where: { platformId, courseId, sub: person.sub, role },
      include: { member: true },
    });
    if (user?.member?.role !== role || !isUpToDate(user, person, role)) return false;
    const { count } = await this.database.ltiEnrolment.updateMany({
      where: { userId: user.id, contextId, role, isActive: true },
      data: { launchedAt: new Date() },
    });
    return count > 0;
  }

  private async offerSets(
    launch: Launch,
    { courseId }: ContextRow,
    visit: Visit | undefined,
    ticket: string | undefined,
    linkTitle?: string,
  ): Promise<LaunchResult> {
    const { name, problemSets } = await this.database.course.findUniqueOrThrow({
      where: { id: courseId },
      include: { problemSets: { include: { problems: true }, orderBy: { id: 'asc' } } },
    });
    const sources = visit && [...sourcesOf(visit), visit.member.id];
    return {
      kind: 'choose',
      courseName: name,
      linkTitle,
      ticket: ticket ?? (await this.tickets.issue(launch, { sources })),
      multiple: launch.deepLinking?.multiple ?? false,
      path: visit && (await signedInPath(this.database, visit)),
      sets: problemSets.map(({ id, title, status, isPractice, problems }) => ({
        id,
        title,
        isPractice,
        isPublished: status === 'published',
        points: pointsPossible(problems),
      })),
    };
  }
}
