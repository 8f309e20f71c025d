import type { Issue, Schemas } from './types';

/** A request that failed. Its message is written for users, so a page can show it as it is. */
export class ApiError extends Error {
  /** The HTTP status, or 0 if no reply came. */
  readonly status: number;
  readonly code: string;
  readonly issues: readonly Issue[];

  constructor(status: number, details: Partial<Schemas['ProblemDetails']> = {}) {
    super(details.detail ?? `Stepmark did not answer as expected (status ${status}). Try again.`);
    this.status = status;
    this.code = details.code ?? 'unexpected';
    this.issues = details.issues ?? [];
  }

  /** Whether the same request may succeed later, as after a lost connection or a 503. */
  get isTemporary(): boolean {
    return this.status === 0 || this.status > 500;
  }
}

export function noConnection(): ApiError {
  return new ApiError(0, {
    code: 'no-connection',
    detail: 'Stepmark cannot be reached. Check your connection.',
  });
}

export function issuesOf(error: unknown): readonly Issue[] {
  return error instanceof ApiError ? error.issues : [];
}

/** What the server said about one member of a body, to show beside its field. */
export function issueAt(error: unknown, path: string): string | undefined {
  return issuesOf(error).find((issue) => issue.path === path)?.message;
}
