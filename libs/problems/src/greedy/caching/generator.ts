import { at, type Candidate, type Generator, invalidProblem, type Random, times } from '#engine';
import * as z from 'zod';
import { defaultNames } from '../../common/names.js';
import { titled } from '../../common/titles.js';
import { MAX_JOBS } from '../scheduling/jobs.js';
import {
  fewestRequestsLeft,
  firstIn,
  furthestAhead,
  lastUseFurthest,
  leastRecentlyUsed,
  type Policy,
  victims,
} from './policies.js';
import { cacheSizeSchema } from './problem.js';

export const optionsSchema = z.strictObject({
  size: cacheSizeSchema
    .min(2, 'With one page in the cache there is nothing to choose.')
    .default(3)
    .describe('How many pages the cache holds')
    .meta({ title: 'Cache size' }),
  length: z
    .int()
    .min(6)
    .max(MAX_JOBS)
    .optional()
    .describe('How many requests. Seven times the cache size if left out')
    .meta({ title: 'Requests' }),
  start: z
    .enum(['empty', 'full'])
    .default('empty')
    .describe('The cache before the first request')
    .meta(titled('The cache starts', { empty: 'Empty', full: 'Full' })),
});
type Options = z.infer<typeof optionsSchema>;

const WRONG_POLICIES = [fewestRequestsLeft, lastUseFurthest, leastRecentlyUsed, firstIn];
/** Fewer requests than this, once the cache is full, leave no room for every wrong rule to show. */
const SHORTEST_DIAGNOSTIC = 15;
/** Past this many requests times the cache size, changing a run is slow and is left to chance. */
const LARGEST_IMPROVED = 200;
const CHANGES_TRIED = 80;

const lengthOf = ({ size, length = 7 * size }: Options): number => length;

export const generator: Generator<Options> = { draw, size: lengthOf };

/** Few random runs show up every wrong rule, so one is changed a request at a time until it does. */
function draw(options: Options, random: Random): Candidate | string {
  const { size, start } = options;
  const length = lengthOf(options);
  if (length < size + 3) {
    throw invalidProblem(
      'options.length',
      `A cache of ${size} needs at least ${size + 3} requests.`,
    );
  }
  const pages = random.shuffled(defaultNames(size + Math.max(2, Math.ceil(size / 2))));
  const initial = start === 'full' ? pages.slice(0, size) : [];
  // No page comes twice running, and the first request is always a miss.
  let page = size;
  let requests = times(length, (index) => {
    if (index > 0) page = (page + random.between(1, pages.length - 1)) % pages.length;
    return at(pages, page);
  });

  const shortfallOf = (tried: readonly string[], limit: number): number => {
    const { choices } = serve(furthestAhead, size, initial, tried);
    let shortfall = Math.max(0, Math.floor((1.2 * (length - size)) / Math.max(size, 3)) - choices);
    for (const policy of length - size < SHORTEST_DIAGNOSTIC ? [] : WRONG_POLICIES) {
      if (shortfall > limit) break;
      shortfall += Math.max(0, 2 - serve(policy, size, initial, tried).mistakes);
    }
    return shortfall;
  };
  let shortfall = length * size > LARGEST_IMPROVED ? 0 : shortfallOf(requests, Infinity);
  for (let change = 0; change < CHANGES_TRIED && shortfall > 0; change++) {
    const place = random.between(1, length - 1);
    const neighbours = requests.slice(place - 1, place + 2);
    const changed = requests.with(
      place,
      random.pick(pages.filter((other) => !neighbours.includes(other))),
    );
    const after = shortfallOf(changed, shortfall);
    if (after <= shortfall) [requests, shortfall] = [changed, after];
  }
  const { evictions, choices } = serve(furthestAhead, size, initial, requests);
  if (evictions === 0) return 'no page is evicted.';
  const problem = { size, requests, ...(start === 'full' && { initial: initial.toSorted() }) };
  // The number of evictions is not fixed, or the number of misses would be the same for everybody.
  return { problem, shape: shortfall > 0 ? `${choices} choices` : 'diagnostic', effort: evictions };
}

/** `choices` are the evictions with only one right page, and `mistakes` those of a wrong page. */
function serve(
  policy: Policy,
  size: number,
  initial: readonly string[],
  requests: readonly string[],
): Record<'evictions' | 'choices' | 'mistakes', number> {
  const counts = { evictions: 0, choices: 0, mistakes: 0 };
  const cache = [...initial];
  requests.forEach((request, now) => {
    if (cache.includes(request)) return;
    if (cache.length === size) {
      const legal = victims(furthestAhead, requests, now, cache);
      const evicted = at(
        policy === furthestAhead ? legal : victims(policy, requests, now, cache),
        0,
      );
      counts.evictions++;
      if (legal.length === 1) counts.choices++;
      if (!legal.includes(evicted)) counts.mistakes++;
      cache.splice(cache.indexOf(evicted), 1);
    }
    cache.push(request);
  });
  return counts;
}
