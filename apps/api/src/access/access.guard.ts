import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { Authenticator, type Caller, type Principal } from '#accounts';
import { CourseService, findSet, findVariant } from '#courses';
import { SubmissionService } from '#grading';
import { Database, RequestError, notFound } from '#platform';
import { ACCESS, type Access } from './audience.js';

type Ids = Record<string, string>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const POSITION = /^[1-9]\d{0,3}$/;

/**
 * Checks the caller's role. Which rows they may reach is part of each service's queries. A route
 * inside a course names it by one of `courseId`, `setId`, `variantId` and `submissionId`.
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
    const request = context.switchToHttp().getRequest<FastifyRequest<{ Params: Ids }>>();
    const { method, params } = request;
    normaliseIds(params);
    if (access?.allow === 'public') return true;
    if (!access || !request.principal) throw notFound();

    const principal = (request.principal = await this.enter(request.principal, params));
    if (access.allow.includes(principal.role)) {
      if (access.notInDemo) await this.assertNotDemo(principal, params);
      return true;
    }
    // 403 is for changing what one can see. Everything else does not admit that it exists.
    if (method === 'GET' || method === 'HEAD') throw notFound();
    if (principal.role !== 'account') await this.assertVisible(principal, params);
    throw new RequestError(
      'forbidden',
      'forbidden',
      `This needs the role ${access.allow.join(' or ')}; yours is ${principal.role}.`,
    );
  }

  /** Inside a course, an account is its member there. Others are spared the look-up. */
  private async enter(principal: Principal, ids: Ids): Promise<Principal> {
    const courseId = principal.role === 'account' ? await this.courseNamed(ids) : ids.courseId;
    return courseId === undefined ? principal : this.authenticator.enter(principal, courseId);
  }

  private async courseNamed({
    courseId,
    setId,
    variantId,
    submissionId,
  }: Ids): Promise<string | undefined> {
    if (courseId !== undefined || (setId ?? variantId ?? submissionId) === undefined)
      return courseId;
    const variant = variantId ? { id: variantId } : { submissions: { some: { id: submissionId } } };
    const where = setId ? { id: setId } : { problems: { some: { variants: { some: variant } } } };
    const set = await this.database.problemSet.findFirst({ where, select: { courseId: true } });
    if (!set) throw notFound();
    return set.courseId;
  }

  private async assertNotDemo(principal: Principal, ids: Ids): Promise<void> {
    const courseId = 'courseId' in principal ? principal.courseId : await this.courseNamed(ids);
    if (courseId !== undefined) await this.courses.assertNotDemo(courseId);
  }

  private async assertVisible(
    caller: Caller,
    { setId, variantId, submissionId }: Ids,
  ): Promise<void> {
    if (setId) await findSet(this.database, caller, setId);
    if (variantId) await findVariant(this.database, caller, variantId);
    if (submissionId) await this.submissions.get(caller, submissionId);
  }
}

/** Every path parameter is an id or a problem's position, and what cannot be one names nothing. */
function normaliseIds(ids: Ids): void {
  for (const [name, given] of Object.entries(ids)) {
    const id = given.toLowerCase();
    if (!(name === 'position' ? POSITION : UUID).test(id)) throw notFound();
    ids[name] = id;
  }
}
