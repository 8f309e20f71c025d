import type { IncomingHttpHeaders } from 'node:http';

// The names are written out again here, so that a slip in the product's own cannot hide itself.
export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DL = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const AGS = 'https://purl.imsglobal.org/spec/lti-ags/';
export const NRPS = 'https://purl.imsglobal.org/spec/lti-nrps/';
export const LIS = 'http://purl.imsglobal.org/vocab/lis/v2/';

export type Mode = 'canvas' | 'moodle' | 'brightspace' | 'blackboard';
/** The two whose source was read. Of the others, only the grade service's replies are modelled. */
export const MODES: Mode[] = ['canvas', 'moodle'];

/** The code by which an LMS names its product. */
export function familyOf(mode: Mode): string {
  if (mode === 'brightspace') return 'desire2learn';
  return mode === 'blackboard' ? 'BlackboardLearn' : mode;
}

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
  /** In Brightspace: the account is deleted, or its role cannot be graded. */
  state?: 'deleted' | 'ungradable';
}

export interface Result {
  /** Scaled to the column's maximum. */
  score: number | null;
  /** What the next score's timestamp is held against. */
  time: number;
  attempts: number;
  submittedAt?: string;
  /** A Moodle teacher's own grade, which hides the tool's. Null if they emptied it. */
  override?: number | null;
  /** Moodle goes on giving this as the maximum after it has scaled the score to a new one. */
  oldMaximum?: number;
  isLocked?: boolean;
  /** In Canvas, until the next score. */
  isExcused?: boolean;
  /** The tool's last score, which Canvas returns unscaled unless a teacher has graded since. */
  given?: { score: number | null; maximum: number; isByTool: boolean };
}

export interface Column {
  id: string;
  label: string;
  scoreMaximum: number;
  resourceId?: string;
  linkId?: string;
  results: Map<string, Result>;
  allowedAttempts?: number;
  /** Canvas's due date. */
  dueAt?: string;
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
  /** The activity whose settings a teacher has open, which the next picked set goes into. */
  editedLinkId?: string;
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

/** Moodle explains itself in the reason phrase, and the others in the body. */
export function refused(mode: Mode, status: number, message: string): Refused {
  if (mode === 'moodle') return new Refused({ status, reason: message, body: [] });
  if (mode === 'blackboard') return new Refused({ status, body: { status, message } });
  if (mode === 'brightspace')
    return new Refused({ status, body: { Errors: [{ Message: message }] } });
  return new Refused({ status, body: { errors: { type: 'refused', message } } });
}
