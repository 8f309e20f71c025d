import {
  at,
  type Check,
  counted,
  equal,
  integer,
  listed,
  solveTrace,
  type Worked,
  NO_NAME,
} from '#engine';
import { type Fields, type Problem, type Row, type State } from './problem.js';
import { cachingTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { requests } = problem;
  const { steps, fields, end } = solveTrace(cachingTrace(problem), ({ state, move }) =>
    reasonFor(requests, state, move),
  );
  return {
    optimum: integer(end.misses),
    steps: steps.map(({ cells, why }, index) => ({
      cells: { request: at(requests, index), ...cells },
      why,
    })),
    fields,
    notes: [
      `That makes ${counted(end.misses, 'miss', 'misses')}, with ${counted(end.evictions, 'eviction')}.`,
      'No other choices give fewer. Any other way to serve the requests can be changed into this one, an eviction at a time, without adding a miss.',
    ],
    figures: [],
  };
}

function reasonFor(requests: readonly string[], { served, cache }: State, page: string): string {
  const request = at(requests, served);
  if (cache.includes(request))
    return `${request} is in the cache. That is a hit, so nothing changes.`;
  if (page === NO_NAME) return `${request} is a miss. The cache has room, so no page is evicted.`;
  if (!requests.includes(page, served)) {
    return `${request} is a miss, and the cache is full. ${page} is never requested again, so evict it.`;
  }
  const nextUses = cache.map((kept) => `${kept} at ${requests.indexOf(kept, served) + 1}`);
  return `${request} is a miss, and the cache is full. The next requests are for ${listed(nextUses)}. ${page} is furthest ahead, so evict it.`;
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { size, requests, initial } = problem;
  const cache = new Set(initial);
  let misses = 0;
  const isSound = worked.steps.every(
    ({ cells: { request = '', evict = NO_NAME, ...row } }, index) => {
      if (!cache.has(request)) misses++;
      if (evict !== NO_NAME && !cache.delete(evict)) return false;
      cache.add(request);
      const isListed = String(row.cache) === String([...cache].sort());
      return request === requests[index] && cache.size <= size && isListed;
    },
  );
  const stated = [worked.optimum, worked.fields.misses];
  return [
    {
      name: 'served',
      claim: `Every request is served from a cache that is never too full, with ${counted(misses, 'miss', 'misses')}.`,
      holds:
        isSound &&
        worked.steps.length === requests.length &&
        stated.every((count) => count && equal(count, integer(misses))),
    },
    {
      name: 'most-hits',
      claim:
        'Packing the waits between requests for the same page into the cache gives no more hits.',
      holds: requests.length - mostHits(problem) === misses,
    },
  ];
}

/**
 * A hit needs its page kept since its last request, and at most `size` − 1 pages can be kept past
 * a request for another. So this is interval scheduling with that many rooms, and evicts nothing.
 */
function mostHits({ size, requests, initial }: Problem): number {
  const kept = requests.map(() => 0);
  const lastUse = new Map(initial.map((page) => [page, -1]));
  let hits = 0;
  requests.forEach((page, now) => {
    const last = lastUse.get(page);
    lastUse.set(page, now);
    if (last === undefined || kept.slice(last + 1, now).includes(size - 1)) return;
    for (let between = last + 1; between < now; between++) kept[between] = at(kept, between) + 1;
    hits++;
  });
  return hits;
}
