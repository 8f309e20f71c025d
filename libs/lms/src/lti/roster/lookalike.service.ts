import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, type Caller } from '#accounts';
import { CourseService, lockRoster } from '#courses';
import { Database, notFound, parseStoredJson } from '#platform';
import { Enroller } from './enroller.js';
import { matchingFields } from './match-person.js';
import { type Person, displayName } from './person.js';
import { mergeMembers } from './merge-members.js';

const detailsSchema = z.object({
  name: z.string(),
  email: z.string().nullable(),
  studentNumber: z.string().nullable(),
});

export const lookalikeSchema = z
  .object({
    id: z.uuid(),
    inLms: detailsSchema,
    onRoster: detailsSchema.extend({ id: z.uuid() }),
    agreeing: z.array(z.enum(['canvasId', 'studentNumber', 'login', 'email', 'name'])),
    hasLaunched: z.boolean().describe('If so, they are on the roster twice until this is settled'),
  })
  .meta({ id: 'LmsLookalike' });
export type Lookalike = z.output<typeof lookalikeSchema>;

/**
 * A lookalike is an LMS user who resembles an existing member, but not closely enough to be matched
 * automatically. An instructor decides whether the two are the same person.
 */
@Injectable()
export class LookalikeService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, courseId: string): Promise<Lookalike[]> {
    await this.courses.get(caller, courseId);
    const users = await this.database.ltiUser.findMany({
      where: { courseId, lookalikeId: { not: null }, enrolments: { some: { isActive: true } } },
      include: { lookalike: true },
      orderBy: { id: 'asc' },
    });
    return users.flatMap(({ id, memberId, lookalike, ...user }) => {
      if (!lookalike) return [];
      const person = parseStoredJson<Person>(user.person);
      const { email = null, studentNumber = null } = person;
      return {
        id,
        inLms: { name: displayName(person), email, studentNumber },
        onRoster: {
          id: lookalike.id,
          name: lookalike.name,
          email: lookalike.email || null,
          studentNumber: lookalike.studentNumber,
        },
        agreeing: matchingFields(person, lookalike),
        hasLaunched: memberId !== null,
      };
    });
  }

  async settle(caller: Caller, courseId: string, id: string, isSame: boolean): Promise<void> {
    await this.courses.get(caller, courseId);
    await this.database.$transaction(async (transaction) => {
      await lockRoster(transaction, courseId);
      const user = await transaction.ltiUser.findFirst({
        where: { id, courseId },
        include: { member: true, lookalike: true, enrolments: { include: { context: true } } },
      });
      const context = user?.enrolments[0]?.context;
      if (!user?.lookalike || !context) throw notFound();
      await transaction.ltiUser.update({ where: { id }, data: { lookalikeId: null } });
      if (isSame) await mergeMembers(transaction, user, user.member, user.lookalike);
      else if (!user.member)
        await (await Enroller.open(transaction, this.audit, context)).addMember(user);
      await this.audit.record(transaction, caller, {
        courseId,
        action: isSame ? 'member.matched' : 'member.told_apart',
        subjectId: user.lookalike.id,
        details: {
          member: user.lookalike.name,
          lmsUser: displayName(parseStoredJson(user.person)),
        },
      });
    });
  }
}
