import { type MemberRow, type Transaction, notFound } from '#platform';
import { type Caller, assertInCourse } from './caller.js';

export async function findMember(
  database: Transaction,
  caller: Caller,
  courseId: string,
  id: string,
): Promise<MemberRow> {
  assertInCourse(caller, courseId);
  const member = await database.member.findFirst({ where: { id, courseId } });
  if (!member) throw notFound();
  return member;
}
