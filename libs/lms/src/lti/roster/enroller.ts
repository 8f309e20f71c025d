import { type AuditService, type Principal, revokeAccess } from '#accounts';
import { lockRoster } from '#courses';
import { type MemberRow, type Role, type Transaction, readDocument } from '#platform';
import { noteGradesOf } from '../passback/queue-scores.js';
import type { ContextRow, UserRow } from '../rows.js';
import { loadCandidates } from './load-candidates.js';
import type { Candidates } from './match-person.js';
import { type Person, shownName, updatedPerson } from './person.js';

type User = UserRow & { member: MemberRow | null };
const include = { member: true } as const;

/** Whether enrolling them again would change nothing, so that the roster need not be held. */
export function isUpToDate(user: UserRow, person: Person, role: Role): boolean {
  const isSame = user.role === role && user.person === updatedPerson(user.person, person);
  return isSame && !user.isDroppedByLms;
}

/** Turns one user of an LMS course, or several students, into members. It holds the roster. */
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

  /** Someone who launches is never kept waiting: if in doubt they become a new member. */
  async admit(person: Person, role: Role, provedMemberId?: string): Promise<MemberRow> {
    let user = await this.record(person, role, new Date());
    // A member who has since been moved between the students and the staff is someone else.
    if (user.member && (user.member.role !== 'student') !== user.isStaff) {
      user = await this.update(user, { memberId: null });
    }
    if (!user.member && provedMemberId) user = await this.claim(user, provedMemberId);
    if (!user.member) user = await this.match(user);
    return user.member ? this.restore(user, user.member) : this.addMember(user);
  }

  /** A student on the roster. One who has a lookalike waits for the instructor's word. */
  async list(person: Person): Promise<void> {
    let user = await this.record(person, 'student');
    if (!user.member && !user.lookalikeId) user = await this.match(user);
    if (user.member) await this.restore(user, user.member);
    else if (user.lookalikeId) this.counts['to confirm']++;
    else await this.addMember(user);
  }

  /** They are dropped once they are in none of the course's sections. */
  async withdraw(userId: string): Promise<void> {
    const { transaction, context } = this;
    const where = { userId, contextId: context.id };
    await transaction.ltiEnrolment.updateMany({ where, data: { isActive: false } });
    const { member } = await transaction.ltiUser.findUniqueOrThrow({
      where: { id: userId },
      include,
    });
    if (member?.role !== 'student' || member.droppedAt) return;
    const elsewhere = { isActive: true, user: { memberId: member.id } };
    if ((await transaction.ltiEnrolment.count({ where: elsewhere })) > 0) return;
    await transaction.member.update({ where: { id: member.id }, data: { droppedAt: new Date() } });
    await this.update({ id: userId }, { isDroppedByLms: true });
    await this.log('dropped', member);
  }

  async addMember(user: UserRow): Promise<MemberRow> {
    const { transaction, context } = this;
    const { courseId, role } = user;
    const person = readDocument<Person>(user.person);
    const { email = '', studentNumber, login, canvasId } = person;
    const holders = await transaction.$queryRaw<unknown[]>`
      SELECT 1 FROM members WHERE course_id = ${courseId} AND lower(email) = lower(${email}) AND email <> ''`;
    const member = await transaction.member.create({
      data: {
        courseId,
        role,
        studentNumber,
        login,
        canvasId,
        name: shownName(person),
        email: holders.length > 0 ? '' : email,
        section: user.isStaff ? null : context.title,
      },
    });
    await this.update(user, { memberId: member.id });
    await this.log('added', member);
    return member;
  }

  private async record(given: Person, role: Role, launchedAt?: Date): Promise<User> {
    const { transaction } = this;
    const { platformId, courseId, id: contextId } = this.context;
    const key = { platformId, courseId, sub: given.sub, isStaff: role !== 'student' };
    const known = await transaction.ltiUser.findFirst({ where: key, include });
    const user = known
      ? await this.follow(known, given, role)
      : await transaction.ltiUser.create({
          data: { ...key, role, person: JSON.stringify(given) },
          include,
        });
    const place = { userId: user.id, contextId };
    await transaction.ltiEnrolment.upsert({
      where: { userId_contextId: place },
      create: { ...place, launchedAt },
      update: { isActive: true, launchedAt },
    });
    if (user.memberId) await noteGradesOf(transaction, user.memberId);
    return user;
  }

  /** Takes over what has changed in the LMS, so that what was changed here stays otherwise. */
  private async follow(user: User, given: Person, role: Role): Promise<User> {
    const before = readDocument<Person>(user.person);
    const person = updatedPerson(user.person, given);
    if (person === user.person && role === user.role) return user;
    const { member } = user;
    if (member) {
      const name = member.name === shownName(before) ? shownName(readDocument(person)) : undefined;
      const isMoved = role !== user.role && member.role !== 'student' && member.role !== role;
      const data = { name, role: isMoved ? role : undefined };
      await this.transaction.member.update({ where: { id: member.id }, data });
      if (isMoved) {
        await revokeAccess(this.transaction, member.id);
        await this.log('edited', member, { changes: { role: { from: member.role, to: role } } });
      }
    }
    return this.update(user, { person, role });
  }

  private async match(user: User): Promise<User> {
    const candidates = (this.candidates ??= await loadCandidates(this.transaction, user));
    const match = candidates.match(readDocument(user.person));
    if (match?.isSure && !user.isStaff) return this.claim(user, match.id);
    return this.update(user, { lookalikeId: match?.id ?? null });
  }

  private async claim(user: User, memberId: string): Promise<User> {
    // If the member is dropped, `restore` then brings them back.
    const claimed = await this.update(user, { memberId, lookalikeId: null, isDroppedByLms: true });
    await this.transaction.ltiUser.updateMany({
      where: { platformId: user.platformId, courseId: user.courseId, lookalikeId: memberId },
      data: { lookalikeId: null },
    });
    await noteGradesOf(this.transaction, memberId);
    if (claimed.member) await this.log('matched', claimed.member);
    return claimed;
  }

  /** A member whom an instructor dropped stays dropped. */
  private async restore(user: User, member: MemberRow): Promise<MemberRow> {
    if (!user.isDroppedByLms) return member;
    await this.update(user, { isDroppedByLms: false });
    if (!member.droppedAt) return member;
    await this.log('restored', member);
    return this.transaction.member.update({ where: { id: member.id }, data: { droppedAt: null } });
  }

  private update({ id }: { id: string }, data: Partial<UserRow>): Promise<User> {
    return this.transaction.ltiUser.update({ where: { id }, data, include });
  }

  private log(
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
