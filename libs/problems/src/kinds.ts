import type { Kind } from '#engine';
import { activityExchange } from './activity-exchange/kind.js';
import { activitySelection } from './activity-selection/kind.js';
import { caching } from './caching/kind.js';
import { counterexample } from './counterexample/kind.js';
import { dijkstra } from './dijkstra/kind.js';
import { fractionalKnapsack } from './fractional-knapsack/kind.js';
import { heapTrace } from './heap-trace/kind.js';
import { activityRuns } from './heuristic-run/activity-runs.js';
import { fractionalRuns, wholeRuns } from './heuristic-run/knapsack-runs.js';
import { withHeuristics } from './heuristic-run/with-heuristics.js';
import { huffmanCode } from './huffman-code/kind.js';
import { huffmanExchange } from './huffman-exchange/kind.js';
import { huffmanTable } from './huffman-table/kind.js';
import { intervalPartitioning } from './interval-partitioning/kind.js';
import { jobSequencing } from './job-sequencing/kind.js';
import { knapsack01 } from './knapsack-01/kind.js';
import { knapsackExchange } from './knapsack-exchange/kind.js';
import { kruskal } from './kruskal/kind.js';
import { latenessExchange } from './lateness-exchange/kind.js';
import { minimumLateness } from './minimum-lateness/kind.js';
import { prefixDecode } from './prefix-decode/kind.js';
import { proofOrder } from './proof-order/kind.js';
import { prim } from './prim/kind.js';
import { treeCost } from './tree-cost/kind.js';

/** Every kind, in the order in which a course meets them. */
export const kinds: readonly Kind[] = [
  huffmanTable,
  huffmanCode,
  treeCost,
  prefixDecode,
  huffmanExchange,
  heapTrace,
  withHeuristics(activitySelection, activityRuns),
  activityExchange,
  withHeuristics(fractionalKnapsack, fractionalRuns),
  knapsackExchange,
  withHeuristics(knapsack01, wholeRuns),
  counterexample,
  proofOrder,
  intervalPartitioning,
  jobSequencing,
  minimumLateness,
  latenessExchange,
  caching,
  kruskal,
  prim,
  dijkstra,
];
