import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { lowerThreadPriority } from './priority.js';
import { type Outcome, type Work, outcomeOf } from './work.js';

export interface Assignment {
  module: string;
  name: string;
  input: unknown;
}

type Run = Work<unknown, unknown>['run'];

const TIDY_BYTES = 48 * 1024 * 1024;

lowerThreadPriority();
setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

/** What each thread of the pool does with the work that it is given. */
export default async function perform({
  module,
  name,
  input,
}: Assignment): Promise<Outcome<unknown>> {
  const { [name]: run } = (await import(module)) as Record<string, Run | undefined>;
  if (!run) throw new Error(`${module} does not export ${name}.`);
  try {
    return await outcomeOf(run, input);
  } finally {
    setImmediate(tidyUp);
  }
}

/** An idle thread would keep what large work left behind, while the next thread piles up its own. */
function tidyUp(): void {
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  if (heap + external > TIDY_BYTES) collectGarbage();
}
