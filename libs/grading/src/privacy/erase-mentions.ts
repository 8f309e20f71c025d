// Erases a student from the records that mention them without a foreign key, such as audit details
// and webhook bodies. Deleting the member would leave those behind.
import { NIL } from 'uuid';
import { resetPasswordThrottle } from '#accounts';
import type { MemberRow, Transaction } from '#platform';
import type { Aliases } from './aliases.js';
import type { AuditTrail } from './audit-trail.js';

const ERASED_NAME = 'An erased student';
const ERASED_NOTE = 'This was about a student who has been erased.';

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
  // A student who was once on the staff may have acted on others. Those entries stay, without the
  // name.
  const { count } = await transaction.auditEntry.updateMany({
    where: { courseId, actorId: id },
    data: { actorId: null, actorName: ERASED_NAME },
  });
  if (count === 0) return;
  await transaction.review.updateMany({
    where: { answeredBy: name, submission: { variant: { student: { courseId } } } },
    data: { answeredBy: ERASED_NAME },
  });
  await transaction.submission.updateMany({
    where: { enteredBy: name, variant: { student: { courseId } } },
    data: { enteredBy: ERASED_NAME },
  });
}

export async function eraseFromWebhooks(
  transaction: Transaction,
  { id, courseId }: MemberRow,
  aliases: Aliases,
): Promise<void> {
  // Lock endpoints before their deliveries, in the same order as the sender, to avoid a deadlock.
  await transaction.$executeRaw`
    SELECT FROM webhook_endpoints WHERE course_id = ${courseId} ORDER BY id FOR NO KEY UPDATE`;
  const endpoints = await transaction.webhookEndpoint.findMany({ where: { courseId } });
  await transaction.webhookDelivery.deleteMany({
    where: { endpointId: { in: endpoints.map((endpoint) => endpoint.id) }, body: { contains: id } },
  });
  const isNamed = (text: string | null): boolean =>
    text !== null && (text.includes(id) || aliases.appearIn(text));
  // An endpoint's last error may quote the event, and so name the student.
  await transaction.webhookEndpoint.updateMany({
    where: { id: { in: endpoints.filter(({ problem }) => isNamed(problem)).map((e) => e.id) } },
    data: { problem: ERASED_NOTE },
  });

  // Receipts are blanked and kept, so that a repeated message cannot add the student again. One is
  // deleted only if its message id, or the reason it was refused, names the student.
  const receipts = await transaction.webhookReceipt.findMany({
    where: { courseId, OR: [{ result: { contains: id } }, { result: null }] },
  });
  const named = receipts.filter(({ messageId, summary, result }) =>
    [messageId, result === null ? summary : null].some(isNamed),
  );
  await transaction.webhookReceipt.deleteMany({ where: { id: { in: named.map((r) => r.id) } } });
  await transaction.webhookReceipt.updateMany({
    where: { courseId, result: { contains: id } },
    data: {
      summary: ERASED_NOTE,
      result: JSON.stringify({ studentId: NIL, summary: ERASED_NOTE }),
    },
  });
}

/**
 * Call this after deleting the student's extensions, because deleting one makes a trigger add a row
 * to `lti_grade_changes`.
 */
export async function eraseFromLti(transaction: Transaction, { id }: MemberRow): Promise<void> {
  // Every statement that changes many LTI scores takes this lock, so that they cannot deadlock.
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

/**
 * A student who tried the staff's sign-in form left a hash of their email in `password_throttles`.
 * It is kept only if a staff account has that email.
 */
export async function eraseSignInAttempts(
  transaction: Transaction,
  member: MemberRow,
): Promise<void> {
  const email = member.email.toLowerCase();
  if ((await transaction.account.count({ where: { email } })) > 0) return;
  await resetPasswordThrottle(transaction, email);
}
