import { invalidProblem } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { activityHeuristic } from './activity-heuristics.js';
import { COIN_HEURISTIC } from './coin-heuristic.js';
import { DIJKSTRA_HEURISTIC } from './dijkstra-heuristic.js';
import { type Heuristic, MAX_INSTANCE_ROWS } from './heuristic.js';
import { knapsackHeuristic } from './knapsack-heuristics.js';
import { latenessHeuristic } from './lateness-heuristics.js';
import { LRU_HEURISTIC } from './lru-heuristic.js';
import { mergeHeuristic } from './merge-heuristic.js';
import { weightedHeuristic } from './weighted-heuristics.js';

const LARGEST_BOUND = 1_000_000_000;

const TITLES = {
  'shortest-first': 'Activities: shortest first',
  'earliest-start': 'Activities: earliest start first',
  'fewest-conflicts': 'Activities: fewest conflicts first',
  'least-idle': 'Activities: least idle time',
  'highest-value': 'Knapsack: highest value first',
  lightest: 'Knapsack: lightest first',
  'best-ratio': 'Knapsack: best ratio first',
  'unpadded-merge': 'Merging: unpadded, with no dummies',
  'largest-coin': 'Change: largest coin first',
  'weighted-earliest-finish': 'Weighted intervals: earliest finish first',
  'weighted-highest-value': 'Weighted intervals: highest value first',
  'shortest-job': 'Lateness: shortest job first',
  'least-slack': 'Lateness: least slack first',
  lru: 'Caching: least recently used',
  'dijkstra-negative': "Shortest paths: Dijkstra's with a negative edge",
};

export const heuristicSchema = z
  .enum(Object.keys(TITLES) as (keyof typeof TITLES)[])
  .describe('The greedy rule that the student must make lose')
  .meta(titled('Rule to defeat', TITLES));

export const boundSchema = z.int().min(-LARGEST_BOUND).max(LARGEST_BOUND).optional();

/** What a problem and the options that generate it have in common, besides the heuristic. */
export const settingsShape = {
  loses: z
    .enum(['some', 'all'])
    .default('some')
    .describe('Whether the heuristic must lose under some tie-break, or under all')
    .meta(
      titled('The rule must lose', { some: 'Under some tie-break', all: 'Under every tie-break' }),
    ),
  touching: z
    .enum(['allowed', 'clash'])
    .optional()
    .describe('For activities: whether one may start as another finishes; allowed if left out')
    .meta(
      titled('One activity starts just as another finishes', {
        allowed: 'They fit together',
        clash: 'They clash',
      }),
    ),
  fractional: z.boolean().optional().describe('For highest-value and lightest: items may be split'),
  k: z
    .int()
    .min(3, 'Merging 2 at a time needs no dummies, so the heuristic cannot lose.')
    .max(MAX_INSTANCE_ROWS - 1)
    .optional()
    .describe('For unpadded-merge: weights per merge; 3 if left out')
    .meta({ title: 'Branching (k)' }),
  size: z.int().min(1).max(MAX_INSTANCE_ROWS).optional().describe('The exact number of rows'),
};

type Settings = z.infer<z.ZodObject<typeof settingsShape>> & {
  heuristic: z.infer<typeof heuristicSchema>;
  min?: number;
  max?: number;
};

export const problemSchema = z
  .strictObject({
    heuristic: heuristicSchema,
    ...settingsShape,
    min: boundSchema.describe('No number in the table may be less').meta({ title: 'Minimum' }),
    max: boundSchema.describe('No number in the table may be more').meta({ title: 'Maximum' }),
    useEnds: z
      .boolean()
      .default(false)
      .describe('The table must hold min and max themselves')
      .meta({ title: 'Use both ends' }),
  })
  .transform((settings) => {
    const rule = checkedHeuristic(settings, '');
    const { min, max, useEnds } = settings;
    if (useEnds && (min === undefined || max === undefined)) {
      throw invalidProblem('useEnds', 'It needs both min and max.');
    }
    if (useEnds && min !== undefined && min < rule.needs.floor) {
      throw invalidProblem('min', `With useEnds it must be at least ${rule.needs.floor}.`);
    }
    return { ...settings, rule };
  });
export type Problem = z.infer<typeof problemSchema>;

/** Refuses settings that do not go together, or under which we could show no counterexample. */
export function checkedHeuristic(settings: Settings, root: string): Heuristic {
  const { heuristic, fractional, size } = settings;
  const rule = heuristicOf(settings);
  for (const name of ['touching', 'fractional', 'k'] as const) {
    if (settings[name] === undefined || settings[name] === false || rule.takes?.includes(name))
      continue;
    throw invalidProblem(root + name, `It does not apply to ${heuristic}.`);
  }
  if (fractional && heuristic === 'best-ratio') {
    throw invalidProblem(`${root}fractional`, 'When items may be split, best-ratio never loses.');
  }

  const { rows, width, ceiling = Infinity, around } = rule.needs;
  if (size !== undefined) {
    const tooFew = `Stepmark's own counterexample to ${heuristic} needs ${rows} ${rule.noun}.`;
    const refusal = size < rows ? tooFew : rule.checkSize?.(size);
    if (refusal) throw invalidProblem(`${root}size`, refusal);
  }
  const [low, high] = workingRange(settings, rule);
  if (high > ceiling)
    throw invalidProblem(`${root}max`, `For ${heuristic} it is at most ${ceiling}.`);
  if (around && (low > around[0] || high < around[1])) {
    const reason = `Stepmark's own counterexample to ${heuristic} needs the numbers ${around[0]} to ${around[1]}.`;
    throw invalidProblem(root + (low > around[0] ? 'min' : 'max'), reason);
  }
  if (high - low < width) {
    const reason = `Stepmark's own counterexample to ${heuristic} needs the numbers ${low} to ${low + width}`;
    throw invalidProblem(`${root}max`, `The range is too narrow: ${reason}.`);
  }
  return rule;
}

/** The range that our own instance spans. An open end is put where it keeps the numbers small. */
export function workingRange({ min, max }: Settings, { needs }: Heuristic): [number, number] {
  if (needs.around) return [min ?? 2 * needs.around[0], max ?? 2 * needs.around[1]];
  const width = Math.max(needs.width, 9);
  const low = Math.max(min ?? Math.min(0, (max ?? Infinity) - width), needs.floor);
  return [low, max ?? low + width];
}

export function heuristicOf({
  heuristic,
  loses,
  touching = 'allowed',
  fractional,
  k = 3,
}: Settings): Heuristic {
  switch (heuristic) {
    case 'unpadded-merge':
      return mergeHeuristic(k);
    case 'highest-value':
    case 'lightest':
    case 'best-ratio':
      return knapsackHeuristic(heuristic, fractional ?? false);
    case 'largest-coin':
      return COIN_HEURISTIC;
    case 'weighted-earliest-finish':
    case 'weighted-highest-value':
      return weightedHeuristic(heuristic, touching);
    case 'shortest-job':
    case 'least-slack':
      return latenessHeuristic(heuristic);
    case 'lru':
      return LRU_HEURISTIC;
    case 'dijkstra-negative':
      return DIJKSTRA_HEURISTIC;
    default:
      return activityHeuristic(heuristic, touching, loses === 'all');
  }
}
