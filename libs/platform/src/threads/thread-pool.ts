import type { ResourceLimits } from 'node:worker_threads';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { invalid } from '../errors.js';
import { isLargeBytes, partsOf, toMove } from './large-bytes.js';
import type { Assignment } from './pool-thread.js';
import { Quota } from './quota.js';
import { TimeShare } from './time-share.js';
import { type Outcome, type Work, outcomeOf } from './work.js';

/** A person uses one at a time, so a busy student and a busy instructor leave one for the rest. */
const THREADS = 3;
/** An idle thread ends after this long, which frees its memory. The last one stays. */
const IDLE_MS = 5000;
/** Work that needs more fails by itself, and does not take the process with it. */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 768, maxYoungGenerationSizeMb: 12 };

const LARGE_INPUT_BYTES = 4 * 1024 * 1024;

/** Runs work for one person. Bad input is thrown as a `RequestError` with its issues. */
export type Runner = <Input, Output>(work: Work<Input, Output>, input: Input) => Promise<Output>;

/** The runner for code that is off the request thread already, such as a job. */
export const runHere: Runner = async ({ run }, input) => outputOf(await outcomeOf(run, input));

/**
 * Keeps heavy work off the request thread. Each person has one piece of work in the pool at a time,
 * so people take turns however much one of them asks for. Threads start when they are first needed.
 */
@Injectable()
export class ThreadPool implements OnApplicationShutdown {
  private readonly turns = new Quota(1);
  private readonly requestThread = new Quota(1);
  /** Size does not always tell how long work takes: 16 short rows of a counterexample are searched. */
  private readonly timeShare = new TimeShare(150, 0.01);
  private readonly poolShare = new TimeShare(1000, 0.1);
  /** Long work takes much memory, so only one piece of it runs at a time, whoever it is for. */
  private readonly longWork = new Quota(1);
  private pool?: Pool;

  for(person: string): Runner {
    return (work, input) =>
      work.isSmall?.(input) && this.timeShare.hasTimeLeft(person)
        ? this.runOnRequestThread(person, work, input)
        : this.runOnPool(person, work, input);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }

  /** Answers that arrive together take turns too, so that each is charged only its own time. */
  private async runOnRequestThread<Input, Output>(
    person: string,
    work: Work<Input, Output>,
    input: Input,
  ): Promise<Output> {
    const giveBack = await this.requestThread.take('');
    const start = performance.now();
    try {
      if (this.timeShare.hasTimeLeft(person)) return await runHere(work, input);
    } finally {
      this.timeShare.charge(person, performance.now() - start);
      giveBack();
    }
    return this.runOnPool(person, work, input);
  }

  private async runOnPool<Input, Output>(
    person: string,
    { module, run, isSmall }: Work<Input, Output>,
    input: Input,
  ): Promise<Output> {
    const giveBack = await this.turns.take(person);
    const isBusy = !this.poolShare.hasTimeLeft(person) && !isSmall?.(input);
    const isLong = isBusy || sizeOf(input) > LARGE_INPUT_BYTES;
    const endLongWork = isLong ? await this.longWork.take('') : undefined;
    const start = performance.now();
    try {
      this.pool ??= startPool(1, THREADS, HEAP_LIMITS);
      const { sent, transferList } = await packed(input);
      const outcome = await this.pool.run(
        { module, name: run.name, input: sent },
        { transferList },
      );
      return outputOf(outcome as Outcome<Output>);
    } finally {
      this.poolShare.charge(person, performance.now() - start);
      endLongWork?.();
      giveBack();
    }
  }
}

export type Pool = Piscina<Assignment, Outcome<unknown>>;

export function startPool(
  minThreads: number,
  maxThreads: number,
  resourceLimits: ResourceLimits,
): Pool {
  return new Piscina({
    filename: new URL('pool-thread.js', import.meta.url).href,
    minThreads,
    maxThreads,
    idleTimeout: IDLE_MS,
    resourceLimits,
    // A thread that waits on an atomic never gets round to collecting its garbage.
    atomics: 'disabled',
  });
}

/** Posting large bytes would copy them twice, and at one go. So they are moved. */
async function packed(input: unknown): Promise<{ sent: unknown; transferList: ArrayBuffer[] }> {
  const transferList: ArrayBuffer[] = [];
  const copyOf = async (bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> => {
    const copy = await toMove(bytes);
    transferList.push(copy.buffer);
    return copy;
  };
  if (isLargeBytes(input)) return { sent: await copyOf(input), transferList };
  if (!partsOf(input).some(isLargeBytes)) return { sent: input, transferList };
  const sent: Record<string, unknown> = {};
  for (const [key, part] of Object.entries(input as object)) {
    sent[key] = isLargeBytes(part) ? await copyOf(part) : part;
  }
  return { sent, transferList };
}

function sizeOf(input: unknown): number {
  const lengthOf = (part: unknown): number =>
    typeof part === 'string' || part instanceof Uint8Array ? part.length : 0;
  return partsOf(input).reduce<number>((sum, part) => sum + lengthOf(part), 0);
}

export function outputOf<Output>(outcome: Outcome<Output>): Output {
  if ('issues' in outcome) throw invalid(outcome.issues);
  return outcome.output;
}
