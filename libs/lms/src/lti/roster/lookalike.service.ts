import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, type Caller } from '#accounts';
import { CourseService, applyTerms, lockRoster, lockSet } from '#courses';
import {
  Database,
  type MemberRow,
  Refusal,
  type Transaction,
  notFound,
  readDocument,
} from '#platform';
import { noteGradesOf } from '../passback/queue-scores.js';
import type { UserRow } from '../rows.js';
import { Enroller } from './enroller.js';
import { agreement } from './match-person.js';
import { type Person, shownName } from './person.js';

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

/** Users of an LMS who resemble someone who was on the roster already. An instructor decides. */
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
      const person = readDocument<Person>(user.person);
      const { email = null, studentNumber = null } = person;
      return {
        id,
        inLms: { name: shownName(person), email, studentNumber },
        onRoster: {
          ...{ id: lookalike.id, name: lookalike.name, email: lookalike.email || null },
          studentNumber: lookalike.studentNumber,
        },
        agreeing: agreement(person, lookalike),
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
      if (isSame) await unite(transaction, user, user.member, user.lookalike);
      else if (!user.member)
        await (await Enroller.open(transaction, this.audit, context)).addMember(user);
      await this.audit.record(transaction, caller, {
        ...{ courseId, action: isSame ? 'member.matched' : 'member.told_apart' },
        subjectId: user.lookalike.id,
        details: { member: user.lookalike.name, lmsUser: shownName(readDocument(user.person)) },
      });
    });
  }
}

/** Of two members, the one with work is kept. If neither has any, a student keeps the problems they have seen. */
async function unite(
  transaction: Transaction,
  { id, platformId, isStaff }: UserRow,
  launched: MemberRow | null,
  listed: MemberRow,
): Promise<void> {
  const isTaken = await transaction.ltiUser.count({ where: { platformId, memberId: listed.id } });
  if (isTaken || (listed.role !== 'student') !== isStaff) {
    throw new Refusal(
      'conflict',
      'not-matchable',
      `${listed.name} is another user in the LMS, or has another role.`,
    );
  }
  let kept = listed;
  if (launched) {
    const keepsListed = isStaff || (await hasWork(transaction, listed));
    if (keepsListed && (await hasWork(transaction, launched))) {
      throw new Refusal(
        'conflict',
        'both-have-work',
        `${listed.name} has handed in work under both entries. Override the scores of the one from the LMS, drop the other, and mark them as different.`,
      );
    }
    kept = keepsListed ? listed : launched;
    await absorb(transaction, kept, keepsListed ? launched : listed);
  }
  await transaction.member.update({ where: { id: kept.id }, data: { droppedAt: null } });
  await transaction.ltiUser.update({ where: { id }, data: { memberId: kept.id } });
  await transaction.ltiScore.deleteMany({ where: { enrolment: { userId: id } } });
  await noteGradesOf(transaction, kept.id);
}

/** The lock makes an answer that is being stored finish first. */
async function hasWork(transaction: Transaction, { id }: MemberRow): Promise<boolean> {
  const variants = await transaction.$queryRaw<{ isWorked: boolean }[]>`
    SELECT v.score IS NOT NULL OR v.attempts > 0 AS "isWorked"
    FROM variants v JOIN set_problems p ON p.id = v.set_problem_id
    JOIN problem_sets s ON s.id = p.set_id
    WHERE v.student_id = ${id} AND NOT s.is_practice FOR SHARE OF v`;
  return variants.some(({ isWorked }) => isWorked);
}

async function absorb(transaction: Transaction, kept: MemberRow, spare: MemberRow): Promise<void> {
  const blank = { email: '', studentNumber: null, login: null, canvasId: null };
  await transaction.member.update({
    where: { id: spare.id },
    data: { ...blank, name: `${spare.name} (duplicate)`, droppedAt: new Date() },
  });
  // The roster's details come first.
  const [first, second] = kept.id < spare.id ? [kept, spare] : [spare, kept];
  await transaction.member.update({
    where: { id: kept.id },
    data: {
      email: first.email || second.email,
      studentNumber: first.studentNumber ?? second.studentNumber,
      login: first.login ?? second.login,
      canvasId: first.canvasId ?? second.canvasId,
      section: first.section ?? second.section,
    },
  });
  const move = { where: { memberId: spare.id }, data: { memberId: kept.id } };
  await transaction.ltiUser.updateMany(move);
  if (kept.role === spare.role) {
    await transaction.token.updateMany(move);
    await transaction.link.updateMany(move);
  }
  const extensions = await transaction.extension.findMany({
    where: { studentId: spare.id },
    orderBy: { setId: 'asc' },
  });
  for (const extension of extensions) {
    const set = await lockSet(transaction, extension.setId);
    const data = { ...extension, studentId: kept.id };
    await transaction.extension.createMany({ data, skipDuplicates: true });
    if (set) await applyTerms(transaction, set, [kept.id]);
  }
}
