// The places that name a student without a foreign key to them.
import { NIL } from 'uuid';
import { forgetTries } from '#accounts';
import type { MemberRow, Transaction } from '#platform';
import type { Aliases } from './aliases.js';
import type { AuditTrail } from './audit-trail.js';

const NOBODY = 'An erased student';
const ERASED = 'This was about a student who has been erased.';

export async function eraseFromAudit(
  transaction: Transaction,
  { id, courseId, name }: MemberRow,
  { about, mixed }: AuditTrail,
): Promise<void> {
  await transaction.auditEntry.deleteMany({
    where: { id: { in: about.map((entry) => entry.id) } },
  });
  for (const { entry, rest } of mixed) {
    const data = { details: JSON.stringify(rest) };
    await transaction.auditEntry.update({ where: { id: entry.id }, data });
  }
  // Someone who was once on the staff has acted on others, whose records stay.
  const { count } = await transaction.auditEntry.updateMany({
    where: { courseId, actorId: id },
    data: { actorId: null, actorName: NOBODY },
  });
  if (count === 0) return;
  await transaction.review.updateMany({
    where: { answeredBy: name, submission: { variant: { student: { courseId } } } },
    data: { answeredBy: NOBODY },
  });
}

export async function eraseFromWebhooks(
  transaction: Transaction,
  { id, courseId }: MemberRow,
  aliases: Aliases,
): Promise<void> {
  // Endpoints before their events, as the sender takes them.
  await transaction.$executeRaw`
    SELECT FROM webhook_endpoints WHERE course_id = ${courseId} ORDER BY id FOR NO KEY UPDATE`;
  const endpoints = await transaction.webhookEndpoint.findMany({ where: { courseId } });
  await transaction.webhookDelivery.deleteMany({
    where: { endpointId: { in: endpoints.map((endpoint) => endpoint.id) }, body: { contains: id } },
  });
  const isNamed = (text: string | null): boolean =>
    text !== null && (text.includes(id) || aliases.areIn(text));
  // A receiver's complaint may quote the event.
  await transaction.webhookEndpoint.updateMany({
    where: { id: { in: endpoints.filter(({ problem }) => isNamed(problem)).map((e) => e.id) } },
    data: { problem: ERASED },
  });

  // A receipt stays, so that a repeat of its message cannot bring them back, unless its id names them.
  const receipts = await transaction.webhookReceipt.findMany({
    where: { courseId, OR: [{ result: { contains: id } }, { result: null }] },
  });
  const named = receipts.filter(({ messageId, summary, result }) =>
    [messageId, result === null ? summary : null].some(isNamed),
  );
  await transaction.webhookReceipt.deleteMany({ where: { id: { in: named.map((r) => r.id) } } });
  await transaction.webhookReceipt.updateMany({
    where: { courseId, result: { contains: id } },
    data: { summary: ERASED, result: JSON.stringify({ studentId: NIL, summary: ERASED }) },
  });
}

/** After their extensions have gone, since deleting one notes a change of grade. */
export async function eraseFromLti(transaction: Transaction, { id }: MemberRow): Promise<void> {
  // Statements that change many scores take turns by this lock.
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('lti_scores'))`;
  for (const { platformId, sub } of await transaction.ltiUser.findMany({
    where: { memberId: id },
  })) {
    const user = JSON.stringify(sub);
    await transaction.$executeRaw`
      DELETE FROM lti_tickets WHERE platform_id = ${platformId} AND strpos(launch, ${`"sub":${user}`}) > 0`;
    await transaction.$executeRaw`
      DELETE FROM lti_logins
      WHERE platform_id = ${platformId} AND strpos(request, ${`"login_hint":${user}`}) > 0`;
  }
  await transaction.ltiUser.deleteMany({ where: { memberId: id } });
  await transaction.ltiGradeChange.deleteMany({ where: { studentId: id } });
}

/** Batches remember the last student that they reached. The member before does as well. */
export async function eraseFromBatches(
  transaction: Transaction,
  { id, courseId }: MemberRow,
): Promise<void> {
  const before = await transaction.member.findFirst({
    where: { courseId, id: { lt: id } },
    orderBy: { id: 'desc' },
  });
  await transaction.problemSet.updateMany({
    where: { courseId, preparedThrough: id },
    data: { preparedThrough: before?.id ?? null },
  });
  await transaction.regrade.updateMany({
    where: { set: { courseId }, doneThrough: id },
    data: { doneThrough: before?.id ?? null },
  });
}

/** A student who tried the staff's sign-in form left a hash of their email. */
export async function eraseSignInTries(transaction: Transaction, member: MemberRow): Promise<void> {
  const email = member.email.toLowerCase();
  if ((await transaction.account.count({ where: { email } })) > 0) return;
  await forgetTries(transaction, email);
}
