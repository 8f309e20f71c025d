import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { type LmsRole, roleOf } from '../launch/roles.js';
import { idSchema, textIfValid } from '../lenient-schemas.js';
import { MEDIA, SCOPE } from '../lti-constants.js';
import type { ContextRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { type Person, nameIn, personClaims } from './person.js';

/** Someone who is active in an LMS course. */
export interface Listed {
  person: Person;
  role?: LmsRole;
}

const pageSchema = z
  .object({
    members: z.array(
      z.object({
        ...personClaims,
        user_id: idSchema,
        roles: z.array(z.string()),
        status: textIfValid,
        lis_person_sourcedid: textIfValid,
        ext_user_username: textIfValid,
      }),
    ),
  })
  .transform(({ members }) => members);

@Injectable()
export class RosterReader {
  constructor(private readonly services: ServiceClient) {}

  /** Reads a section's whole roster, or throws an `LmsFailure`. */
  async read(
    platform: PlatformRow,
    { rosterUrl: url }: ContextRow,
    signal: AbortSignal,
  ): Promise<Listed[]> {
    if (!url) throw new LmsFailure('The LMS does not share its roster with Stepmark.', 403);
    const call = { platform, url, signal, scope: SCOPE.readRoster, mediaType: MEDIA.roster };
    return (await this.services.readAll(call, pageSchema))
      .filter(({ status = 'Active' }) => /^active$/i.test(status))
      .map((member) => ({
        role: roleOf(member.roles),
        person: {
          sub: member.user_id,
          name: nameIn(member),
          email: member.email,
          studentNumber: member.lis_person_sourcedid,
          login: member.ext_user_username,
        },
      }));
  }
}

export function isStaffRole(role: LmsRole | null | undefined): role is 'assistant' | 'instructor' {
  return role === 'assistant' || role === 'instructor';
}
