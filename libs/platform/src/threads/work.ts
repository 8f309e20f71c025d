import type { InputIssue } from '../errors.js';

/**
 * A computation that `ThreadPool` can run on another thread. Its input and output are copied
 * between threads, so they must be plain data. The output must not hold the input's bytes.
 *
 * Declare it in a file named `*.work.ts`. A thread loads that file, so it must import only types
 * from `#platform` and the libs above it, which would load Nest and Prisma into every thread.
 */
export interface Work<Input, Output> {
  /** `import.meta.url` of the module that exports `run`. */
  module: string;
  run: (input: Input, freeInput?: FreeInput) => Output | Promise<Output>;
  /** Whether the input is so small that the work costs less than a trip to another thread. */
  isSmall?: (input: Input) => boolean;
}

/**
 * Frees the thread's own copy of the input's large bytes, for work that is done with them early.
 * Each call also frees what the work has left behind so far, if that is much.
 */
export type FreeInput = () => void;

/** A value that has been written as JSON already, so that a reply can be sent as it is. */
export type JsonBytes<Value> = Uint8Array & { readonly parsed?: Value };

/** The same as text, which the request thread passes on far more quickly than many objects. */
export type JsonText<Value> = string & { readonly parsed?: Value };

/** An error loses its class between threads, so the issues of bad input travel as data. */
export type Outcome<Output> = { output: Output } | { issues: readonly InputIssue[] };

export async function outcomeOf<Input, Output>(
  run: Work<Input, Output>['run'],
  input: Input,
  freeInput?: FreeInput,
): Promise<Outcome<Output>> {
  try {
    return { output: await run(input, freeInput) };
  } catch (error) {
    const isBadInput = error instanceof Error && 'issues' in error && error.name !== 'ZodError';
    if (isBadInput) return { issues: error.issues as InputIssue[] };
    throw error;
  }
}
