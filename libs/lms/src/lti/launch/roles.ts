import type { Role } from '#platform';

const MEMBERSHIP = 'http://purl.imsglobal.org/vocab/lis/v2/membership';
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

/** Sub-roles of Instructor that assist. `TeachingAssistantSection` and its kin begin alike. */
const ASSISTANT_ROLES = ['TeachingAssistant', 'Grader'];

/** A designer may add links in the LMS, but does not become a member of the course here. */
export type LmsRole = Role | 'designer';

/**
 * Chooses a role from an LMS's list. Only roles in the course count, because a student who teaches
 * another course is also an Instructor of the institution. Short names such as "Learner" are
 * accepted, as Moodle's roster uses them. Assistants are tested first, because Canvas lists them as
 * Instructors too.
 */
export function roleOf(roles: readonly string[]): LmsRole | undefined {
  const has = (name: string): boolean =>
    roles.includes(name) || roles.includes(`${MEMBERSHIP}#${name}`);
  if (roles.includes(TEST_USER)) return 'student';
  const hasSubRole = (name: string): boolean =>
    roles.some((role) => role.startsWith(`${MEMBERSHIP}/Instructor#${name}`));
  if (ASSISTANT_ROLES.some((name) => has(name) || hasSubRole(name))) return 'assistant';
  if (has('Instructor')) return 'instructor';
  if (has('Learner')) return 'student';
  return has('ContentDeveloper') ? 'designer' : undefined;
}
