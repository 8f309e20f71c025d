import { Injectable } from '@nestjs/common';
import { AuditService } from '#accounts';
import { DAY, Database, HOUR, fromNow } from '#platform';
import { looksReset } from '../passback/course-reset.js';
import { retryAt } from '../retry-at.js';
import type { ContextRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { Enroller, isUpToDate } from './enroller.js';
import type { Person } from './person.js';
import { RosterReader } from './roster-reader.js';
import { StaffCheck } from './staff-check.js';

const SYNC_INTERVAL = 6 * HOUR;
/**
 * Syncing stops when nobody has launched for this long. Enrolments lapse in the LMS after the term,
 * and the class must not be dropped here because of that.
 */
const STOP_SYNCING_AFTER = 30 * DAY;
const BATCH_SIZE = 25;
/**
 * If at least this many students, and this share of the class, vanish at once, nobody is dropped.
 */
const MASS_DROP = { students: 10, share: 0.8 };

type Step = (enroller: Enroller) => Promise<void>;

/** Updates a course from one section's roster. Staff are added and promoted only when they launch. */
@Injectable()
export class RosterSync {
  constructor(
    private readonly database: Database,
    private readonly rosters: RosterReader,
    private readonly staff: StaffCheck,
    private readonly audit: AuditService,
  ) {}

  async run(platform: PlatformRow, context: ContextRow, signal: AbortSignal): Promise<void> {
    const startedAt = new Date();
    const isIdle = context.launchedAt < fromNow(-STOP_SYNCING_AFTER);
    let data: Partial<ContextRow>;
    try {
      const listed = await this.rosters.read(platform, context, signal);
      const students = listed.filter(({ role }) => role === 'student').map(({ person }) => person);
      const staffNote = await this.staff.applyRoster(platform, context, listed, startedAt);
      const syncNote = `${await this.apply(context, students, startedAt)} ${staffNote}`.trim();
      const syncAt = isIdle ? null : fromNow(SYNC_INTERVAL);
      data = { syncNote, syncAt, syncedAt: new Date(), syncFailures: 0 };
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const syncFailures = context.syncFailures + 1;
      const syncAt = isIdle
        ? null
        : error.isPermanent
          ? fromNow(SYNC_INTERVAL)
          : retryAt(syncFailures);
      data = { syncNote: error.message, syncAt, syncFailures };
    }
    // The update is skipped if another sync was requested meanwhile, so that the request is not
    // lost.
    const where = { id: context.id, syncAt: context.syncAt };
    await this.database.ltiContext.updateMany({ where, data });
  }

  private async apply(context: ContextRow, listed: Person[], startedAt: Date): Promise<string> {
    if (context.endedAt) return 'Its term has ended, so no student was added or dropped.';
    if (await looksReset(this.database, context.id)) {
      return 'The LMS course seems to have been reset, so no student was added or dropped.';
    }
    const known = await this.database.ltiEnrolment.findMany({
      where: { contextId: context.id },
      include: { user: true },
    });
    // Moodle's roster lists a non-editing teacher as a learner, though they launch as an
    // instructor. So present staff are left out, unless they have also launched as a student.
    const staff = new Set(
      known.filter(({ user, isActive }) => user.isStaff && isActive).map(({ user }) => user.sub),
    );
    const learners = known.filter(({ user }) => !user.isStaff);
    for (const { user, launchedAt } of learners) if (launchedAt) staff.delete(user.sub);
    const present = new Map(
      listed.filter(({ sub }) => !staff.has(sub)).map((one) => [one.sub, one]),
    );
    if (present.size === 0) return 'The LMS lists no students, so none was added or dropped.';

    const steps: Step[] = [];
    const active = new Map(
      learners.filter((one) => one.isActive).map((one) => [one.user.sub, one]),
    );
    for (const [sub, person] of present) {
      const user = active.get(sub)?.user;
      const isSettled =
        user && (user.memberId ?? user.lookalikeId) && isUpToDate(user, person, 'student');
      if (!isSettled) steps.push((enroller) => enroller.enrolFromRoster(person));
    }
    const gone = [...active].filter(
      ([sub, { launchedAt }]) => !present.has(sub) && !(launchedAt && launchedAt >= startedAt),
    );
    // When a term's enrolments lapse, the roster may still list a teacher as a learner, so the
    // check for an empty roster above does not catch it.
    const isMassDrop =
      gone.length >= MASS_DROP.students && gone.length >= active.size * MASS_DROP.share;
    for (const [, { userId }] of isMassDrop ? [] : gone)
      steps.push((enroller) => enroller.withdraw(userId));
    const note = `${present.size} listed: ${(await this.runSteps(context, steps)) || 'no change'}.`;
    return isMassDrop
      ? `${note} ${gone.length} are gone, which is nearly all, so nobody was dropped.`
      : note;
  }

  /**
   * Runs the steps and returns a summary such as "3 added, 1 dropped". It uses short transactions,
   * because each locks the roster, and a student's first launch must wait for that lock.
   */
  private async runSteps(context: ContextRow, steps: Step[]): Promise<string> {
    const totals = new Map<string, number>();
    for (let from = 0; from < steps.length; from += BATCH_SIZE) {
      await this.database.$transaction(async (transaction) => {
        const enroller = await Enroller.open(transaction, this.audit, context);
        for (const step of steps.slice(from, from + BATCH_SIZE)) await step(enroller);
        for (const [verb, count] of Object.entries(enroller.counts)) {
          if (count > 0) totals.set(verb, (totals.get(verb) ?? 0) + count);
        }
      });
    }
    return [...totals].map(([verb, count]) => `${count} ${verb}`).join(', ');
  }
}
