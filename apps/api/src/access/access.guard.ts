import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { Authenticator, type Caller, type Principal, spansCourses } from '#accounts';
import { CourseService, archivedError, findSet, findVariant, isArchived } from '#courses';
import { SubmissionService } from '#grading';
import { Database, RequestError, notFound } from '#platform';
import { ACCESS, type Access } from './allowed-roles.js';

type PathParams = Record<string, string>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const POSITION = /^[1-9]\d{0,3}$/;

/**
 * Checks that the caller has a role that the route allows. It does not decide which rows they may
 * see: each service does that in its own queries.
 *
 * A route inside a course identifies the course by one of the path parameters `courseId`, `setId`,
 * `variantId` and `submissionId`.
 */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly database: Database,
    private readonly authenticator: Authenticator,
    private readonly courses: CourseService,
    private readonly submissions: SubmissionService,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler());
    const request = context.switchToHttp().getRequest<FastifyRequest<{ Params: PathParams }>>();
    const { method, params } = request;
    normaliseIds(params);
    if (access?.allow === 'public') return true;
    if (!access || !request.principal) throw notFound();

    const isReading = method === 'GET' || method === 'HEAD';
    const principal = (request.principal = await this.resolveInCourse(request.principal, params));
    if (await this.isAllowed(principal, access.allow)) {
      if (access.notInDemo) await this.assertNotDemo(principal, params);
      if (!isReading && !access.inArchive) await this.assertNotArchived(principal, params);
      return true;
    }
    // Answer 403 only to someone who tries to change a thing that they can see. Everyone else gets
    // 404, so that they cannot learn whether the thing exists.
    if (isReading) throw notFound();
    if (!spansCourses(principal)) await this.assertVisible(principal, params);
    throw new RequestError(
      'forbidden',
      'forbidden',
      `This needs the role ${access.allow.join(' or ')}; yours is ${principal.role}.`,
    );
  }

  /** On a route for any staff, an account whose memberships have all ended is staff no longer. */
  private async isAllowed(
    principal: Principal,
    allow: readonly Principal['role'][],
  ): Promise<boolean> {
    if (!allow.includes(principal.role)) return false;
    const isForStaff = allow.includes('assistant') && !allow.includes('student');
    return principal.role !== 'account' || !isForStaff || this.authenticator.isStaff(principal);
  }

  /**
   * Replaces an account or an address by its membership of the route's course, which gives it a role
   * there. Only they need the query that finds the course: a member's token already belongs to one.
   */
  private async resolveInCourse(principal: Principal, ids: PathParams): Promise<Principal> {
    // With one course there is nothing to look up, which saves a query for each answer.
    const [only, second] = principal.role === 'address' ? principal.students : [];
    if (only && !second && (ids.setId ?? ids.variantId ?? ids.submissionId) && !ids.courseId)
      return this.authenticator.callerInCourse(principal, only.courseId);
    const courseId = spansCourses(principal) ? await this.courseIdOfRoute(ids) : ids.courseId;
    return courseId === undefined
      ? principal
      : this.authenticator.callerInCourse(principal, courseId);
  }

  private async courseIdOfRoute({
    courseId,
    setId,
    variantId,
    submissionId,
  }: PathParams): Promise<string | undefined> {
    if (courseId !== undefined || (setId ?? variantId ?? submissionId) === undefined)
      return courseId;
    const variant = variantId ? { id: variantId } : { submissions: { some: { id: submissionId } } };
    const where = setId ? { id: setId } : { problems: { some: { variants: { some: variant } } } };
    const set = await this.database.problemSet.findFirst({ where, select: { courseId: true } });
    if (!set) throw notFound();
    return set.courseId;
  }

  private async assertNotDemo(principal: Principal, ids: PathParams): Promise<void> {
    const courseId = 'courseId' in principal ? principal.courseId : await this.courseIdOfRoute(ids);
    if (courseId !== undefined) await this.courses.assertNotDemo(courseId);
  }

  private async assertNotArchived(principal: Principal, ids: PathParams): Promise<void> {
    const isInCourse =
      (ids.courseId ?? ids.setId ?? ids.variantId ?? ids.submissionId) !== undefined;
    if (!isInCourse || spansCourses(principal)) return;
    const courseId = 'courseId' in principal ? principal.courseId : await this.courseIdOfRoute(ids);
    if (courseId === undefined || !(await isArchived(this.database, courseId))) return;
    await this.assertVisible(principal, ids);
    throw archivedError();
  }

  private async assertVisible(
    caller: Caller,
    { setId, variantId, submissionId }: PathParams,
  ): Promise<void> {
    if (setId) await findSet(this.database, caller, setId);
    if (variantId) await findVariant(this.database, caller, variantId);
    if (submissionId) await this.submissions.get(caller, submissionId);
  }
}

/**
 * Puts the path parameters in lower case. Each is a UUID or a problem's position, so any other text
 * is answered with 404 before it reaches a query.
 */
function normaliseIds(ids: PathParams): void {
  for (const [name, given] of Object.entries(ids)) {
    const id = given.toLowerCase();
    if (!(name === 'position' ? POSITION : UUID).test(id)) throw notFound();
    ids[name] = id;
  }
}
