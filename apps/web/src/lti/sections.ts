import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';

export type LmsSection = Schemas['LmsSection'];
export type Assignment = Schemas['LmsAssignment'];

/** Grades and rosters are synced in the background, so the LMS pages poll this often. */
export const REFRESH_MS = 3000;

export const STATUSES = {
  failed: ['bad', 'Failed'],
  differs: ['warning', 'Differs in the LMS'],
  pending: ['info', 'On its way'],
  held: ['plain', 'Held back'],
  sent: ['good', 'Sent'],
} as const;
export type Status = keyof typeof STATUSES;

interface Sections {
  items: LmsSection[];
}

export function sectionsQuery(courseId: string): {
  queryKey: string[];
  queryFn: () => Promise<Sections>;
} {
  return {
    queryKey: ['lms', 'sections', courseId],
    queryFn: () =>
      dataOf(api.GET('/courses/{courseId}/lms/sections', { params: { path: { courseId } } })),
  };
}

export function useSections(courseId: string): UseQueryResult<Sections> {
  return useQuery({
    ...sectionsQuery(courseId),
    refetchInterval: ({ state }) => state.data !== undefined && REFRESH_MS,
  });
}
