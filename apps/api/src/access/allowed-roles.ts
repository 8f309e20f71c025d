import type { Principal } from '#accounts';

export type AllowedRoles = 'public' | readonly Principal['role'][];

export interface Access {
  allow: AllowedRoles;
  /**
   * Closes the route in the demo course, where any visitor can be the instructor. Set it on routes
   * that give people access or that call other servers.
   */
  notInDemo?: boolean;
  /**
   * In an archived course, only GET routes and those with this are open. Set it on routes that
   * change nothing of the course, that decide who can read it, or that check for themselves.
   */
  inArchive?: boolean;
}

/** The metadata key under which a route states its `Access`. */
export const ACCESS = Symbol('access');

export const ADMINISTRATOR = ['administrator'] as const;
export const INSTRUCTORS = [...ADMINISTRATOR, 'instructor'] as const;
export const STAFF = [...INSTRUCTORS, 'assistant'] as const;
export const STUDENTS = ['student'] as const;
export const EVERY_ROLE = [...STAFF, ...STUDENTS] as const;

// These are for routes outside any course. There the caller may be an account that has no course
// role, so the handler must type `@CurrentUser()` as `Principal` and not as `Caller`.
export const ACCOUNTS = [...ADMINISTRATOR, 'account'] as const;
export const ANY_STAFF = [...STAFF, 'account'] as const;
export const ANYONE_SIGNED_IN = [...EVERY_ROLE, 'account', 'address'] as const;
