import { Injectable } from '@nestjs/common';
import { AuditService } from '#accounts';
import { DAY, Database, fromNow } from '#platform';
import { SESSION_DAYS } from '../launch/visit.js';
import type { ContextRow, PlatformRow, UserRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { Enroller } from './enroller.js';
import { type Listed, RosterReader, isStaffRole } from './roster-reader.js';

/** How long someone in the middle of a launch is kept waiting for a roster. */
const PATIENCE_MS = 10_000;

/** Finds out whether staff who came from an LMS are still staff there, and takes their rights if not. */
@Injectable()
export class StaffCheck {
  constructor(
    private readonly database: Database,
    private readonly rosters: RosterReader,
    private readonly audit: AuditService,
  ) {}

  /**
   * Withdraws or demotes the staff whom a section's roster no longer lists as they were. Returns a
   * sentence for the sync's note, or nothing. A mistake is mended by that person's next launch.
   */
  async applyRoster(
    platform: PlatformRow,
    context: ContextRow,
    listed: Listed[],
    startedAt: Date,
  ): Promise<string> {
    if (listed.length === 0) return '';
    const roles = new Map(listed.map(({ person, role }) => [person.sub, role]));
    // A site's managers launch as instructors without being on its rosters. The first sync comes
    // while one of them may be setting the course up, so it spares anyone it has never listed. So
    // does a roster that shows no staff at all.
    const showsStaff = context.syncedAt !== null && [...roles.values()].some(isStaffRole);

    return this.database.$transaction(async (transaction) => {
      const enroller = await Enroller.open(transaction, this.audit, context);
      const enrolments = await transaction.ltiEnrolment.findMany({
        where: { contextId: context.id, isActive: true, user: { isStaff: true } },
        include: { user: true },
      });
      let lowered = 0;
      for (const { id, user, role, listedRole, launchedAt } of enrolments) {
        if (launchedAt && launchedAt >= startedAt) continue;
        const now = roles.get(user.sub);
        // Moodle lists a non-editing teacher as a learner, so there it means a demotion only for
        // someone whom it listed as staff before.
        const isUnclear = roles.has(user.sub)
          ? platform.family === 'moodle' && now === 'student' && !isStaffRole(listedRole)
          : listedRole === null && !showsStaff;
        const isGone = !isStaffRole(now) && !isUnclear;
        const isDemoted = now === 'assistant' && role === 'instructor';
        if (isGone) await enroller.withdraw(user.id);
        if (isDemoted) await enroller.demote(user.id);
        if (isGone || isDemoted) lowered++;
        if (now && now !== 'designer' && now !== listedRole) {
          await transaction.ltiEnrolment.update({ where: { id }, data: { listedRole: now } });
        }
      }
      return lowered > 0 ? `${lowered} of the staff left or lost a role.` : '';
    });
  }

  /**
   * For someone who has launched as a student or a designer. If they were staff in that section,
   * they stay so only if its roster confirms it, as it does for a teacher who has switched roles to
   * see what students see.
   */
  async withdrawIfDemoted(context: ContextRow, sub: string): Promise<void> {
    const { id: contextId, platformId, courseId } = context;
    const user = await this.database.ltiUser.findFirst({
      where: {
        platformId,
        sub,
        courseId,
        isStaff: true,
        enrolments: { some: { contextId, isActive: true } },
      },
    });
    if (!user) return;
    const listed = await this.readNow(context);
    if (listed?.some(({ person, role }) => person.sub === sub && isStaffRole(role))) return;
    await this.database.$transaction(async (transaction) =>
      (await Enroller.open(transaction, this.audit, context)).withdraw(user.id),
    );
  }

  /**
   * Whether a linked section has this user as an instructor now. Where its roster cannot be read, a
   * launch counts for as long as the session that it gave.
   */
  async stillTeaches(user: Pick<UserRow, 'platformId' | 'sub' | 'courseId'>): Promise<boolean> {
    const enrolments = await this.database.ltiEnrolment.findMany({
      where: { user, isActive: true, role: 'instructor' },
      include: { context: true },
      orderBy: { launchedAt: 'desc' },
    });
    for (const { context, launchedAt } of enrolments) {
      const listed = await this.readNow(context);
      const teaches = listed
        ? listed.some(({ person, role }) => person.sub === user.sub && role === 'instructor')
        : launchedAt !== null && launchedAt > fromNow(-SESSION_DAYS.instructor * DAY);
      if (teaches) return true;
    }
    return false;
  }

  private async readNow(context: ContextRow): Promise<Listed[] | undefined> {
    const platform = await this.database.ltiPlatform.findUniqueOrThrow({
      where: { id: context.platformId },
    });
    const signal = AbortSignal.timeout(PATIENCE_MS);
    return this.rosters.read(platform, context, signal).catch((error: unknown) => {
      if (error instanceof LmsFailure || signal.aborted) return undefined;
      throw error;
    });
  }
}
