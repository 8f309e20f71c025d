import { wholeRuns } from '../greedy/heuristic-run/knapsack-runs.js';
import { withHeuristics } from '../greedy/heuristic-run/with-heuristics.js';
import type { Unit } from '../unit.js';
import { knapsack01 } from './knapsack-01/kind.js';

export const dynamicProgrammingUnit: Unit = {
  id: 'dynamic-programming',
  title: 'Dynamic programming',
  kinds: [withHeuristics(knapsack01, wholeRuns)],
};
