import { type AuditService, type Principal } from '#accounts';
import { followSections, lockRoster } from '#courses';
import { type MemberRow, type Role, type Transaction, parseStoredJson } from '#platform';
import { markGradesChanged } from '../passback/queue-scores.js';
import type { ContextRow, UserRow } from '../rows.js';
import { loadCandidates } from './load-candidates.js';
import type { Candidates } from './match-person.js';
import { type Person, displayName, updatedPerson } from './person.js';
import { staffListedAsStudent } from './staff-listed-as-student.js';

type User = UserRow & { member: MemberRow | null };
const include = { member: true } as const;

/**
 * Whether enrolling this user again would change nothing, in which case the roster need not be
 * locked.
 */
export function isUpToDate(user: UserRow, person: Person, role: Role): boolean {
  const isSame = user.role === role && user.person === updatedPerson(user.person, person);
  return isSame && !user.isDroppedByLms;
}

/**
 * Turns LMS users into members of a course, while its transaction holds the lock on the roster. Use
 * one instance either for a single user or for several students, because it caches the members to
 * match against, and staff and students have different ones.
 */
export class Enroller {
  readonly counts = { added: 0, matched: 0, restored: 0, dropped: 0, 'to confirm': 0 };
  private readonly actor: Principal;
  private candidates?: Candidates;

  private constructor(
    private readonly transaction: Transaction,
    private readonly audit: AuditService,
    private readonly context: ContextRow,
  ) {
    this.actor = { role: 'administrator', name: `LMS: ${context.title}` };
  }

  static async open(
    transaction: Transaction,
    audit: AuditService,
    context: ContextRow,
  ): Promise<Enroller> {
    await lockRoster(transaction, context.courseId);
    return new Enroller(transaction, audit, context);
  }

  /**
   * Enrols someone who has just launched. They must not be kept waiting, so if it is unclear which
   * member they are, they become a new one, and an instructor can merge the two later.
   */
  async enrolFromLaunch(person: Person, role: Role, provedMemberId?: string): Promise<MemberRow> {
    let user = await this.saveUser(person, role, new Date());
    // If the member has since been moved between students and staff, they no longer stand for this
    // user, since an LMS user is one member as a student and another as staff.
    if (user.member && (user.member.role !== 'student') !== user.isStaff) {
      user = await this.update(user, { memberId: null });
    }
    if (user.isStaff && !user.member) await this.requestSync();
    if (!user.member && provedMemberId) user = await this.linkToMember(user, provedMemberId);
    if (!user.member && user.isStaff) await this.dropStudentEntries(user);
    if (!user.member) user = await this.matchToMember(user);
    return user.member ? this.restore(user, user.member) : this.addMember(user);
  }

  /**
   * Enrols a student from the LMS's roster. One who only resembles an existing member (a
   * "lookalike") is not added until an instructor says whether the two are the same person.
   */
  async enrolFromRoster(person: Person): Promise<void> {
    let user = await this.saveUser(person, 'student');
    if (!user.member && !user.lookalikeId) user = await this.matchToMember(user);
    if (user.member) await this.restore(user, user.member);
    else if (user.lookalikeId) this.counts['to confirm']++;
    else await this.addMember(user);
  }

  /**
   * Takes someone out of this section. They are dropped from the course once they are in no
   * section, and until then staff have the highest role of those that they are still in.
   */
  async withdraw(userId: string): Promise<void> {
    const { transaction, context } = this;
    const where = { userId, contextId: context.id };
    await transaction.ltiEnrolment.updateMany({ where, data: { isActive: false } });
    const user = await this.settleRole(await this.findUser(userId));
    const { member } = user;
    if (!member || member.droppedAt || (member.role !== 'student') !== user.isStaff) return;
    const elsewhere = { isActive: true, user: { memberId: member.id } };
    if ((await transaction.ltiEnrolment.count({ where: elsewhere })) > 0) return;
    await transaction.member.update({ where: { id: member.id }, data: { droppedAt: new Date() } });
    await this.update({ id: userId }, { isDroppedByLms: true });
    await this.recordAudit('dropped', member);
  }

  /** Makes an instructor of this section an assistant in it. */
  async demote(userId: string): Promise<void> {
    const where = { userId, contextId: this.context.id };
    await this.transaction.ltiEnrolment.updateMany({ where, data: { role: 'assistant' } });
    await this.settleRole(await this.findUser(userId));
  }

  async addMember(user: UserRow): Promise<MemberRow> {
    const { transaction, context } = this;
    const { courseId, role } = user;
    const person = parseStoredJson<Person>(user.person);
    const { email = '', studentNumber, login, canvasId } = person;
    const emailOwners = await transaction.$queryRaw<unknown[]>`
      SELECT 1 FROM members WHERE course_id = ${courseId} AND lower(email) = lower(${email}) AND email <> ''`;
    const member = await transaction.member.create({
      data: {
        courseId,
        role,
        studentNumber,
        login,
        canvasId,
        name: displayName(person),
        email: emailOwners.length > 0 ? '' : email,
        section: user.isStaff ? null : context.title,
      },
    });
    await followSections(transaction, courseId, [member.id]);
    await this.update(user, { memberId: member.id });
    await this.recordAudit('added', member);
    return member;
  }

  /**
   * A new member of staff may be on the roster as a student by mistake. That entry is dropped, and
   * gives up the email and IDs, by which a later import would take them for a student again.
   */
  private async dropStudentEntries(staff: UserRow): Promise<void> {
    const { transaction, context } = this;
    for (const { id, userId } of await staffListedAsStudent(transaction, staff, context.id)) {
      if (userId) await this.withdraw(userId);
      const blank = { email: '', studentNumber: null, login: null, canvasId: null };
      const member = await transaction.member.update({ where: { id }, data: blank });
      if (member.droppedAt) continue;
      await transaction.member.update({ where: { id }, data: { droppedAt: new Date() } });
      await this.recordAudit('dropped', member);
    }
  }

  private async saveUser(given: Person, role: Role, launchedAt?: Date): Promise<User> {
    const { transaction } = this;
    const { platformId, courseId, id: contextId } = this.context;
    const key = { platformId, courseId, sub: given.sub, isStaff: role !== 'student' };
    const known = await transaction.ltiUser.findFirst({ where: key, include });
    const user = known
      ? await this.applyLmsDetails(known, given)
      : await transaction.ltiUser.create({
          data: { ...key, role, person: JSON.stringify(given) },
          include,
        });
    const enrolment = { userId: user.id, contextId };
    await transaction.ltiEnrolment.upsert({
      where: { userId_contextId: enrolment },
      create: { ...enrolment, launchedAt, role },
      update: { isActive: true, launchedAt, role },
    });
    if (user.memberId) await markGradesChanged(transaction, user.memberId);
    return this.settleRole(user);
  }

  /**
   * Copies what has changed in the LMS to the member. Other details are left alone, and so is a
   * name that an instructor has edited here.
   */
  private async applyLmsDetails(user: User, given: Person): Promise<User> {
    const person = updatedPerson(user.person, given);
    if (person === user.person) return user;
    const { member } = user;
    if (member?.name === displayName(parseStoredJson(user.person))) {
      const data = { name: displayName(parseStoredJson(person)) };
      await this.transaction.member.update({ where: { id: member.id }, data });
    }
    return this.update(user, { person });
  }

  /**
   * Gives staff the highest of their roles in the linked sections. A role that an instructor has set
   * here stays until that changes.
   */
  private async settleRole(user: User): Promise<User> {
    if (!user.isStaff) return user;
    const highest = await this.transaction.ltiEnrolment.findFirst({
      where: { userId: user.id, isActive: true },
      orderBy: { role: 'desc' },
    });
    if (!highest || highest.role === user.role) return user;
    const { role } = highest;
    const { member } = user;
    if (member && member.role !== 'student' && member.role !== role) {
      await this.transaction.member.update({ where: { id: member.id }, data: { role } });
      await this.recordAudit('edited', member, {
        changes: { role: { from: member.role, to: role } },
      });
    }
    return this.update(user, { role });
  }

  /** Has the roster read soon, so that we learn how it lists a newcomer to the staff. */
  private async requestSync(): Promise<void> {
    await this.transaction.ltiContext.updateMany({
      where: { id: this.context.id, rosterUrl: { not: null } },
      data: { syncAt: new Date() },
    });
  }

  private findUser(id: string): Promise<User> {
    return this.transaction.ltiUser.findUniqueOrThrow({ where: { id }, include });
  }

  private async matchToMember(user: User): Promise<User> {
    const candidates = (this.candidates ??= await loadCandidates(this.transaction, user));
    const match = candidates.match(parseStoredJson(user.person));
    if (match?.isCertain && !user.isStaff) return this.linkToMember(user, match.id);
    return this.update(user, { lookalikeId: match?.id ?? null });
  }

  private async linkToMember(user: User, memberId: string): Promise<User> {
    // Setting `isDroppedByLms` lets `restore` bring the member back if they had been dropped.
    const claimed = await this.update(user, { memberId, lookalikeId: null, isDroppedByLms: true });
    await this.transaction.ltiUser.updateMany({
      where: { platformId: user.platformId, courseId: user.courseId, lookalikeId: memberId },
      data: { lookalikeId: null },
    });
    await markGradesChanged(this.transaction, memberId);
    if (claimed.member) await this.recordAudit('matched', claimed.member);
    return claimed;
  }

  /** Restores a member whom a roster sync dropped. One whom an instructor dropped stays dropped. */
  private async restore(user: User, member: MemberRow): Promise<MemberRow> {
    if (!user.isDroppedByLms) return member;
    await this.update(user, { isDroppedByLms: false });
    if (!member.droppedAt) return member;
    await this.recordAudit('restored', member);
    return this.transaction.member.update({ where: { id: member.id }, data: { droppedAt: null } });
  }

  private update({ id }: { id: string }, data: Partial<UserRow>): Promise<User> {
    return this.transaction.ltiUser.update({ where: { id }, data, include });
  }

  private recordAudit(
    verb: 'added' | 'matched' | 'restored' | 'dropped' | 'edited',
    { id, courseId, name, role }: MemberRow,
    details?: object,
  ): Promise<void> {
    if (verb !== 'edited') this.counts[verb]++;
    return this.audit.record(this.transaction, this.actor, {
      courseId,
      action: `member.${verb}`,
      subjectId: id,
      details: { member: name, role, ...details },
    });
  }
}
