import { type UseQueryResult, skipToken, useQuery } from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import type { Schemas, paths } from '../api/types';
import { useCourse } from '../course/course';
import { type Member, studentsOf } from '../people/members';

export type ProblemSet = Schemas['ProblemSet'];
export type SetProblem = ProblemSet['problems'][number];
export type Kind =
  paths['/kinds']['get']['responses'][200]['content']['application/json']['items'][number];

/** How often a page polls for the progress of a background job. */
export const POLL_MS = 600;

export function setParams(setId: string): { params: { path: { setId: string } } } {
  return { params: { path: { setId } } };
}

/** Loads a set, and polls for its progress while it is being published. */
export function useSet(setId: string | undefined): UseQueryResult<ProblemSet> {
  return useQuery({
    queryKey: ['sets', 'one', setId],
    queryFn: setId ? () => dataOf(api.GET('/problem-sets/{setId}', setParams(setId))) : skipToken,
    refetchInterval: ({ state }) => state.data?.status === 'preparing' && POLL_MS,
  });
}

export function useKinds(): UseQueryResult<Kind[]> {
  return useQuery({
    queryKey: ['sets', 'kinds'],
    queryFn: async () => (await dataOf(api.GET('/kinds'))).items,
    staleTime: 'static',
  });
}

export function useHasStudents(): UseQueryResult<boolean> {
  const path = { courseId: useCourse().id };
  const params = { path, query: { role: 'student', limit: 1 } } as const;
  return useQuery({
    queryKey: ['sets', 'has-students', path],
    queryFn: async () =>
      (await dataOf(api.GET('/courses/{courseId}/members', { params }))).items.length > 0,
  });
}

export function useStudents(): UseQueryResult<Member[]> {
  const { id } = useCourse();
  return useQuery({ queryKey: ['sets', 'students', id], queryFn: () => studentsOf(id) });
}
