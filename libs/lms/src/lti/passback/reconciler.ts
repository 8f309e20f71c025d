import { Injectable } from '@nestjs/common';
import { WITH_TIME_ZONE } from '#courses';
import { DAY, Database, HOUR, MINUTE, type Prisma, fromNow } from '#platform';
import { searchForColumns } from '../launch/contexts.js';
import { retryAt } from '../retry-at.js';
import type { AssignmentRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { compareColumn, isWiped } from './compare-column.js';
import { HOLDS_GRADES } from './course-reset.js';
import { GradeColumns, isIdle, isUnsaved } from './grade-columns.js';
import { type Gradebook, LineItems } from './line-items.js';
import { changeScores, queueGradesOfSet, requeued } from './queue-scores.js';
import { stopReasonFor } from './send-failures.js';

const CHECK_INTERVAL = 6 * HOUR;
const IDLE_CHECK_INTERVAL = 7 * DAY;
/**
 * An LMS can accept a score and show another, as Moodle does for an overridden grade. Only reading
 * the column back shows that, so it is checked this long after each send.
 */
export const CHECK_AFTER_SENDING = 10 * MINUTE;

export const WITH_CONTEXT_AND_SET = {
  context: true,
  set: { include: { ...WITH_TIME_ZONE, problems: true } },
} as const;
export type Assignment = Prisma.LtiAssignmentGetPayload<{ include: typeof WITH_CONTEXT_AND_SET }>;

/** Makes sure that an assignment has a grade column in the LMS, and finds out what that holds. */
@Injectable()
export class Reconciler {
  constructor(
    private readonly database: Database,
    private readonly lineItems: LineItems,
    private readonly columns: GradeColumns,
  ) {}

  async check(platform: PlatformRow, assignment: Assignment, signal: AbortSignal): Promise<void> {
    const { id, context, lineItemUrl, checkAt } = assignment;
    const { ltiAssignment } = this.database;
    let data: Partial<AssignmentRow>;
    let mayResume: boolean;
    try {
      const findings = await this.inspect({ platform, context, signal }, assignment);
      data = { checkNote: null, checkFailures: 0, checkedAt: new Date(), ...findings };
      data.checkAt = await this.nextCheck(assignment);
      mayResume = !findings.stop;
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const checkFailures = assignment.checkFailures + 1;
      const isLasting = error.isPermanent || isIdle(context);
      data = {
        checkNote: error.message,
        checkFailures,
        stop: lineItemUrl ? stopReasonFor(error) : null,
        checkAt: isLasting ? await this.nextCheck(assignment) : retryAt(checkFailures),
      };
      // Grades must not wait for a column that can be written to but not read.
      mayResume = !data.stop && !assignment.stop && (isLasting || checkFailures === 1);
    }
    // The update is skipped if a launch or a send has asked for another check in the meantime.
    await ltiAssignment.updateMany({ where: { id, checkAt, lineItemUrl }, data });
    if (data.stop === 'grades_gone' && assignment.stop !== data.stop) {
      const where = { contextId: context.id, ...HOLDS_GRADES };
      await ltiAssignment.updateMany({ where, data: { checkAt: new Date() } });
    }
    if (data.stop === 'column_gone' && assignment.stop !== data.stop) {
      await searchForColumns(this.database, { id: context.id });
    }
    if (mayResume) await this.resume(assignment);
  }

  /**
   * Checks an LMS course's columns until one is found to hold our grades still. This comes before a
   * roster sync, which after a course reset would bring the next class in.
   */
  async lookForReset(platform: PlatformRow, contextId: string, signal: AbortSignal): Promise<void> {
    const { ltiAssignment } = this.database;
    const where = { contextId, ...HOLDS_GRADES };
    const include = WITH_CONTEXT_AND_SET;
    for (const assignment of await ltiAssignment.findMany({ where, include })) {
      await this.check(platform, assignment, signal);
      if ((await ltiAssignment.count({ where: { ...where, id: assignment.id } })) > 0) return;
    }
  }

  private async inspect(
    gradebook: Gradebook,
    assignment: Assignment,
  ): Promise<Partial<AssignmentRow>> {
    const { id, set, lineItemUrl, createdAt } = assignment;
    if (!lineItemUrl) {
      if (!set || set.isPractice || assignment.isOff) return {};
      const checkNote = await this.columns.findOrCreate(gradebook, id, set);
      if (isUnsaved(assignment) && createdAt < fromNow(-DAY)) {
        await this.database.ltiAssignment.deleteMany({ where: { id, linkId: null, lineItemUrl } });
      }
      return { checkNote };
    }
    const current = await this.columns.refresh(gradebook, id, lineItemUrl);
    if (set && !set.isPractice && current?.setId === set.id && !current.isOff) {
      const startedAt = new Date();
      const results = await this.lineItems.results(gradebook, lineItemUrl);
      if (results) {
        const reading = { results, startedAt };
        await compareColumn(this.database, gradebook.platform, current, set, reading);
        if (await isWiped(this.database, id, reading)) return { stop: 'grades_gone' };
      }
    }
    // Let sending resume. If the reason for the stop still holds, the next score will stop it
    // again.
    return { stop: null };
  }

  private async nextCheck(assignment: Assignment): Promise<Date> {
    // A teacher who has just picked a set usually saves the link within minutes, or never. So an
    // unsaved link is checked often at first, and less often as it ages.
    const age = Math.max(Date.now() - assignment.createdAt.getTime(), MINUTE);
    if (isUnsaved(assignment)) return fromNow(Math.min(age, CHECK_INTERVAL));
    const where = { assignmentId: assignment.id, sentAt: { gt: fromNow(-MINUTE) } };
    if ((await this.database.ltiScore.count({ where })) > 0) return fromNow(CHECK_AFTER_SENDING);
    return fromNow(isIdle(assignment.context) ? IDLE_CHECK_INTERVAL : CHECK_INTERVAL);
  }

  /** Queues the grades that the column lacks, and gives those that did not arrive another try. */
  private async resume({ id: assignmentId, setId }: Assignment): Promise<void> {
    if (setId) await queueGradesOfSet(this.database, setId);
    const where: Prisma.LtiScoreWhereInput = {
      assignmentId,
      status: { in: ['held', 'failed'] },
      enrolment: { isActive: true },
    };
    await this.database.$transaction((transaction) => changeScores(transaction, where, requeued()));
  }
}
