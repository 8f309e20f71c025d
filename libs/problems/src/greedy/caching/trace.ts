import { type AnswerRow, at, integer, type Misconception, type Trace, NO_NAME } from '#engine';
import { codes } from './codes.js';
import { misnamedPage, wrongCache, wrongEviction, wrongMisses } from './mistakes.js';
import {
  fewestRequestsLeft,
  firstIn,
  furthestAhead,
  lastUseFurthest,
  leastRecentlyUsed,
  type Policy,
  victims,
} from './policies.js';
import { type Fields, type Problem, type Row, type State } from './problem.js';

/** The requests are given, so only the other two columns are marked. */
export type Work = Omit<Row, 'request'>;

const NO_EVICTION = [NO_NAME];

/**
 * On a miss with a full cache, evict the page whose next request is furthest ahead. A move is the
 * page that is evicted, or `NO_NAME`.
 */
export function cachingTrace(problem: Problem): Trace<State, string, Work, Fields> {
  const { size, requests, initial } = problem;
  const mustEvict = ({ served, cache }: State): boolean =>
    served < requests.length && cache.length >= size && !cache.includes(at(requests, served));
  const chooseBy = (policy: Policy, state: State): readonly string[] => {
    if (mustEvict(state)) return victims(policy, requests, state.served, state.cache);
    return state.served < requests.length ? NO_EVICTION : [];
  };
  const rule = (
    code: string,
    description: string,
    policy: Policy,
  ): Misconception<State, string, Work> => ({
    code,
    description,
    hint: 'Look ahead, and find the next request for each page in the cache.',
    replaces: ['not-furthest'],
    choose: (state) => chooseBy(policy, state),
  });

  return {
    start: { served: 0, cache: initial, misses: 0, evictions: 0 },
    choose: (state) => chooseBy(furthestAhead, state),
    moves: ({ cache }) => [NO_NAME, ...cache],
    whyNot: (state, page) => wrongEviction(problem, state, page),
    cells: {
      evict: {
        value: ({ move }) => move,
        mistake: (page, _right, step) => misnamedPage(page, step),
      },
      cache: {
        value: ({ state, move }) => {
          const request = at(requests, state.served);
          const kept = state.cache.filter((page) => page !== move);
          const comesIn = !kept.includes(request) && (move !== NO_NAME || kept.length < size);
          return (comesIn ? [...kept, request] : kept).sort();
        },
        mistake: (written, right, step) => wrongCache(problem, written, right, step),
      },
    },
    deciding: ['evict'],
    next: ({ served, cache, misses, evictions }, page, row) => ({
      served: served + 1,
      cache: [...new Set([...cache.filter((kept) => row.cache.includes(kept)), ...row.cache])],
      misses: cache.includes(at(requests, served)) ? misses : misses + 1,
      evictions: page === NO_NAME ? evictions : evictions + 1,
    }),
    stepsLeft: ({ served }) => requests.length - served,
    fields: { misses: { value: ({ state }) => integer(state.misses), mistake: wrongMisses } },
    codes,
    misconceptions: () => [
      rule(
        'least-recently-used',
        'evict the page that was used longest ago (LRU)',
        leastRecentlyUsed,
      ),
      rule('first-in-first-out', 'evict the page that came in first (FIFO)', firstIn),
      rule(
        'last-use-for-next',
        'evict the page whose last request is furthest ahead',
        lastUseFurthest,
      ),
      rule(
        'fewest-requests-left',
        'evict the page with the fewest requests to come',
        fewestRequestsLeft,
      ),
    ],

    isForced: (state) => !mustEvict(state),
    // Where the row names no page, its cache may still show which one left.
    movesShown: ({ cache }, { evict = NO_NAME, cache: written }) => {
      if (evict !== NO_NAME) return cache.includes(evict) ? [evict] : [];
      const gone = cache.filter((page) => written && !written.includes(page));
      return gone.length === 1 ? [NO_NAME, ...gone] : NO_EVICTION;
    },
    stepRows: (rows) => stepRows(problem, rows),
  };
}

/** Leaves out rows that hold only their request, and a first row that shows the cache at the start. */
function stepRows(
  { requests, initial }: Problem,
  rows: readonly AnswerRow<Row>[],
): readonly AnswerRow<Row>[] {
  // With no cache beside them and no dash anywhere, blanks are how this student writes "no eviction".
  const hasOnlyEvictions =
    rows.some(({ cells }) => cells.evict !== undefined) &&
    rows.every(({ cells }) => cells.evict !== NO_NAME && cells.cache === undefined);
  if (hasOnlyEvictions && rows.length === requests.length)
    return rows.map((row) => ({
      ...row,
      cells: { ...row.cells, evict: row.cells.evict ?? NO_NAME },
    }));
  const written = rows.filter(({ cells }) => cells.evict ?? cells.cache);
  const { request, evict = NO_NAME, cache = [] } = written[0]?.cells ?? {};
  const isStart =
    written.length > requests.length &&
    request === undefined &&
    evict === NO_NAME &&
    String(cache) === String(initial.toSorted());
  return isStart ? written.slice(1) : written;
}
