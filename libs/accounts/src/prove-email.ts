import { type Account, AccountRole, type Transaction } from '#platform';

/**
 * Records that the account's holder owns its address. Unproven accounts with the same address are
 * folded into it: their invitations were meant for this person, whoever it was that accepted them.
 *
 * Call it only if nobody else can know the account's password: it has none, or the person with the
 * proof has just chosen or given it. It does nothing if another account has proven the address.
 */
export async function proveEmail(transaction: Transaction, id: string): Promise<Account> {
  const account = await transaction.account.findUniqueOrThrow({ where: { id } });
  const namesakes = await transaction.account.findMany({
    where: { email: account.email, id: { not: id } },
  });
  if (namesakes.some(({ isEmailProven }) => isEmailProven)) return account;

  const folded = namesakes.filter((other) => !other.disabledAt && other.role !== 'administrator');
  for (const { id: accountId } of folded) {
    const course = { members: { none: { accountId: id } } };
    await transaction.member.updateMany({ where: { accountId, course }, data: { accountId: id } });
    await transaction.member.updateMany({ where: { accountId }, data: { accountId: null } });
    await transaction.account.delete({ where: { id: accountId } });
  }
  const role = [account, ...folded].map((one) => one.role).reduce(higherRole);
  return transaction.account.update({ where: { id }, data: { isEmailProven: true, role } });
}

export function higherRole(one: AccountRole, other: AccountRole): AccountRole {
  return Object.values(AccountRole).findLast((role) => role === one || role === other) ?? one;
}
