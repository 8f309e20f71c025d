import {
  at,
  type End,
  equal,
  type Exact,
  integer,
  listed,
  type Mistake,
  mistake,
  say,
  type Step,
  UNRELATED,
  NO_NAME,
} from '#engine';
import { type Fields, type Problem, type State } from './problem.js';

type EvictionStep = Pick<Step<State, string, never>, 'state' | 'move'>;

export function wrongEviction({ size, requests }: Problem, state: State, page: string): Mistake {
  const { served, cache } = state;
  const request = at(requests, served);
  if (cache.includes(request)) {
    return mistake(
      'evicted-on-hit',
      () => `${request} is in your cache already. That is a hit, so no page has to leave.`,
    );
  }
  if (cache.length < size) {
    return mistake('evicted-with-room', () => `Your cache still has room for ${request}.`);
  }
  if (page === NO_NAME) {
    return mistake(
      'no-eviction',
      () => `${request} is not in your cache, and the cache is full, so a page has to leave.`,
    );
  }
  return mistake(
    'not-furthest',
    () =>
      `${page} is requested again at request ${requests.indexOf(page, served) + 1}. Another page in your cache is requested later than that, or never.`,
  );
}

/** For a row whose cache fits another eviction than the one that it names. */
export function misnamedPage(page: string, step: EvictionStep): Mistake {
  const { state, move } = step;
  const found =
    page === NO_NAME
      ? mistake('eviction-not-named', () => 'A page leaves the cache in this row. Name it here.')
      : mistake('wrong-page', () =>
          state.cache.includes(page)
            ? `You evict ${page}, but ${move === NO_NAME ? 'no' : 'another'} page leaves the cache in this row.`
            : `${page} is not in your cache before this row, so it cannot be evicted.`,
        );
  return { ...found, needsSoundRow: true };
}

/** One page lost, added or miswritten is a slip. Nothing carries from more than that. */
export function wrongCache(
  { requests }: Problem,
  written: readonly string[],
  right: readonly string[],
  { state }: EvictionStep,
): Mistake {
  const lacks = right.filter((page) => !written.includes(page));
  const has = written.filter((page, place) => !right.includes(page) || page === written[place - 1]);
  const message = (): string => {
    const differences = [
      ...(has.length > 0 ? [`has ${listed(has)} too many`] : []),
      ...(lacks.length > 0 ? [`lacks ${listed(lacks)}`] : []),
    ];
    return `This does not follow from your cache before the request for ${at(requests, state.served)}: it ${differences.join(', and ')}.`;
  };
  return has.length > 1 || lacks.length > 1
    ? { ...UNRELATED, message }
    : mistake('wrong-cache', message);
}

export function wrongMisses(written: Exact, _right: Exact, { state }: End<State, Fields>): Mistake {
  return equal(written, integer(state.evictions))
    ? mistake(
        'cold-misses-left-out',
        () =>
          say`${written} is the number of evictions. A request that fills an empty place is a miss too.`,
      )
    : mistake(
        'wrong-misses',
        () => say`${written} is not the number of misses in a finished table.`,
      );
}
