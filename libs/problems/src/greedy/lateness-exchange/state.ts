import { at, type Exact, type Step } from '#engine';
import { namesOf } from '../../common/names.js';
import type { Order } from '../../common/sorted-queue.js';
import { byDeadline, type Job, maxLatenessOf } from '../scheduling/lateness.js';
import type { Row } from './problem.js';

/** Two places in the order, the earlier one first. */
export type Swap = readonly [number, number];

/** An order of the jobs. What follows from it is worked out once, when it is first asked for. */
export class Schedule {
  private knownInversions?: number;
  private knownLateness?: Exact;
  private knownNames?: string[];

  constructor(readonly jobs: readonly Job[]) {}

  get names(): readonly string[] {
    return (this.knownNames ??= namesOf(this.jobs));
  }

  /** The pairs, adjacent or not, with the later deadline first. Each legal swap removes one. */
  get inversions(): number {
    if (this.knownInversions !== undefined) return this.knownInversions;
    let count = 0;
    this.jobs.forEach((job, place) => {
      for (let earlier = 0; earlier < place; earlier++) {
        if (byDeadline(at(this.jobs, earlier), job) > 0) count++;
      }
    });
    return (this.knownInversions = count);
  }

  get maxLateness(): Exact {
    return (this.knownLateness ??= maxLatenessOf(this.jobs));
  }

  /** The neighbours that are out of this order. */
  adjacentInversions(order: Order<Job> = byDeadline): Swap[] {
    const swaps: Swap[] = [];
    for (let place = 1; place < this.jobs.length; place++) {
      if (order(at(this.jobs, place - 1), at(this.jobs, place)) > 0) swaps.push([place - 1, place]);
    }
    return swaps;
  }

  pair([first, second]: Swap): [Job, Job] {
    return [at(this.jobs, first), at(this.jobs, second)];
  }

  swapOf(names: readonly string[] = []): Swap | undefined {
    const [a, b] = names.map((name) => this.names.indexOf(name));
    if (a === undefined || b === undefined || a === b || names.length > 2) return undefined;
    return a < b ? [a, b] : [b, a];
  }

  after(swap: Swap): Schedule {
    const [first, second] = this.pair(swap);
    return new Schedule(this.jobs.with(swap[0], second).with(swap[1], first));
  }

  /** The same jobs in the order written. Undefined unless that names each of them once. */
  reordered(names: readonly string[]): Schedule | undefined {
    if (names.length !== this.jobs.length) return undefined;
    if (this.names.every((name, place) => name === names[place])) return this;
    if (new Set(names).size < names.length) return undefined;
    return new Schedule(names.map((name) => at(this.jobs, this.names.indexOf(name))));
  }
}

export interface State {
  schedule: Schedule;
  /** What the student wrote as its maximum lateness, if that is their first wrong one. */
  wrongMaximum?: Exact | undefined;
  hasHadWrongMaximum?: boolean | undefined;
}

/** The order that a row writes or, if that is no order of the jobs, the one that its swap gives. */
export function scheduleAfter({ state, move, left }: Step<State, Swap, Row>): Schedule {
  return state.schedule.reordered(left.order) ?? state.schedule.after(move);
}
