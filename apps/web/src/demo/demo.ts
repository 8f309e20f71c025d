import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import { readStorage, writeStorage } from '../api/storage';
import type { Schemas } from '../api/types';
import { reloadWithSession } from '../session/session';

export type DemoRole = 'student' | 'instructor';

export function useDemo(): UseQueryResult<Schemas['Demo']> {
  return useQuery({ queryKey: ['demo'], queryFn: () => dataOf(api.GET('/demo')) });
}

/**
 * Enters the demo in a role. The session of each role is kept for this tab, so a visitor who
 * switches to the instructor and back is the same student again, with the same work.
 */
export function useEnterDemo(): UseMutationResult<void, Error, DemoRole> {
  return useMutation({
    mutationFn: async (role) => {
      const key = `demo-${role}`;
      const earlier = JSON.parse(readStorage('sessionStorage', key) ?? 'null') as
        Schemas['DemoVisit'] | null;
      const visit =
        earlier && (await isSessionValid(earlier))
          ? earlier
          : await dataOf(api.POST('/demo/sessions', { body: { role } }));
      writeStorage('sessionStorage', key, JSON.stringify(visit));
      const page = role === 'student' && visit.setId ? `/sets/${visit.setId}` : '';
      reloadWithSession(visit, `/courses/${visit.courseId}${page}`);
    },
  });
}

async function isSessionValid({ token }: Schemas['DemoVisit']): Promise<boolean> {
  const headers = { Authorization: `Bearer ${token}` };
  return (await dataOf(api.GET('/session', { headers }))).identity !== null;
}
