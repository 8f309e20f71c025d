import { wholeRuns } from '../greedy/heuristic-run/knapsack-runs.js';
import { withHeuristics } from '../greedy/heuristic-run/with-heuristics.js';
import type { Unit } from '../unit.js';
import { coinChange } from './coin-change/kind.js';
import { editDistance } from './edit-distance/kind.js';
import { knapsack01 } from './knapsack-01/kind.js';
import { lcs } from './lcs/kind.js';
import { matrixChain } from './matrix-chain/kind.js';
import { weightedIntervals } from './weighted-intervals/kind.js';

export const dynamicProgrammingUnit: Unit = {
  id: 'dynamic-programming',
  title: 'Dynamic programming',
  kinds: [
    withHeuristics(knapsack01, wholeRuns),
    lcs,
    editDistance,
    matrixChain,
    weightedIntervals,
    coinChange,
  ],
};
