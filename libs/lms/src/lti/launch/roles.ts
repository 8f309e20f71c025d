import type { Role } from '#platform';

const MEMBERSHIP = 'http://purl.imsglobal.org/vocab/lis/v2/membership';
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

/** A designer may add links in the LMS, and has no place in the course here. */
export type LmsRole = Role | 'designer';

/**
 * Only roles in the course count: a student who teaches elsewhere is an Instructor of the
 * institution. Moodle's roster gives short names. A Canvas assistant is an Instructor as well.
 */
export function roleOf(roles: readonly string[]): LmsRole | undefined {
  const has = (name: string): boolean =>
    roles.includes(name) || roles.includes(`${MEMBERSHIP}#${name}`);
  if (roles.includes(TEST_USER)) return 'student';
  const assistant = `${MEMBERSHIP}/Instructor#TeachingAssistant`;
  if (has('TeachingAssistant') || roles.some((role) => role.startsWith(assistant))) {
    return 'assistant';
  }
  if (has('Instructor')) return 'instructor';
  if (has('Learner')) return 'student';
  return has('ContentDeveloper') ? 'designer' : undefined;
}
