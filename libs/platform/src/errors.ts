/**
 * The service cannot start, for a reason that the operator can fix. It is shown without a stack
 * trace.
 */
export class StartupError extends Error {}

/** A setting or flag is missing or not valid. */
export class SettingsError extends StartupError {}

/** Another process holds the data folder, and so runs its database. */
export class FolderInUseError extends StartupError {}

export type RequestErrorKind =
  | 'malformed'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'too-large'
  | 'unsupported'
  | 'invalid'
  | 'too-often'
  | 'unavailable';

/** One thing that is wrong in a caller's input, and where it is. */
export interface InputIssue {
  code: string;
  message: string;
  path?: string;
}

/** A request that is turned down. Its code is stable and its message is safe to show the caller. */
export class RequestError extends Error {
  constructor(
    readonly kind: RequestErrorKind,
    readonly code: string,
    message: string,
    readonly issues: readonly InputIssue[] = [],
  ) {
    super(message);
  }
}

export class RateLimitError extends RequestError {
  constructor(
    message: string,
    readonly retryAfterSeconds: number,
  ) {
    super('too-often', 'too-often', message);
  }
}

/**
 * The error both for what does not exist and for what the caller may not see. The two look the
 * same, so that a caller cannot find out what exists.
 */
export function notFound(): RequestError {
  return new RequestError('not-found', 'not-found', 'This does not exist, or is not yours to see.');
}

export function invalid(issues: readonly InputIssue[]): RequestError {
  return new RequestError('invalid', 'invalid', describeIssues(issues), issues);
}

/** Makes the error for a single issue that needs no code of its own. */
export function invalidAt(path: string | undefined, message: string): RequestError {
  return invalid([{ path, code: 'invalid', message }]);
}

export function describeIssues(issues: readonly InputIssue[]): string {
  return issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n');
}

/** The `code` that Node and database drivers put on their errors. */
export function errorCode(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}

const MAX_REASON_LENGTH = 2000;

/** Returns the message of any thrown value, shortened and cleaned so that Postgres can store it. */
export function errorMessage(error: unknown): string {
  // When a host has several addresses and all of them fail, Node throws an AggregateError with an
  // empty message. The useful messages are inside it.
  if (error instanceof AggregateError && !error.message) return errorMessage(error.errors[0]);
  const reason = error instanceof Error ? error.message : String(error);
  return reason
    .trim()
    .slice(0, MAX_REASON_LENGTH)
    .replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
}
