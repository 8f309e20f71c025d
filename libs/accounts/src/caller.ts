import { type MemberRow, Role, notFound } from '#platform';

/** Stands for whoever holds the administrator token, which belongs to no account. */
export const OPERATOR = 'operator';

interface Named {
  /** The name to record in the audit log. */
  name: string;
  /** The session or API token that the request came with. Unset for the operator's tokens. */
  tokenId?: string;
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
  /** Set if they signed in with an account, in which case they may be in other courses too. */
  accountId?: string;
}

/**
 * A signed-in member of staff, on a route outside any course. On a route inside a course, the
 * access guard replaces this by their `CourseMember` there.
 */
export interface AccountHolder extends Named {
  role: 'account';
  accountId: string;
  mayCreateCourses: boolean;
  /** After a campus sign-in: the courses in which the same address is a student's. */
  students?: CourseMember[];
}

/**
 * A student who has proven their address, on a route outside any course. Inside one, the access
 * guard replaces this by one of `students`, which is never empty.
 */
export interface AddressHolder extends Named {
  role: 'address';
  email: string;
  students: CourseMember[];
  accountId?: undefined;
}

/** Someone who makes a request inside a course, and so has a role there. */
export type Caller = Administrator | CourseMember;

/** Anyone that a token or a session can belong to, whether or not a course is known yet. */
export type Principal = Caller | AccountHolder | AddressHolder;

/** Whether the principal's role depends on the course, and so is still to be looked up. */
export function spansCourses(principal: Principal): principal is AccountHolder | AddressHolder {
  return principal.role === 'account' || principal.role === 'address';
}

export function callerOf({ id, courseId, role, name }: MemberRow): CourseMember {
  return { memberId: id, courseId, role, name };
}

/** The role that may do less. */
export function lowerRole(one: Role, other: Role): Role {
  return Object.values(Role).find((role) => role === one || role === other) ?? one;
}

export function isStudent(caller: Principal): caller is CourseMember & { role: 'student' } {
  return caller.role === 'student';
}

export function isMember(principal: Principal): principal is CourseMember {
  return 'memberId' in principal;
}

/**
 * Names the person behind a request, over all their tokens, sessions and courses. Limits and turns
 * are counted under this name.
 */
export function personOf(principal: Principal): string {
  if (principal.role === 'address') return principal.email;
  return principal.accountId ?? (isMember(principal) ? principal.memberId : OPERATOR);
}

/**
 * The course that queries must be limited to for this caller. Undefined for the administrator, who
 * sees all.
 */
export function courseOf(caller: Caller): string | undefined {
  return caller.role === 'administrator' ? undefined : caller.courseId;
}

/**
 * The student that queries must be limited to for this caller. Undefined for staff, who see all.
 */
export function studentOf(caller: Caller): string | undefined {
  return isStudent(caller) ? caller.memberId : undefined;
}

export function assertInCourse(caller: Caller, courseId: string): void {
  if (caller.role !== 'administrator' && caller.courseId !== courseId) throw notFound();
}
