import type { Transaction } from '#platform';

/**
 * Locks the course's roster until the transaction ends, so that two simultaneous changes cannot add
 * the same person twice.
 */
export async function lockRoster(transaction: Transaction, courseId: string): Promise<void> {
  await transaction.$executeRaw`SELECT FROM courses WHERE id = ${courseId} FOR NO KEY UPDATE`;
}
