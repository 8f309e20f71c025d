import { at, format, integer, isWhole, NO_NAME, times } from '#engine';
import { cacheDrawing } from '../caching/drawings.js';
import { furthestAhead, leastRecentlyUsed, type Policy, victims } from '../caching/policies.js';
import {
  compareWithLeast,
  type Heuristic,
  type Instance,
  rowsIn,
  type Run,
  takes,
} from './heuristic.js';

export const LRU_HEURISTIC: Heuristic = {
  columns: ['page'],
  given: 'cacheSize',
  isOrdered: true,
  hasNoTies: true,
  hasNoFractions: true,
  divides: false,
  setting:
    'To serve requests for pages with the fewest misses, a heuristic (LRU) makes room in a full cache by evicting the page that was used least recently.',
  conventions: [
    'A row is one request, in order. Pages are named by numbers, and a page can be requested many times.',
    'You choose how many pages the cache holds. It starts empty, and a request for a page that is not in it is a miss, which brings that page in.',
    'An optimal solution knows all the requests in advance.',
  ],
  measure: 'the number of misses',
  noun: 'requests',
  insight:
    'The requests go round one page more than the cache holds, so LRU always evicts the page that is wanted next.',
  needs: { rows: 4, floor: 0, width: 2 },
  construct: (size, low, high) => ({
    rows: times(size, (index) => [at([low, low + 1, high], index % 3)]),
    given: 2,
  }),
  checkRow: () => undefined,
  checkInstance: ({ given }) =>
    isWhole(given) && given.valueOf() >= 1 ? undefined : 'A cache size is a whole number, from 1.',
  run: (instance) =>
    compareWithLeast([serve(leastRecentlyUsed, instance)], serve(furthestAhead, instance)),
  recompute: (instance) => {
    const [requests, size] = [requestsOf(instance), instance.given.valueOf()];
    // LRU has a page exactly if fewer than `size` others have been requested since its last request.
    const misses = requests.filter((page, now) => {
      const last = requests.slice(0, now).lastIndexOf(page);
      return last < 0 || new Set(requests.slice(last + 1, now)).size >= size;
    });
    return { greedy: integer(misses.length), optimal: integer(fewestMisses(requests, size, [])) };
  },
  explainRow: (index, { worst, optimal }) => {
    const outcome = (run: Run): string => (takes(run, index) ? 'a miss' : 'a hit');
    return `This request is ${outcome(worst)} for LRU, and ${outcome(optimal)} for the optimal solution.`;
  },
  draw: (title, instance, { order = [] }, done) => {
    const requests = requestsOf(instance);
    const problem = {
      size: instance.given.valueOf(),
      requests,
      initial: [],
      pages: [...new Set(requests)],
    };
    return {
      ...cacheDrawing(
        problem,
        order.slice(0, done).map((row) => requests[row] ?? NO_NAME),
      ),
      title,
    };
  },
};

function requestsOf({ rows }: Instance): string[] {
  return rows.map(({ numbers }) => format(at(numbers, 0)));
}

/** Its `uses` are the misses, and its `order` has a row of the page that each request evicts, or −1. */
function serve(policy: Policy, instance: Instance): Run {
  const requests = requestsOf(instance);
  let cache: string[] = [];
  let [uses, misses] = [0, 0];
  const order = requests.map((page, now) => {
    if (cache.includes(page)) return -1;
    const [victim = ''] =
      cache.length < instance.given.valueOf() ? [] : victims(policy, requests, now, cache);
    cache = [...cache.filter((kept) => kept !== victim), page];
    uses |= 1 << now;
    misses++;
    return requests.indexOf(victim);
  });
  return {
    result: integer(misses),
    description: `misses at ${rowsIn(uses, instance)}`,
    uses,
    order,
  };
}

/** Tries every eviction. */
function fewestMisses(
  [page, ...later]: readonly string[],
  size: number,
  cache: readonly string[],
): number {
  if (page === undefined) return 0;
  if (cache.includes(page)) return fewestMisses(later, size, cache);
  const caches =
    cache.length < size ? [[...cache, page]] : cache.map((_, place) => cache.with(place, page));
  return 1 + Math.min(...caches.map((next) => fewestMisses(later, size, next)));
}
