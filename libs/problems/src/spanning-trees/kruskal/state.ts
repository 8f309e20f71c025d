import { compare, type Exact } from '#engine';
import type { Order, SortedQueue } from '../../common/sorted-queue.js';
import type { Components } from '../../graphs/components.js';
import { alphabetically, type Edge } from '../../graphs/graph.js';
import type { Problem } from './problem.js';

export interface State {
  /** The edges that have yet to be considered. */
  queue: SortedQueue<Edge>;
  taken: readonly Edge[];
  components: Components;
  /** How many more edges the tree needs. */
  lacking: number;
  total: Exact;
}

export function edgeOrder(problem: Problem): Order<Edge> {
  const sign = problem.maximum ? -1 : 1;
  const breakTie = problem.tieBreak === 'alphabetical' ? alphabetically(problem) : () => 0;
  return (a, b) => sign * compare(a.weight, b.weight) || breakTie(a, b);
}
