import { compare, type Exact, NO_NAME } from '#engine';
import type { SortedQueue } from '../../common/sorted-queue.js';
import type { Job } from './problem.js';

export interface State {
  queue: SortedQueue<Job>;
  /** The name of the job in each slot. Slots count from 1. */
  slots: readonly (string | undefined)[];
  profit: Exact;
}

export interface Placing {
  job: Job;
  slot: number;
}

/** The slot of a job that is left out. */
export const NO_SLOT = 0;

export const slotName = (slot: number): string => (slot === NO_SLOT ? NO_NAME : String(slot));
export const slotNumber = (name: string): number => (name === NO_NAME ? NO_SLOT : Number(name));

export function byProfit(a: Job, b: Job): number {
  return compare(b.profit, a.profit);
}

export function latestFree({ slots }: State, { deadline }: Job): number {
  let slot = deadline;
  while (slot > NO_SLOT && slots[slot] !== undefined) slot--;
  return slot;
}
