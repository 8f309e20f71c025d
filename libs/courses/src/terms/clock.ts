import type { Extension } from '#platform';

const MINUTE_MS = 60_000;

/** The page sends its last draft as the clock reaches zero, and this is how long that may take. */
export const DRAFT_GRACE_MS = 5000;

export type OwnClock = Pick<Extension, 'startedAt' | 'extraMinutes' | 'reopenedUntil'>;

/** One student's clock for a timed set. Both times are null until they start it. */
export interface Clock {
  limitMinutes: number;
  extraMinutes: number;
  startedAt: Date | null;
  endsAt: Date | null;
}

/**
 * The close cuts the time limit short. Extra time is added afterwards, so that a student who is
 * entitled to it does not lose it to a close that was set for everybody else.
 */
export function clockOf(
  limitMinutes: number | null,
  closesAt: Date | null,
  { startedAt = null, extraMinutes = 0, reopenedUntil = null }: Partial<OwnClock>,
): Clock | null {
  if (limitMinutes === null) return null;
  const clock = { limitMinutes, extraMinutes, startedAt, endsAt: null };
  if (!startedAt) return clock;
  const end = plusMinutes(usualEnd(startedAt, limitMinutes, closesAt), extraMinutes);
  return { ...clock, endsAt: reopenedUntil && reopenedUntil > end ? reopenedUntil : end };
}

function usualEnd(startedAt: Date, limitMinutes: number, closesAt: Date | null): Date {
  const end = plusMinutes(startedAt, limitMinutes);
  return closesAt && closesAt < end ? closesAt : end;
}

export function plusMinutes(time: Date, minutes: number): Date {
  return new Date(time.getTime() + minutes * MINUTE_MS);
}
