// Ways to choose the page that leaves a full cache.

/** The page with the highest rank is evicted. `cache` has the page that came in first at the front. */
export type Policy = <Page>(
  page: Page,
  requests: readonly Page[],
  now: number,
  cache: readonly Page[],
) => number;

/** Where the page is next requested. A page that is never wanted again ranks above all others. */
export const furthestAhead: Policy = (page, requests, now) => {
  const next = requests.indexOf(page, now);
  return next < 0 ? Infinity : next;
};

export const firstIn: Policy = (page, _requests, _now, cache) => -cache.indexOf(page);

export const leastRecentlyUsed: Policy = (page, requests, now, cache) => {
  const last = requests.lastIndexOf(page, now);
  return last < 0 ? cache.length - cache.indexOf(page) : -last;
};

/** Looks ahead as the right rule does, but to the last request for the page and not the next. */
export const lastUseFurthest: Policy = (page, requests, now) => {
  const last = requests.lastIndexOf(page);
  return last < now ? Infinity : last;
};

export const fewestRequestsLeft: Policy = (page, requests, now) => {
  let count = 0;
  for (let later = now; later < requests.length; later++) if (requests[later] === page) count++;
  // Equal counts go the right rule's way, which hides this rule best.
  return count === 0 ? Infinity : requests.indexOf(page, now) / requests.length - count;
};

/** The pages that the policy may evict for request number `now`, counted from 0. */
export function victims<Page>(
  policy: Policy,
  requests: readonly Page[],
  now: number,
  cache: readonly Page[],
): Page[] {
  let [highest, pages]: [number, Page[]] = [-Infinity, []];
  for (const page of cache) {
    const rank = policy(page, requests, now, cache);
    if (rank > highest) [highest, pages] = [rank, [page]];
    else if (rank === highest) pages.push(page);
  }
  return pages;
}
