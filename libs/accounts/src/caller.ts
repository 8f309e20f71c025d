import { type MemberRow, type Role, notFound } from '#platform';

interface Named {
  /** For the audit log. */
  name: string;
}

export interface Administrator extends Named {
  role: 'administrator';
  /** Unset for the administrator token, which belongs to nobody. */
  accountId?: string;
}

/** Someone who holds one role in one course, and nothing anywhere else. */
export interface CourseMember extends Named {
  role: Role;
  memberId: string;
  courseId: string;
  /** Set if they came in through their account, and so may have other courses. */
  accountId?: string;
}

/** Someone on the staff, outside any course. Inside one they are its `CourseMember`. */
export interface AccountHolder extends Named {
  role: 'account';
  accountId: string;
  mayCreateCourses: boolean;
}

/** Who is asking about something in a course. */
export type Caller = Administrator | CourseMember;

/** Whom a token or a session stands for. */
export type Principal = Caller | AccountHolder;

export function callerOf({ id, courseId, role, name }: MemberRow): CourseMember {
  return { memberId: id, courseId, role, name };
}

export function isStudent(caller: Principal): caller is CourseMember & { role: 'student' } {
  return caller.role === 'student';
}

export function isMember(principal: Principal): principal is CourseMember {
  return 'memberId' in principal;
}

/** The one course that the caller is confined to. The administrator is confined to none. */
export function courseOf(caller: Caller): string | undefined {
  return caller.role === 'administrator' ? undefined : caller.courseId;
}

/** The one student whose work the caller is confined to. Staff are confined to none. */
export function studentOf(caller: Caller): string | undefined {
  return isStudent(caller) ? caller.memberId : undefined;
}

export function assertInCourse(caller: Caller, courseId: string): void {
  if (caller.role !== 'administrator' && caller.courseId !== courseId) throw notFound();
}
