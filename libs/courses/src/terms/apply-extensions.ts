import { type Extension, type Transaction, invalidAt } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { applyTerms } from '../scores/apply-terms.js';
import { isoOrNull } from './course-time.js';
import type { ExtensionView } from './extension.schemas.js';

/** Does all that follows from a change to these students' extensions. The set must be locked. */
export async function applyExtensions(
  transaction: Transaction,
  set: StoredSet,
  studentIds: readonly string[],
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE problem_sets SET longest_extra_minutes = longest
    FROM (SELECT COALESCE(max(extra_minutes), 0) AS longest FROM extensions WHERE set_id = ${set.id}) e
    WHERE id = ${set.id} AND longest_extra_minutes <> longest`;
  await applyTerms(transaction, set, studentIds);
}

export function assertTimed({ timeLimitMinutes }: StoredSet, path: string): void {
  if (timeLimitMinutes === null) throw invalidAt(path, 'This set has no time limit.');
}

export function extensionDetails(
  row: Extension,
): Pick<ExtensionView, 'dueAt' | 'closesAt' | 'extraAttempts' | 'extraMinutes' | 'reason'> {
  const { extraAttempts, extraMinutes, reason } = row;
  const [dueAt, closesAt] = [isoOrNull(row.dueAt), isoOrNull(row.closesAt)];
  return { dueAt, closesAt, extraAttempts, extraMinutes, reason };
}
