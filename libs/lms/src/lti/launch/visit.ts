import { startSession } from '#accounts';
import { DAY, type Database, type MemberRow, type Role } from '#platform';
import type { ContextRow } from '../rows.js';
import { staleLaunchError } from './login.service.js';
import type { Launch } from './read-launch.js';

/**
 * Staff sessions are short, so that someone who is removed in an LMS which shares no roster still
 * loses access within a day.
 */
export const SESSION_DAYS: Record<Role, number> = { student: 7, assistant: 1, instructor: 1 };

/** A member's presence through one LMS course. Their sessions and tickets rest on it. */
export interface Visit {
  member: MemberRow;
  platformId: string;
  enrolmentId: string;
  launchedAt: Date;
}

/** Finds the launch's member, if they are still in that LMS course in the launch's role. */
export async function findVisit(
  database: Database,
  { platformId, person }: Launch,
  role: Role,
  { id: contextId }: ContextRow,
): Promise<Visit | undefined> {
  const enrolment = await database.ltiEnrolment.findFirst({
    where: { contextId, role, isActive: true, user: { platformId, sub: person.sub } },
    include: { user: { include: { member: true } } },
  });
  const member = enrolment?.user.member;
  if (!member || !enrolment.launchedAt) return undefined;
  return { member, platformId, enrolmentId: enrolment.id, launchedAt: enrolment.launchedAt };
}

export function sourcesOf({ platformId, enrolmentId }: Visit): string[] {
  return [platformId, enrolmentId];
}

/**
 * Starts a session, and returns a path in the web app with its token after the #. That works without
 * cookies, and browsers do not send that part to servers, so it stays out of logs.
 */
export async function signedInPath(database: Database, visit: Visit, rest = ''): Promise<string> {
  const { id: memberId, courseId, role } = visit.member;
  const { token } = await database.$transaction(async (transaction) => {
    // The locks make a change to any of these rows wait, and then end this session too.
    const found = await transaction.$executeRaw`
      SELECT FROM lti_platforms p, lti_enrolments e, members m
      WHERE p.id = ${visit.platformId} AND p.is_enabled AND e.id = ${visit.enrolmentId} AND e.is_active
        AND m.id = ${memberId} AND m.role::text = ${role}
      FOR SHARE`;
    if (found === 0) throw staleLaunchError();
    const expiresAt = new Date(visit.launchedAt.getTime() + SESSION_DAYS[role] * DAY);
    return startSession(transaction, { memberId }, { sources: sourcesOf(visit), expiresAt });
  });
  return `/courses/${courseId}${rest}#session=${token}`;
}
