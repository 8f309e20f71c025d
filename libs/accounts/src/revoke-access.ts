import type { Transaction } from '#platform';

/** For a change of role: what was handed out for one role must not come to hold another. */
export async function revokeAccess(transaction: Transaction, memberId: string): Promise<void> {
  await transaction.link.deleteMany({ where: { memberId } });
  await transaction.token.deleteMany({ where: { memberId } });
}
