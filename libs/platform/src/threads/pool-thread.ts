import { lowerThreadPriority } from './priority.js';
import { type Outcome, type Work, outcomeOf } from './work.js';

export interface Assignment {
  module: string;
  name: string;
  input: unknown;
}

type Run = Work<unknown, unknown>['run'];

lowerThreadPriority();

/** What each thread of the pool does with the work that it is given. */
export default async function perform({
  module,
  name,
  input,
}: Assignment): Promise<Outcome<unknown>> {
  const { [name]: run } = (await import(module)) as Record<string, Run | undefined>;
  if (!run) throw new Error(`${module} does not export ${name}.`);
  return outcomeOf(run, input);
}
