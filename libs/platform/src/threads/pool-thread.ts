import { Piscina } from 'piscina';
import { collectGarbageIfMuch } from './collect-garbage.js';
import { freeBytes, isLargeBytes, partsOf } from './large-bytes.js';
import { lowerThreadPriority } from './priority.js';
import { type Work, outcomeOf } from './work.js';

export interface Assignment {
  module: string;
  name: string;
  input: unknown;
}

type Run = Work<unknown, unknown>['run'];

lowerThreadPriority();

/** What each thread of the pool does with the work that it is given. */
export default async function perform({ module, name, input }: Assignment): Promise<unknown> {
  const { [name]: run } = (await import(module)) as Record<string, Run | undefined>;
  if (!run) throw new Error(`${module} does not export ${name}.`);
  const freeInput = (): void => {
    partsOf(input).forEach(freeBytes);
    collectGarbageIfMuch();
  };
  try {
    const outcome = await outcomeOf(run, input, freeInput);
    const large = 'output' in outcome ? partsOf(outcome.output).filter(isLargeBytes) : [];
    if (large.length === 0) return outcome;
    // Large bytes are moved to the request thread, so that it has nothing to copy.
    return Piscina.move({
      [Piscina.transferableSymbol]: large.map(({ buffer }) => buffer),
      [Piscina.valueSymbol]: outcome,
    } as unknown as Parameters<typeof Piscina.move>[0]);
  } finally {
    freeInput();
  }
}
