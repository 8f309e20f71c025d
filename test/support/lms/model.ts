import type { IncomingHttpHeaders } from 'node:http';

// The names are written out again here, so that a slip in the product's own cannot hide itself.
export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DL = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const AGS = 'https://purl.imsglobal.org/spec/lti-ags/';
export const NRPS = 'https://purl.imsglobal.org/spec/lti-nrps/';
export const LIS = 'http://purl.imsglobal.org/vocab/lis/v2/';

export type Mode = 'canvas' | 'moodle';
export const MODES: Mode[] = ['canvas', 'moodle'];

export interface Tool {
  clientId: string;
  deploymentId: string;
  loginUrl: string;
  launchUrl: string;
  redirectUris: string[];
  keySetUrl?: string;
  pem?: string;
  scopes: string[];
  custom: Record<string, string>;
  sharesNames: boolean;
  /** Where the LMS offers the tool's picker. */
  placements: string[];
}

export interface User {
  sub: string;
  role: 'student' | 'teacher' | 'assistant';
  name?: string;
  email?: string;
  studentNumber?: string;
  canvasId?: number;
  status?: string;
}

export interface Result {
  /** Scaled to the column's maximum. */
  score: number | null;
  /** What the next score's timestamp is held against. */
  time: number;
  attempts: number;
  submittedAt?: string;
  /** A Moodle teacher's own grade, which hides the tool's. */
  override?: number;
}

export interface Column {
  id: string;
  label: string;
  scoreMaximum: number;
  resourceId?: string;
  linkId?: string;
  results: Map<string, Result>;
  allowedAttempts?: number;
  state?: 'unpublished' | 'locked' | 'foreign';
}

export interface Link {
  id: string;
  title: string;
  url: string;
  custom: Record<string, string>;
  history: string[];
  /** A Canvas assignment's dates, and those that it has for single students, by their `sub`. */
  dates?: Dates & { overrides?: Record<string, Dates> };
}

export interface Dates {
  dueAt?: string;
  lockAt?: string;
}

export interface Course {
  id: string;
  title: string;
  history: string[];
  users: User[];
  links: Link[];
  columns: Column[];
  isConcluded?: boolean;
}

export interface Request {
  method: string;
  url: URL;
  /** Without the site's root. */
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** The form, or else the query. */
  fields: URLSearchParams;
}

export interface Reply {
  status: number;
  reason?: string;
  headers?: Record<string, string>;
  body?: unknown;
}

/** Thrown to end a request with this reply. */
export class Refused extends Error {
  constructor(readonly reply: Reply) {
    super(JSON.stringify(reply));
  }
}

/** Canvas explains itself in the body, and Moodle in the reason phrase. */
export function refused(mode: Mode, status: number, message: string): Refused {
  if (mode === 'moodle') return new Refused({ status, reason: message, body: [] });
  return new Refused({ status, body: { errors: { type: 'refused', message } } });
}
