import { at, type Exact, type Judgement, min, sameValues, sorted } from '#engine';
import type { Heap } from './heap.js';
import { type Method, someMerges, tieBreaksTried } from './merge.js';
import type { Row } from './problem.js';
import { canReach } from './reach.js';

/** The heap between two rows. */
export class State {
  /** Several ways of lining up the rows ask about the same row in turn. */
  lastJudged?: { row: Row; judgement: Judgement<State, Row> };
  private knownNext?: State;

  constructor(
    /** More than one where a row does not show which way its ties went. */
    readonly heaps: readonly Heap[],
    readonly method: Method,
    readonly lastRemoved?: readonly Exact[],
  ) {}

  get heap(): Heap {
    return at(this.heaps, 0);
  }

  /** Ties change where the weights end up, but never which two leave. */
  get removed(): Exact[] {
    const { heap } = this;
    return sorted([at(heap, 0), heap.slice(1, 3).reduce(min, at(heap, -1))]);
  }

  /** After a merge whose array was not written, or not legal. */
  get next(): State {
    if (this.knownNext) return this.knownNext;
    const arrays: Heap[] = [];
    for (const { after } of this.heaps.flatMap((heap) => someMerges(heap, this.method))) {
      if (arrays.length === tieBreaksTried(this.heap)) break;
      if (!arrays.some((other) => sameValues(other, after))) arrays.push(after);
    }
    return (this.knownNext = new State(arrays, this.method, this.removed));
  }

  reaches(target: Heap): boolean {
    return this.heaps.some((heap) => canReach(heap, target, this.method));
  }
}
