// What a student is told of a correction.
import * as z from 'zod';
import type { Correction, Transaction, VariantRow } from '#platform';

const noticeSchema = z
  .object({
    change: z.enum(['corrected', 'added']),
    at: z.iso.datetime(),
    note: z.string().nullable().describe("The instructor's words, as plain text"),
    earlierWork: z
      .enum(['keep', 'reset'])
      .nullable()
      .describe("What became of this student's earlier answers. Null if there are none"),
    answered: z.boolean().describe('The student has handed in an answer since'),
  })
  .meta({ id: 'CorrectionNotice' });
export type Notice = z.output<typeof noticeSchema>;

export const noticeOrNullSchema = noticeSchema
  .nullable()
  .describe("Set if the problem was corrected or added after the student's set had opened");

type Noticed = Pick<VariantRow, 'id' | 'hasNotice'>;

interface NoticeRow extends Pick<Correction, 'note' | 'createdAt'> {
  id: string;
  isAdded: boolean;
  /** Null if no earlier variant has an answer. */
  isKept: boolean | null;
  answered: boolean;
}

/** Returns a function that gives a variant's notice. It makes no query if none of them has one. */
export async function loadNotices(
  database: Transaction,
  variants: readonly Noticed[],
): Promise<(variantId: string | undefined) => Notice | null> {
  const ids = variants.filter(({ hasNotice }) => hasNotice).map(({ id }) => id);
  if (ids.length === 0) return () => null;
  const rows = await database.$queryRaw<NoticeRow[]>`
    SELECT v.id, c.note, c.created_at AS "createdAt", c.before IS NULL AS "isAdded",
      v.last_submission_id IS NOT NULL AS answered,
      (SELECT bool_or(NOT old.is_void) FROM variants old
       WHERE old.student_id = v.student_id AND old.set_problem_id = v.set_problem_id
         AND old.round < v.round AND EXISTS (SELECT FROM submissions WHERE variant_id = old.id)) AS "isKept"
    FROM variants v JOIN corrections c ON c.set_problem_id = v.set_problem_id AND c.revision = v.revision
    WHERE v.id = ANY(${ids}::uuid[])`;
  const notices = new Map<string | undefined, Notice>(
    rows.map(({ id, isAdded, createdAt, note, isKept, answered }) => [
      id,
      {
        change: isAdded ? 'added' : 'corrected',
        at: createdAt.toISOString(),
        note,
        earlierWork: isKept === null ? null : isKept ? 'keep' : 'reset',
        answered,
      },
    ]),
  );
  return (variantId) => notices.get(variantId) ?? null;
}
