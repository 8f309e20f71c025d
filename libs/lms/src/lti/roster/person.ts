import * as z from 'zod';
import { emailSchema, readDocument } from '#platform';
import { maybe, maybeText, oneLine } from '../lenient.js';

/** What an LMS says of a user. Its privacy settings may leave only `sub`. */
export interface Person {
  sub: string;
  name?: string;
  email?: string;
  studentNumber?: string;
  login?: string;
  canvasId?: string;
}

/** Launches and rosters give these under the same names. */
export const personClaims = {
  name: maybeText,
  given_name: maybeText,
  family_name: maybeText,
  email: maybe(emailSchema),
};

export function nameIn(claims: z.output<z.ZodObject<typeof personClaims>>): string | undefined {
  const parts = oneLine(`${claims.given_name ?? ''} ${claims.family_name ?? ''}`);
  return claims.name ?? (parts || undefined);
}

export function shownName({ name, email, sub }: Person): string {
  return name ?? email ?? `LMS user ${sub.slice(0, 12)}`;
}

/** A stored person with what the LMS says now. A roster leaves out some of what a launch gives. */
export function updatedPerson(stored: string, given: Person): string {
  const said = Object.entries(given).filter(([, value]) => value !== undefined);
  return JSON.stringify({ ...readDocument<Person>(stored), ...Object.fromEntries(said) });
}
