import { queryOptions } from '@tanstack/react-query';
import { api, dataOf, fetchAllPages } from '../../api/client';
import type { Schemas, Sheet, Variant } from '../../api/types';
import {
  type Reading,
  type TypedAnswer,
  fitToSheet,
  fromReading,
  toRequest,
} from '../../sheet/answer';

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

/**
 * The grid for an entry. What was typed into the grid comes back as typed, so that it can be
 * compared with the paper. Anything else, such as a file, comes back as it was read.
 */
export function gridOf(sheet: Sheet, { submission: { text }, reading }: Entry): TypedAnswer {
  const isTextFor = (slots: Sheet['columns'], cells: object): boolean =>
    Object.entries(cells).every(
      ([key, cell]) => typeof cell === 'string' && slots.some((slot) => slot.key === key),
    );
  try {
    const typed = JSON.parse(text ?? '') as TypedAnswer;
    const fitted = fitToSheet(sheet, typed);
    const isFromGrid =
      typed.rows.every((row) => isTextFor(sheet.columns, row)) &&
      isTextFor(sheet.fields, typed.fields) &&
      JSON.stringify(toRequest(fitted)) === text;
    if (isFromGrid) return fitted;
  } catch {
    // It is not the JSON that the grid sends.
  }
  return fromReading(sheet, reading);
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
