import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { invalid } from '../errors.js';
import type { Assignment } from './pool-thread.js';
import { Quota } from './quota.js';
import { TimeShare } from './time-share.js';
import { type Outcome, type Work, outcomeOf } from './work.js';

/** A person uses one at a time, so a busy student and a busy instructor leave one for the rest. */
const THREADS = 3;
/** An idle thread ends after this long, which frees its memory. */
const IDLE_MS = 60_000;
/** Work that needs more fails by itself, and does not take the process with it. */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 768, maxYoungGenerationSizeMb: 16 };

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
  private readonly timeShare = new TimeShare();
  private pool?: Piscina<Assignment, Outcome<unknown>>;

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
    { module, run }: Work<Input, Output>,
    input: Input,
  ): Promise<Output> {
    const giveBack = await this.turns.take(person);
    try {
      this.pool ??= new Piscina({
        filename: new URL('pool-thread.js', import.meta.url).href,
        minThreads: 0,
        maxThreads: THREADS,
        idleTimeout: IDLE_MS,
        resourceLimits: HEAP_LIMITS,
        // A thread that waits on an atomic never gets round to collecting its garbage.
        atomics: 'disabled',
      });
      return outputOf((await this.pool.run({ module, name: run.name, input })) as Outcome<Output>);
    } finally {
      giveBack();
    }
  }
}

function outputOf<Output>(outcome: Outcome<Output>): Output {
  if ('issues' in outcome) throw invalid(outcome.issues);
  return outcome.output;
}
