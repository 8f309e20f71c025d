import type { Principal } from '#accounts';

export type Audience = 'public' | readonly Principal['role'][];

export interface Access {
  allow: Audience;
  /** For what lets people in or calls out, since anybody may be the demo course's instructor. */
  notInDemo?: boolean;
}

/** The metadata key under which a route states its `Access`. */
export const ACCESS = Symbol('access');

export const ADMINISTRATOR = ['administrator'] as const;
export const INSTRUCTORS = [...ADMINISTRATOR, 'instructor'] as const;
export const STAFF = [...INSTRUCTORS, 'assistant'] as const;
export const STUDENTS = ['student'] as const;
export const EVERY_ROLE = [...STAFF, ...STUDENTS] as const;

// For routes that name no course. There, `Who` is a `Principal` and may be an account.
export const ACCOUNTS = [...ADMINISTRATOR, 'account'] as const;
export const ANY_STAFF = [...STAFF, 'account'] as const;
export const ANYONE_KNOWN = [...EVERY_ROLE, 'account'] as const;
