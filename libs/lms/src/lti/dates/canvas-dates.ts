import * as z from 'zod';
import type { LmsDates } from '#courses';
import { ifValid } from '../lenient-schemas.js';
import type { ContextRow, PlatformRow } from '../rows.js';

/**
 * Null means that the assignment has no such date: Canvas then sends the variable's name back, or
 * nothing in its place. Any other text is unreadable, and leaves the result undefined.
 */
const dateSchema = ifValid(
  z.union([
    z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
    z
      .string()
      .regex(/^(?:\$Canvas\.|$)/)
      .transform(() => null),
    z.null(),
  ]),
);

export const canvasDateClaims = { canvas_due_at: dateSchema, canvas_lock_at: dateSchema };

export function datesIn(
  custom: z.output<z.ZodObject<typeof canvasDateClaims>> | undefined,
): LmsDates | undefined {
  const { canvas_due_at: lmsDueAt, canvas_lock_at: lmsClosesAt } = custom ?? {};
  return lmsDueAt === undefined || lmsClosesAt === undefined
    ? undefined
    : { lmsDueAt, lmsClosesAt };
}

/** Whose deadlines hold in this LMS course. */
export function datesOf({
  followsDates,
  platform,
}: ContextRow & { platform: PlatformRow }): 'unavailable' | 'own' | 'lms' {
  if (followsDates) return 'lms';
  return platform.family === 'canvas' ? 'own' : 'unavailable';
}
