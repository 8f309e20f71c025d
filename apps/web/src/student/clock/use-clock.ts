import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { api, dataOf } from '../../api/client';
import { queryClient } from '../../api/queries';
import type { SetWork } from '../queries';

/** How soon the page learns of extra time, or catches up after the device has slept. */
const SYNC_MS = 15_000;
const SYNC_AT_ZERO_MS = 1000;
const TICK_MS = 250;

/**
 * The whole seconds that are left. The server says how many, and `performance.now()` counts them
 * down, so it does not matter what time the device thinks it is.
 */
export function useSecondsLeft({ id: setId, terms }: SetWork): number {
  const { data, refetch } = useQuery({
    queryKey: ['own-clock', setId],
    queryFn: async () => {
      // Counting from before the request errs on the side of showing too little time.
      const askedAt = performance.now();
      const params = { path: { setId } };
      const { clock, phase } = await dataOf(api.GET('/problem-sets/{setId}/clock', { params }));
      return { phase, endsAt: clock?.endsAt, seconds: clock?.secondsLeft ?? 0, askedAt };
    },
    refetchInterval: SYNC_MS,
    gcTime: 0,
  });
  const [now, setNow] = useState(() => performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const passed = data?.endsAt ? Math.max(0, now - data.askedAt) / 1000 : 0;
  const left = (data?.seconds ?? terms.clock?.secondsLeft ?? 0) - passed;

  const awaitsEnd = left <= 0 && terms.phase !== 'closed';
  useEffect(() => {
    if (!awaitsEnd) return;
    const timer = setInterval(() => void refetch({ cancelRefetch: false }), SYNC_AT_ZERO_MS);
    return () => clearInterval(timer);
  }, [awaitsEnd, refetch]);

  const isBehind = data && (data.phase !== terms.phase || data.endsAt !== terms.clock?.endsAt);
  useEffect(() => {
    if (isBehind) void queryClient.invalidateQueries();
  }, [isBehind]);
  return terms.phase === 'closed' ? 0 : Math.max(0, Math.floor(left));
}
