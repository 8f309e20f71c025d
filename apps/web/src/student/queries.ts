import { type UseQueryResult, skipToken, useQuery } from '@tanstack/react-query';
import { allOf, api, asFile, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import type { Reading } from '../sheet/answer';
import { untilNextChange } from './terms';

export type SetWork = Schemas['SetWork'];
export type Variant = Schemas['Variant'];
export type Submission = Schemas['Submission'];

export function ofVariant(variantId: string): { params: { path: { variantId: string } } } {
  return { params: { path: { variantId } } };
}

/** Loaded again when a set opens, falls due or closes, so that a page left open stays true. */
export function useWork(): UseQueryResult<SetWork[]> {
  const { id: courseId, memberId } = useCourse();
  const path = { courseId, memberId: memberId ?? '' };
  return useQuery({
    queryKey: ['own-work', courseId],
    queryFn: () =>
      allOf(() => api.GET('/courses/{courseId}/members/{memberId}/work', { params: { path } })),
    refetchInterval: ({ state }) => untilNextChange(state.data ?? []),
  });
}

export function useVariants(setId: string): UseQueryResult<Variant[]> {
  return useQuery({
    queryKey: ['own-variants', setId],
    queryFn: () =>
      allOf((query) =>
        api.GET('/problem-sets/{setId}/variants', { params: { path: { setId }, query } }),
      ),
    refetchInterval: ({ state }) => untilNextChange(state.data ?? []),
  });
}

/** The feedback level is in the key: marks that were held back come when it rises. */
export function useAttempts({ id: variantId, terms }: Variant): UseQueryResult<Submission[]> {
  return useQuery({
    queryKey: ['own-attempts', variantId, terms.feedback],
    queryFn: () =>
      allOf((query) =>
        api.GET('/variants/{variantId}/submissions', { params: { path: { variantId }, query } }),
      ),
    placeholderData: (before) => before,
  });
}

export function useAttemptReading(submissionId: string | undefined): UseQueryResult<Reading> {
  return useQuery({
    queryKey: ['own-reading', submissionId],
    queryFn: submissionId
      ? () =>
          dataOf(
            api.GET('/submissions/{submissionId}/reading', { params: { path: { submissionId } } }),
          )
      : skipToken,
    staleTime: 'static',
  });
}

export function readContent(
  variantId: string,
  content: Blob | string,
  signal?: AbortSignal,
): Promise<Reading> {
  return dataOf(
    api.POST('/variants/{variantId}/reading', {
      ...ofVariant(variantId),
      ...asFile(content),
      signal,
    }),
  );
}
