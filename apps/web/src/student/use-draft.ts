import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useEffect, useSyncExternalStore } from 'react';
import { DraftKeeper, type DraftState } from './draft-keeper';
import type { Variant } from './queries';

const keepers = new Map<string, DraftKeeper>();

function flushAll(): void {
  for (const keeper of keepers.values()) keeper.flush();
}

window.addEventListener('online', flushAll);
window.addEventListener('pagehide', flushAll);
document.addEventListener('visibilitychange', flushAll);
window.addEventListener('beforeunload', (event) => {
  flushAll();
  if ([...keepers.values()].some(({ isAtRisk }) => isAtRisk)) event.preventDefault();
});

/** Whenever the query would load again, as on a new sign-in, the keeper syncs. */
export function useKeeper({ id, sheet }: Variant): UseQueryResult<DraftKeeper> {
  return useQuery({
    queryKey: ['own-draft', id],
    queryFn: async () => {
      const known = keepers.get(id);
      void known?.sync();
      const keeper = known ?? (await new DraftKeeper(id, sheet).open());
      keepers.set(id, keeper);
      return keeper;
    },
  });
}

export function useDraft(keeper: DraftKeeper): DraftState {
  useEffect(() => {
    const sync = (): void => void keeper.sync();
    window.addEventListener('focus', sync);
    return () => window.removeEventListener('focus', sync);
  }, [keeper]);
  return useSyncExternalStore(keeper.subscribe, () => keeper.state);
}
