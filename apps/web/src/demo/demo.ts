import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import { recall, remember } from '../api/storage';
import type { Schemas } from '../api/types';
import { enterAfresh } from '../session/session';

export type DemoRole = 'student' | 'instructor';

export function useDemo(): UseQueryResult<Schemas['Demo']> {
  return useQuery({ queryKey: ['demo'], queryFn: () => dataOf(api.GET('/demo')) });
}

/** Changing sides and back returns to the same student, with their work. */
export function useEnterDemo(): UseMutationResult<void, Error, DemoRole> {
  return useMutation({
    mutationFn: async (role) => {
      const key = `demo-${role}`;
      const earlier = JSON.parse(recall('sessionStorage', key) ?? 'null') as
        Schemas['DemoVisit'] | null;
      const visit =
        earlier && (await isLive(earlier))
          ? earlier
          : await dataOf(api.POST('/demo/sessions', { body: { role } }));
      remember('sessionStorage', key, JSON.stringify(visit));
      const page = role === 'student' && visit.setId ? `/sets/${visit.setId}` : '';
      enterAfresh(visit, `/courses/${visit.courseId}${page}`);
    },
  });
}

async function isLive({ token }: Schemas['DemoVisit']): Promise<boolean> {
  const headers = { Authorization: `Bearer ${token}` };
  return (await dataOf(api.GET('/session', { headers }))).identity !== null;
}
