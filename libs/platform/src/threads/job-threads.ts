import { setFlagsFromString } from 'node:v8';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Settings } from '../settings.js';
import { yieldToEventLoop } from '../yield-to-event-loop.js';
import { Quota } from './quota.js';
import { type Pool, type Runner, outputOf, runHere, startPool } from './thread-pool.js';
import type { Outcome, Work } from './work.js';

/**
 * Each thread compiles the engine for itself, and with V8's usual inlining that takes as long as
 * drawing for several hundred students. With only small functions inlined it takes a third of that,
 * and the code is as quick. The limit is the whole process's, so it is lowered only during work.
 */
const INLINING = '--max-inlined-bytecode-size-cumulative';
const USUAL_INLINING = 920;
/** The work is small, and under a low limit V8 lets less garbage pile up. */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 12 };

/** Computes for some items with `run`. It is called until every item has had its turn. */
export type ComputeSome<Item> = (items: readonly Item[], run: Runner) => Promise<void>;

/** Gives `compute` one item at a time, and lets whatever shares this thread run in between. */
export async function oneByOne<Item>(
  items: readonly Item[],
  compute: ComputeSome<Item>,
  run: Runner,
): Promise<void> {
  for (const item of items) {
    await yieldToEventLoop();
    await compute([item], run);
  }
}

/**
 * The threads on which a worker computes for a large class: its own, and any further ones, which
 * start when they are needed and end when they are idle.
 */
@Injectable()
export class JobThreads implements OnApplicationShutdown {
  readonly count: number;
  private readonly turns: Quota;
  private pool?: Pool;
  private busyInPool = 0;
  private unfinished = 0;

  constructor(settings: Settings) {
    this.count = settings.workerThreads ?? 1;
    this.turns = new Quota(this.count);
  }

  /** Computes for these small items on the next thread that is free. */
  async share<Item>(items: readonly Item[], compute: ComputeSome<Item>): Promise<void> {
    if (this.unfinished++ === 0) setFlagsFromString(`${INLINING}=0`);
    const giveBack = await this.turns.take('');
    const isInPool = this.busyInPool < this.count - 1;
    if (isInPool) this.busyInPool++;
    try {
      await (isInPool ? compute(items, this.runInPool) : oneByOne(items, compute, runHere));
    } finally {
      if (isInPool) this.busyInPool--;
      giveBack();
      if (--this.unfinished === 0) setFlagsFromString(`${INLINING}=${USUAL_INLINING}`);
    }
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }

  private readonly runInPool: Runner = async <Input, Output>(
    { module, run }: Work<Input, Output>,
    input: Input,
  ) => {
    this.pool ??= startPool(0, this.count - 1, HEAP_LIMITS);
    return outputOf((await this.pool.run({ module, name: run.name, input })) as Outcome<Output>);
  };
}
