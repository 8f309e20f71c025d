import type { Transaction } from '#platform';

/**
 * Revokes a member's links and tokens. Call it when their role changes: a link that was handed to a
 * student must not come to give an instructor's rights.
 */
export async function revokeAccess(transaction: Transaction, memberId: string): Promise<void> {
  await transaction.link.deleteMany({ where: { memberId } });
  await transaction.token.deleteMany({ where: { memberId } });
}
