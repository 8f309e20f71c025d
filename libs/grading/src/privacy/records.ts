import { type MemberRow, type Transaction, parseStoredJson } from '#platform';
import { detailsOf, findAuditTrail } from './audit-trail.js';
import type { MemberExport } from './privacy.schemas.js';

type Records = Omit<
  MemberExport,
  'exportedAt' | 'course' | 'member' | 'problemSets' | 'reviews' | 'variants' | 'submissions'
>;

/**
 * Loads what is stored about a member apart from their work. Some of these records quote scores
 * regardless of the feedback level, or private notes by staff. A student gets them without those
 * parts.
 */
export async function loadRecords(
  database: Transaction,
  member: MemberRow,
  isForStaff: boolean,
): Promise<Records> {
  const { id, courseId } = member;
  const times = { createdAt: true, expiresAt: true } as const;
  const deliveries = await database.webhookDelivery.findMany({
    where: { endpoint: { courseId }, body: { contains: id } },
    select: { id: true, type: true, status: true, createdAt: true, body: true },
    orderBy: { id: 'asc' },
  });
  return {
    extensions: await database.extension.findMany({
      where: { studentId: id, set: { status: isForStaff ? undefined : 'published' } },
      omit: { studentId: true, reason: !isForStaff },
    }),
    helpTaken: await database.helpTaken.findMany({
      where: { variant: { studentId: id } },
      omit: { digest: true },
      orderBy: { id: 'asc' },
    }),
    tokens: await database.token.findMany({
      where: { memberId: id },
      select: { kind: true, ...times },
    }),
    links: await database.link.findMany({
      where: { memberId: id },
      select: { purpose: true, ...times },
    }),
    mail: await database.mail.findMany({
      where: { OR: [{ memberId: id }, { recipientId: id }] },
      select: { purpose: true, email: true, status: true, problem: true, createdAt: true },
    }),
    lmsUsers: await lmsUsersOf(database, id, isForStaff),
    previewedScores: isForStaff
      ? await database.newGrade.findMany({
          where: { submission: { variant: { studentId: id } }, score: { not: null } },
          select: { submissionId: true, regradeId: true, score: true },
        })
      : [],
    regradeMoves: isForStaff
      ? await database.regradeMove.findMany({ where: { studentId: id }, omit: { studentId: true } })
      : [],
    auditEntries: await auditEntriesOf(database, member, isForStaff),
    // With the feedback level `none`, even the fact that a grade changed must be hidden from a
    // student.
    webhookEvents: deliveries
      .filter(({ type }) => isForStaff || type !== 'grade.changed')
      .map(({ body, ...event }) =>
        isForStaff ? { ...event, ...parseStoredJson<object>(body) } : event,
      ),
    webhookMessages: await database.webhookReceipt.findMany({
      where: { courseId, result: { contains: id } },
      select: { messageId: true, type: true, summary: true, receivedAt: true },
      orderBy: { id: 'asc' },
    }),
  };
}

async function lmsUsersOf(
  database: Transaction,
  memberId: string,
  isForStaff: boolean,
): Promise<object[]> {
  const scores = {
    select: {
      status: true,
      reason: true,
      sentAt: true,
      sentShares: true,
      assignment: { select: { title: true } },
    },
  } as const;
  const users = await database.ltiUser.findMany({
    where: { memberId },
    select: {
      person: true,
      platform: { select: { name: true } },
      enrolments: {
        select: {
          isActive: true,
          launchedAt: true,
          scores: isForStaff && scores,
          context: { select: { title: true } },
        },
      },
    },
  });
  return users.map(({ person, platform, enrolments }) => ({
    lms: platform.name,
    person: parseStoredJson<object>(person),
    enrolments,
  }));
}

async function auditEntriesOf(
  database: Transaction,
  member: MemberRow,
  isForStaff: boolean,
): Promise<Records['auditEntries']> {
  const { about, mixed } = await findAuditTrail(database, member);
  return [...about.map((entry) => ({ entry, aboutMember: detailsOf(entry) })), ...mixed]
    .filter(({ entry }) => isForStaff || !entry.action.startsWith('grade.'))
    .map(({ entry: { id, at, actorId, actorName, action, subjectId }, aboutMember }) => ({
      id,
      at: at.toISOString(),
      actorId,
      actorName,
      action,
      subjectId: action.startsWith('member.') ? member.id : subjectId,
      ...(isForStaff && { details: { ...aboutMember } }),
    }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
