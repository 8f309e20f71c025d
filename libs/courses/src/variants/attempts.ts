interface AttemptCounts {
  attempts: number;
  freeAttempts: number;
}

/**
 * Returns null if there is no limit. Free attempts, which the grader first failed on, do not count.
 */
export function attemptsLeft(
  { attempts, freeAttempts }: AttemptCounts,
  limit: number | null,
): number | null {
  return limit === null ? null : Math.max(0, limit + freeAttempts - attempts);
}
