/** What Moodle can match a student by. */
export const IDENTIFIERS = ['email', 'studentNumber', 'login'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];
