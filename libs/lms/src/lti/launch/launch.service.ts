import { Injectable } from '@nestjs/common';
import { AuditService, callerOf, startSession } from '#accounts';
import { pointsPossible } from '#courses';
import { Database, type MemberRow, RequestError, type Role, notFound } from '#platform';
import { Enroller, isUpToDate } from '../roster/enroller.js';
import type { Person } from '../roster/person.js';
import type { ContextRow } from '../rows.js';
import { bindAssignment, chooseSet } from './bind-assignment.js';
import { findContext } from './contexts.js';
import { DeepLinker } from './deep-linker.js';
import type { LaunchResult } from './launch-result.js';
import type { Launch } from './read-launch.js';
import { SetUpService } from './set-up.service.js';
import { Tickets } from './tickets.js';

/**
 * Staff sessions are short, so that someone who is removed in the LMS loses access within a day.
 */
const SESSION_DAYS: Record<Role, number> = { student: 7, assistant: 1, instructor: 1 };

/**
 * Decides where a launch leads. The caller must have verified the launch and the browser's proof.
 */
@Injectable()
export class LaunchService {
  constructor(
    private readonly database: Database,
    private readonly tickets: Tickets,
    private readonly setUp: SetUpService,
    private readonly deepLinker: DeepLinker,
    private readonly audit: AuditService,
  ) {}

  async resolve(launch: Launch): Promise<LaunchResult> {
    const context = await findContext(this.database, launch);
    if (!context) {
      return launch.role === 'instructor'
        ? this.setUp.offer(launch)
        : { kind: 'wait', for: 'course' };
    }
    const member = await this.enrol(launch, context);
    if (launch.deepLinking || !member) return this.offerSets(launch, context, member);

    const { setId, assignment } = await this.database.$transaction((transaction) =>
      bindAssignment(transaction, context, launch),
    );
    if (assignment && !setId) {
      if (member.role !== 'instructor') return { kind: 'wait', for: 'set' };
      return this.offerSets(launch, context, member, assignment.title);
    }
    if (setId && member.role === 'student') {
      const where = { id: setId, status: 'published' } as const;
      if ((await this.database.problemSet.count({ where })) === 0) {
        return { kind: 'wait', for: 'publishing' };
      }
    }
    return { kind: 'enter', path: await this.signedInPath(member, setId ? `/sets/${setId}` : '') };
  }

  /** Handles the form on which staff choose sets. In deep linking, choosing none cancels it. */
  async choose(launch: Launch, setIds: string[]): Promise<LaunchResult> {
    const context = await findContext(this.database, launch);
    if (!context) throw notFound();
    const member = await this.enrol(launch, context);
    const sets = await this.database.problemSet.findMany({
      where: { id: { in: setIds }, courseId: context.courseId },
      include: { problems: true },
      orderBy: { id: 'asc' },
    });
    if (sets.length < new Set(setIds).size) throw notFound();
    if (launch.deepLinking)
      return this.deepLinker.respond(launch, launch.deepLinking, context, sets);

    const [set] = sets;
    if (!set || member?.role !== 'instructor') return this.resolve(launch);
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
    return this.resolve(launch);
  }

  private async enrol(
    { person, role }: Launch,
    context: ContextRow,
  ): Promise<MemberRow | undefined> {
    if (role === 'designer') return undefined;
    const member =
      (await this.findUnchangedMember(person, role, context)) ??
      (await this.database.$transaction(async (transaction) =>
        (await Enroller.open(transaction, this.audit, context)).enrolFromLaunch(person, role),
      ));
    if (!member.droppedAt) return member;
    const message =
      'An instructor has dropped you from this course in Stepmark. Ask them to restore you.';
    throw new RequestError('forbidden', 'dropped', message);
  }

  /**
   * Returns the member if they are already enrolled and nothing about them has changed. This is
   * true of most launches, which then need not wait for the lock on the roster.
   */
  private async findUnchangedMember(
    person: Person,
    role: Role,
    context: ContextRow,
  ): Promise<MemberRow | undefined> {
    const { platformId, courseId, id: contextId } = context;
    const user = await this.database.ltiUser.findFirst({
      where: { platformId, courseId, sub: person.sub, role },
      include: { member: true },
    });
    if (user?.member?.role !== role || !isUpToDate(user, person, role)) return undefined;
    const { count } = await this.database.ltiEnrolment.updateMany({
      where: { userId: user.id, contextId, isActive: true },
      data: { launchedAt: new Date() },
    });
    return count > 0 ? user.member : undefined;
  }

  private async offerSets(
    launch: Launch,
    { courseId }: ContextRow,
    member: MemberRow | undefined,
    linkTitle?: string,
  ): Promise<LaunchResult> {
    const { name, problemSets } = await this.database.course.findUniqueOrThrow({
      where: { id: courseId },
      include: { problemSets: { include: { problems: true }, orderBy: { id: 'asc' } } },
    });
    return {
      kind: 'choose',
      courseName: name,
      linkTitle,
      ticket: await this.tickets.issue(launch),
      multiple: launch.deepLinking?.multiple ?? false,
      path: member && (await this.signedInPath(member, '')),
      sets: problemSets.map(({ id, title, status, isPractice, problems }) => ({
        id,
        title,
        isPractice,
        isPublished: status === 'published',
        points: pointsPossible(problems),
      })),
    };
  }

  /**
   * Starts a session, and returns a path in the web app with its token after the #. That works
   * without cookies, and browsers do not send that part to servers, so it stays out of logs.
   */
  private async signedInPath({ id, courseId, role }: MemberRow, rest: string): Promise<string> {
    const { token } = await startSession(this.database, { memberId: id }, SESSION_DAYS[role]);
    return `/courses/${courseId}${rest}#session=${token}`;
  }
}
