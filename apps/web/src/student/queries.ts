import { type UseQueryResult, skipToken, useQuery } from '@tanstack/react-query';
import { fetchAllPages, api, asFile, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import type { Reading } from '../sheet/answer';
import { type Terms, msUntilTermsChange } from './terms';

export type SetWork = Schemas['SetWork'];
export type Variant = Schemas['Variant'];
export type Submission = Schemas['Submission'];

const HANDING_IN_POLL_MS = 3000;

export function variantParams(variantId: string): { params: { path: { variantId: string } } } {
  return { params: { path: { variantId } } };
}

/**
 * The student's sets. They are loaded again when one opens, falls due or closes, so that a page
 * that is left open stays up to date.
 */
export function useWork(): UseQueryResult<SetWork[]> {
  const { id: courseId, memberId, archived } = useCourse();
  const path = { courseId, memberId: memberId ?? '' };
  return useQuery({
    queryKey: ['own-work', courseId],
    queryFn: () =>
      fetchAllPages(() =>
        api.GET('/courses/{courseId}/members/{memberId}/work', { params: { path } }),
      ),
    refetchInterval: ({ state: { data = [] } }) =>
      data.some(({ handingIn }) => handingIn) ? HANDING_IN_POLL_MS : msUntilTermsChange(data),
    select: archived ? asClosed : undefined,
  });
}

export function useVariants(setId: string): UseQueryResult<Variant[]> {
  const { archived } = useCourse();
  return useQuery({
    queryKey: ['own-variants', setId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/problem-sets/{setId}/variants', { params: { path: { setId }, query } }),
      ),
    refetchInterval: ({ state }) => msUntilTermsChange(state.data ?? []),
    select: archived ? asClosed : undefined,
  });
}

/** Archiving leaves a set's dates as they are, but to a student an open set is closed all the same. */
function asClosed<Item extends { terms: Terms }>(items: Item[]): Item[] {
  return items.map((item) => {
    if (item.terms.phase !== 'open' && item.terms.phase !== 'late') return item;
    return { ...item, terms: { ...item.terms, phase: 'closed', closesAt: null } };
  });
}

/**
 * The attempts at a variant. The feedback level is part of the query's key, so that marks which
 * were hidden are fetched once the set shows them.
 */
export function useAttempts({ id: variantId, terms }: Variant): UseQueryResult<Submission[]> {
  return useQuery({
    queryKey: ['own-attempts', variantId, terms.feedback],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/variants/{variantId}/submissions', { params: { path: { variantId }, query } }),
      ),
    placeholderData: (before) => before,
  });
}

export function usePictures(variantId: string): UseQueryResult<Schemas['Pictures']> {
  return useQuery({
    queryKey: ['own-pictures', variantId],
    queryFn: () => dataOf(api.GET('/variants/{variantId}/pictures', variantParams(variantId))),
    staleTime: 'static',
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

export function requestReading(
  variantId: string,
  content: Blob | string,
  signal?: AbortSignal,
  columns?: readonly string[],
): Promise<Reading> {
  return dataOf(
    api.POST('/variants/{variantId}/reading', {
      params: { path: { variantId }, query: { columns: columns?.join() } },
      ...asFile(content),
      signal,
    }),
  );
}
