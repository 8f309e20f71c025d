import * as z from 'zod';
import { emailSchema, parseStoredJson } from '#platform';
import { ifValid, textIfValid, oneLine } from '../lenient-schemas.js';

/**
 * What an LMS tells us about a user. Its privacy settings may hide everything but `sub`, the user's
 * id.
 */
export interface Person {
  sub: string;
  name?: string;
  email?: string;
  studentNumber?: string;
  login?: string;
  canvasId?: string;
}

/** The claims that have the same names in a launch and in a roster. */
export const personClaims = {
  name: textIfValid,
  given_name: textIfValid,
  family_name: textIfValid,
  email: ifValid(emailSchema),
};

export function nameIn(claims: z.output<z.ZodObject<typeof personClaims>>): string | undefined {
  const parts = oneLine(`${claims.given_name ?? ''} ${claims.family_name ?? ''}`);
  return claims.name ?? (parts || undefined);
}

export function displayName({ name, email, sub }: Person): string {
  return name ?? email ?? `LMS user ${sub.slice(0, 12)}`;
}

/**
 * Merges what the LMS says now into the stored JSON. Missing details keep their stored values,
 * because a roster gives fewer of them than a launch does.
 */
export function updatedPerson(stored: string, given: Person): string {
  const provided = Object.entries(given).filter(([, value]) => value !== undefined);
  return JSON.stringify({ ...parseStoredJson<Person>(stored), ...Object.fromEntries(provided) });
}
