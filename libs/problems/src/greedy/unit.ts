import type { Unit } from '../unit.js';
import { activityExchange } from './activity-exchange/kind.js';
import { activitySelection } from './activity-selection/kind.js';
import { caching } from './caching/kind.js';
import { counterexample } from './counterexample/kind.js';
import { fractionalKnapsack } from './fractional-knapsack/kind.js';
import { activityRuns } from './heuristic-run/activity-runs.js';
import { fractionalRuns } from './heuristic-run/knapsack-runs.js';
import { withHeuristics } from './heuristic-run/with-heuristics.js';
import { intervalPartitioning } from './interval-partitioning/kind.js';
import { jobSequencing } from './job-sequencing/kind.js';
import { knapsackExchange } from './knapsack-exchange/kind.js';
import { latenessExchange } from './lateness-exchange/kind.js';
import { minimumLateness } from './minimum-lateness/kind.js';
import { proofOrder } from './proof-order/kind.js';

export const greedyUnit: Unit = {
  id: 'greedy',
  title: 'Greedy choices and their proofs',
  kinds: [
    withHeuristics(activitySelection, activityRuns),
    activityExchange,
    withHeuristics(fractionalKnapsack, fractionalRuns),
    knapsackExchange,
    counterexample,
    proofOrder,
    intervalPartitioning,
    jobSequencing,
    minimumLateness,
    latenessExchange,
    caching,
  ],
};
