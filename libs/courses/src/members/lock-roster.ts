import type { Transaction } from '#platform';

/** Changes to a course's members take turns, so that two at once cannot add one person twice. */
export async function lockRoster(transaction: Transaction, courseId: string): Promise<void> {
  await transaction.$executeRaw`SELECT FROM courses WHERE id = ${courseId} FOR NO KEY UPDATE`;
}
