import type { Issue, Schemas } from './types';

/** A request that failed. Its message is fit to show. */
export class ApiError extends Error {
  /** 0 if no reply came. */
  readonly status: number;
  readonly code: string;
  readonly issues: readonly Issue[];

  constructor(status: number, details: Partial<Schemas['ProblemDetails']> = {}) {
    super(details.detail ?? `Stepmark did not answer as expected (status ${status}). Try again.`);
    this.status = status;
    this.code = details.code ?? 'unexpected';
    this.issues = details.issues ?? [];
  }

  /** The same request may well succeed later. */
  get isPassing(): boolean {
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
