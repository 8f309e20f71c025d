import { queryOptions } from '@tanstack/react-query';
import { api, dataOf, fetchAllPages } from '../../api/client';
import type { Schemas, Variant } from '../../api/types';
import type { Reading } from '../../sheet/answer';

/** An answer that staff have entered. */
export interface Entry {
  submission: Schemas['Submission'];
  reading: Reading;
}

/** One student's problems of a set, in order, and what has been entered for them. */
export interface Paper {
  variants: Variant[];
  entries: Entry[];
}

export function paperQuery(
  setId: string,
  studentId: string,
): ReturnType<typeof queryOptions<Paper>> {
  return queryOptions<Paper>({
    queryKey: ['sets', 'paper', setId, studentId],
    queryFn: () => loadPaper(setId, studentId),
  });
}

async function loadPaper(setId: string, studentId: string): Promise<Paper> {
  const path = { setId };
  const [variants, submissions] = await Promise.all([
    fetchAllPages((page) =>
      api.GET('/problem-sets/{setId}/variants', {
        params: { path, query: { ...page, studentId } },
      }),
    ),
    fetchAllPages((page) =>
      api.GET('/problem-sets/{setId}/submissions', {
        params: { path, query: { ...page, studentId } },
      }),
    ),
  ]);
  const entries = submissions
    .filter(({ enteredBy }) => enteredBy !== null)
    .map(async (submission) => {
      const params = { path: { submissionId: submission.id } };
      const reading = await dataOf(api.GET('/submissions/{submissionId}/reading', { params }));
      return { submission, reading };
    });
  return {
    variants: variants.filter(({ dropped }) => !dropped).sort((a, b) => a.position - b.position),
    entries: await Promise.all(entries),
  };
}
