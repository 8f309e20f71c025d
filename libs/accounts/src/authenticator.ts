import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  type AccountRole,
  Batcher,
  Database,
  type Role,
  Settings,
  type TokenKind,
  notFound,
  sha256,
} from '#platform';
import {
  type AccountHolder,
  type Caller,
  type CourseMember,
  type Principal,
  assertInCourse,
  spansCourses,
} from './caller.js';

const OPERATOR = { role: 'administrator', name: 'Administrator' } as const;

type TokenRow = {
  tokenId: string;
  kind: TokenKind;
  provenEmail: string | null;
  students: CourseMember[] | null;
} & (
  | { memberId: string; accountId: null; name: string; courseId: string; role: Role }
  | { memberId: null; accountId: string; name: string; accountRole: AccountRole }
  | { memberId: null; accountId: null }
);

@Injectable()
export class Authenticator {
  private readonly configuredHash: Buffer | undefined;
  private readonly tokens = new Batcher((hashes: string[]) => this.readTokens(hashes));

  constructor(
    private readonly database: Database,
    { adminToken }: Settings,
  ) {
    this.configuredHash = adminToken ? Buffer.from(sha256(adminToken)) : undefined;
  }

  /**
   * Finds whom an API token or a session token belongs to. Returns undefined if it is not valid.
   */
  async authenticate(token: string): Promise<Principal | undefined> {
    const hash = sha256(token);
    if (this.configuredHash && timingSafeEqual(this.configuredHash, Buffer.from(hash))) {
      return OPERATOR;
    }
    const row = await this.tokens.load(hash);
    return row && principalOf(row);
  }

  /**
   * Returns the principal with their role in this course. Someone who is not in the course gets
   * 404, so that they cannot learn that it exists.
   */
  async callerInCourse(principal: Principal, courseId: string): Promise<Caller> {
    if (!spansCourses(principal)) {
      assertInCourse(principal, courseId);
      return principal;
    }
    const { accountId, name, tokenId } = principal;
    const member =
      accountId &&
      (await this.database.member.findFirst({
        where: { accountId, courseId, droppedAt: null },
        select: { id: true, role: true },
      }));
    if (member)
      return { role: member.role, memberId: member.id, courseId, accountId, name, tokenId };
    const student = principal.students?.find((each) => each.courseId === courseId);
    if (!student) throw notFound();
    return { ...student, tokenId };
  }

  /**
   * Returns the caller with their role in a second course, such as the one that a set is copied to.
   * Only an account or the administrator can have one: a member's token is tied to its own course.
   */
  callerInOtherCourse(caller: Caller, courseId: string): Promise<Caller> {
    const { role, accountId, name, tokenId } = caller;
    if (role === 'administrator' || accountId === undefined)
      return this.callerInCourse(caller, courseId);
    return this.callerInCourse(
      { role: 'account', accountId, name, tokenId, mayCreateCourses: false },
      courseId,
    );
  }

  /** An account is staff if it may create courses, or is on the staff of one at present. */
  async isStaff({ accountId, mayCreateCourses }: AccountHolder): Promise<boolean> {
    const where = { accountId, role: { not: 'student' }, droppedAt: null } as const;
    return mayCreateCourses || (await this.database.member.count({ where })) > 0;
  }

  private readTokens(hashes: string[]): Promise<(TokenRow & { place: number })[]> {
    // Wrapping the array in a SELECT hides its length from the planner. If Postgres could see the
    // length, it would plan every call again and not reuse the prepared plan.
    // A campus session holds an account only while the account has the address that was proven.
    return this.database.prepared<TokenRow & { place: number }>`
      SELECT n.place::int, t.id AS "tokenId", t.kind,
        t.member_id AS "memberId", t.account_id AS "accountId", m.course_id AS "courseId",
        m.role, a.role AS "accountRole", COALESCE(m.name, a.name) AS name,
        t.proven_email AS "provenEmail", CASE WHEN t.proven_email IS NOT NULL THEN (
          SELECT json_agg(json_build_object(
            'role', role, 'memberId', id, 'courseId', course_id, 'name', name) ORDER BY id DESC)
          FROM students_at(t.proven_email, t.proven_at)) END AS students
      FROM unnest((SELECT ${hashes}::text[])) WITH ORDINALITY AS n (hash, place)
      CROSS JOIN LATERAL (SELECT * FROM tokens WHERE hash = n.hash LIMIT 1) t
      LEFT JOIN LATERAL (SELECT * FROM members WHERE id = t.member_id LIMIT 1) m ON true
      LEFT JOIN LATERAL (SELECT * FROM accounts WHERE id = t.account_id LIMIT 1) a ON true
      WHERE (t.expires_at IS NULL OR t.expires_at > ${new Date()})
        AND m.dropped_at IS NULL AND a.disabled_at IS NULL
        AND (a.email = t.proven_email) IS NOT FALSE`;
  }
}

function principalOf(row: TokenRow): Principal | undefined {
  const { tokenId } = row;
  if (row.memberId !== null) {
    const { role, memberId, courseId, name } = row;
    return { role, memberId, courseId, name, tokenId };
  }
  if (row.kind === 'administrator') return OPERATOR;
  const students = row.students ?? [];
  if (row.accountId === null) {
    const [[latest], email] = [students, row.provenEmail];
    return latest && email
      ? { role: 'address', email, name: latest.name, students, tokenId }
      : undefined;
  }
  const { accountId, accountRole, name } = row;
  if (accountRole === 'administrator') return { role: 'administrator', accountId, name, tokenId };
  const mayCreateCourses = accountRole === 'instructor';
  return { role: 'account', accountId, name, tokenId, mayCreateCourses, students };
}
