import { lowerRole } from '#accounts';
import {
  NOTHING_GRANTED,
  applyTerms,
  copyWorksheets,
  followSections,
  loadStudentTerms,
  lockSet,
  setExcused,
} from '#courses';
import { type MemberRow, RequestError, type Transaction } from '#platform';
import { markGradesChanged } from '../passback/queue-scores.js';
import type { UserRow } from '../rows.js';

/**
 * Makes an LMS user the same person as `listed`, a member who was already on the roster. `launched`
 * is the second member that their launch created, if any, and one of the two is then dropped.
 *
 * The one with work is kept. If neither has any, a student keeps `launched`, whose problems they
 * have already seen, and staff keep `listed`. Staff get the lower of their two roles, because the
 * LMS user's resemblance may be of their own making.
 */
export async function mergeMembers(
  transaction: Transaction,
  { id, platformId, isStaff, role: lmsRole }: UserRow,
  launched: MemberRow | null,
  listed: MemberRow,
): Promise<void> {
  const isTaken = await transaction.ltiUser.count({ where: { platformId, memberId: listed.id } });
  if (isTaken || (listed.role !== 'student') !== isStaff) {
    throw new RequestError(
      'conflict',
      'not-matchable',
      `${listed.name} is another user in the LMS, or has another role.`,
    );
  }
  const role = lowerRole(listed.role, launched?.role ?? lmsRole);
  await transaction.member.update({ where: { id: listed.id }, data: { role } });
  let kept = listed;
  if (launched) {
    const keepsListed = isStaff || (await hasWork(transaction, listed));
    if (keepsListed && (await hasWork(transaction, launched))) {
      throw new RequestError(
        'conflict',
        'both-have-work',
        `${listed.name} has handed in work under both entries. Override the scores of the one from the LMS, drop the other, and mark them as different.`,
      );
    }
    kept = keepsListed ? listed : launched;
    await mergeInto(transaction, { ...kept, role }, keepsListed ? launched : listed);
  }
  await transaction.member.update({ where: { id: kept.id }, data: { droppedAt: null } });
  await transaction.ltiUser.update({ where: { id }, data: { memberId: kept.id } });
  await transaction.ltiScore.deleteMany({ where: { enrolment: { userId: id } } });
  await markGradesChanged(transaction, kept.id);
}

/**
 * Locks the variants, so that an answer which is being stored right now is waited for and counted.
 */
async function hasWork(transaction: Transaction, { id }: MemberRow): Promise<boolean> {
  const variants = await transaction.$queryRaw<{ isWorked: boolean }[]>`
    SELECT v.score IS NOT NULL OR EXISTS (SELECT FROM submissions WHERE variant_id = v.id)
      OR v.attempts > 0 AS "isWorked"
    FROM variants v JOIN set_problems p ON p.id = v.set_problem_id
    JOIN problem_sets s ON s.id = p.set_id
    WHERE v.student_id = ${id} AND NOT s.is_practice FOR SHARE OF v`;
  return variants.some(({ isWorked }) => isWorked);
}

/** What the student is typing in a timed set would be handed in for the entry that is dropped. */
async function assertNoClockRuns(transaction: Transaction, { id, name }: MemberRow): Promise<void> {
  const started = await transaction.extension.findMany({
    where: { studentId: id, startedAt: { not: null } },
    orderBy: { setId: 'asc' },
  });
  for (const { setId } of started) {
    const set = await lockSet(transaction, setId);
    if (!set) continue;
    const { clock } = await loadStudentTerms(transaction, set, id);
    const dueDrafts = await transaction.draft.count({
      where: { handInAt: { not: null }, variant: { studentId: id, setProblem: { setId } } },
    });
    if (dueDrafts > 0 || Number(clock?.endsAt) > Date.now()) {
      const message = `${name}'s clock is running in "${set.title}". Confirm this when it has ended.`;
      throw new RequestError('conflict', 'still-running', message);
    }
  }
}

async function mergeInto(
  transaction: Transaction,
  kept: MemberRow,
  duplicate: MemberRow,
): Promise<void> {
  await assertNoClockRuns(transaction, duplicate);
  const blank = { email: '', studentNumber: null, login: null, canvasId: null };
  await transaction.member.update({
    where: { id: duplicate.id },
    data: { ...blank, name: `${duplicate.name} (duplicate)`, droppedAt: new Date() },
  });
  // Where both have a detail, the older member's wins, as that is the one from the instructor's
  // roster. Ids sort by time of creation.
  const [first, second] = kept.id < duplicate.id ? [kept, duplicate] : [duplicate, kept];
  await transaction.member.update({
    where: { id: kept.id },
    data: {
      email: first.email || second.email,
      studentNumber: first.studentNumber ?? second.studentNumber,
      login: first.login ?? second.login,
      canvasId: first.canvasId ?? second.canvasId,
      section: first.section ?? second.section,
    },
  });
  const move = { where: { memberId: duplicate.id }, data: { memberId: kept.id } };
  await transaction.ltiUser.updateMany(move);
  if (kept.role === duplicate.role) {
    await transaction.token.updateMany(move);
    await transaction.link.updateMany(move);
  }
  const extensions = await transaction.extension.findMany({
    where: { studentId: duplicate.id },
    orderBy: { setId: 'asc' },
  });
  for (const extension of extensions) {
    const set = await lockSet(transaction, extension.setId);
    const data = { ...extension, studentId: kept.id };
    await transaction.extension.createMany({ data, skipDuplicates: true });
    // The kept member may have a row only for a clock or a section, which must not cost them this.
    const { setId, dueAt, closesAt, extraAttempts, extraMinutes, reason } = extension;
    await transaction.extension.updateMany({
      where: { setId, studentId: kept.id, ...NOTHING_GRANTED },
      data: { dueAt, closesAt, extraAttempts, extraMinutes, reason },
    });
    // They have seen the problems, so they get no second clock.
    await transaction.extension.updateMany({
      where: { setId, studentId: kept.id, startedAt: null },
      data: { startedAt: extension.startedAt },
    });
    if (set) await applyTerms(transaction, set, [kept.id]);
  }
  const excuses = await transaction.setGrade.findMany({
    where: { studentId: duplicate.id, isExcused: true },
    orderBy: { setId: 'asc' },
  });
  for (const { setId } of excuses) {
    const set = await lockSet(transaction, setId);
    if (set) await setExcused(transaction, set, kept.id, true);
  }
  await copyWorksheets(transaction, duplicate.id, kept.id);
  await followSections(transaction, kept.courseId, [kept.id]);
}
