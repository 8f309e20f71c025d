import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useEffect, useSyncExternalStore } from 'react';
import { DraftSaver, type DraftState } from './draft-saver';
import type { Variant } from './queries';

const savers = new Map<string, DraftSaver>();

export function flushDrafts(): void {
  for (const saver of savers.values()) saver.flush();
}

window.addEventListener('online', flushDrafts);
window.addEventListener('pagehide', flushDrafts);
document.addEventListener('visibilitychange', flushDrafts);
window.addEventListener('beforeunload', (event) => {
  flushDrafts();
  if ([...savers.values()].some(({ hasUnstoredChanges }) => hasUnstoredChanges))
    event.preventDefault();
});

/**
 * Gives the variant's one `DraftSaver`. It is held in a query so that the draft is synced whenever
 * the page's data is loaded again, as after a new sign-in.
 */
export function useDraftSaver({ id, sheet }: Variant): UseQueryResult<DraftSaver> {
  return useQuery({
    queryKey: ['own-draft', id],
    queryFn: async () => {
      const known = savers.get(id);
      void known?.sync();
      const saver = known ?? (await new DraftSaver(id, sheet).open());
      savers.set(id, saver);
      return saver;
    },
  });
}

export function useDraft(saver: DraftSaver): DraftState {
  useEffect(() => {
    const sync = (): void => void saver.sync();
    window.addEventListener('focus', sync);
    return () => window.removeEventListener('focus', sync);
  }, [saver]);
  return useSyncExternalStore(saver.subscribe, () => saver.state);
}
