export interface AttemptCounts {
  attempts: number;
  freeAttempts: number;
}

/** Free attempts, which the grader first failed on or which were given back, do not count. */
export function attemptsUsed({ attempts, freeAttempts }: AttemptCounts): number {
  return attempts - freeAttempts;
}

/** Returns null if there is no limit. */
export function attemptsLeft(counts: AttemptCounts, limit: number | null): number | null {
  return limit === null ? null : Math.max(0, limit - attemptsUsed(counts));
}
