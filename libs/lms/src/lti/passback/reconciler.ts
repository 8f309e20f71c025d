import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { DAY, Database, HOUR, MINUTE, type Prisma, fromNow } from '#platform';
import { idSchema, ifValid } from '../lenient-schemas.js';
import { retryAt } from '../retry-at.js';
import type { AssignmentRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { extendUrl } from '../services/service-urls.js';
import { MEDIA, SCOPE } from '../lti-constants.js';
import { GradeColumns } from './grade-columns.js';
import { queueGradesOfSet, resendScores } from './queue-scores.js';
import { stopReasonFor } from './send-failures.js';

const CHECK_INTERVAL = 6 * HOUR;
/** The interval for a course that nobody has launched in a month. */
const IDLE_CHECK_INTERVAL = 7 * DAY;
/** Scores this close count as equal, because an LMS may round to two decimal places. */
const TOLERANCE = 0.0051;

export const WITH_CONTEXT_AND_SET = {
  context: true,
  set: { include: { problems: true } },
} as const;
type Assignment = Prisma.LtiAssignmentGetPayload<{ include: typeof WITH_CONTEXT_AND_SET }>;

const resultSchema = z.object({
  userId: idSchema,
  resultScore: ifValid(z.number()),
  resultMaximum: z.number().positive().catch(1),
});

/**
 * Makes sure that an assignment has a grade column in the LMS, and that it matches our gradebook.
 */
@Injectable()
export class Reconciler {
  constructor(
    private readonly database: Database,
    private readonly services: ServiceClient,
    private readonly columns: GradeColumns,
  ) {}

  async check(platform: PlatformRow, assignment: Assignment, signal: AbortSignal): Promise<void> {
    const { id, context, setId, lineItemUrl, createdAt, checkAt } = assignment;
    const isUnsaved = assignment.linkId === null && lineItemUrl === null;
    const isIdle = context.launchedAt < fromNow(-30 * DAY);
    // A teacher who has just picked a set usually saves the link within minutes, or never. So an
    // unsaved link is checked often at first, and less often as it ages.
    const age = Math.max(Date.now() - createdAt.getTime(), MINUTE);
    const next = fromNow(
      isIdle ? IDLE_CHECK_INTERVAL : isUnsaved ? Math.min(age, CHECK_INTERVAL) : CHECK_INTERVAL,
    );
    let data: Partial<AssignmentRow>;
    try {
      const findings = await this.inspect(platform, assignment, signal);
      if (isUnsaved && !findings.lineItemUrl && age > DAY) {
        await this.database.ltiAssignment.deleteMany({ where: { id, linkId: null } });
      }
      data = {
        checkNote: null,
        checkFailures: 0,
        checkedAt: new Date(),
        checkAt: next,
        ...findings,
      };
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const checkFailures = assignment.checkFailures + 1;
      data = {
        checkNote: error.message,
        checkFailures,
        stop: lineItemUrl ? stopReasonFor(error) : null,
      };
      data.checkAt = error.isPermanent || isIdle ? next : retryAt(checkFailures);
    }
    // The update is skipped if a launch or a send has asked for another check in the meantime.
    await this.database.ltiAssignment.updateMany({ where: { id, checkAt, lineItemUrl }, data });
    if (setId && data.checkAt === next) await queueGradesOfSet(this.database, setId);
  }

  private async inspect(
    platform: PlatformRow,
    assignment: Assignment,
    signal: AbortSignal,
  ): Promise<Partial<AssignmentRow>> {
    const { set, lineItemUrl, context } = assignment;
    if (!set || set.isPractice) return {};
    if (!lineItemUrl) return this.columns.findOrCreate(platform, assignment, set, signal);
    if (context.scopes.includes(SCOPE.readResults)) {
      await this.compare(platform, assignment.id, lineItemUrl, signal);
    }
    // Let sending resume. If the reason for the stop still holds, the next score will stop it
    // again.
    return { stop: null };
  }

  /**
   * Compares the column with the scores that we sent. If the LMS shows no score, or an older one of
   * ours, the latest is sent again, but only once. Any other score was entered by a teacher, so it
   * is reported and left alone.
   */
  private async compare(
    platform: PlatformRow,
    assignmentId: string,
    lineItemUrl: string,
    signal: AbortSignal,
  ): Promise<void> {
    const scores = await this.database.ltiScore.findMany({
      where: { assignmentId, status: { in: ['sent', 'differs'] }, enrolment: { isActive: true } },
      include: { enrolment: { select: { user: { select: { sub: true } } } } },
    });
    if (scores.length === 0) return;
    const call = { platform, signal, scope: SCOPE.readResults, mediaType: MEDIA.results };
    const url = extendUrl(lineItemUrl, 'results');
    const list = await this.services.readAll({ ...call, url }, z.array(resultSchema));
    const results = new Map(list.map((result) => [result.userId, result]));

    for (const { enrolment, enrolmentId, revision, sentShares, isRepaired, status } of scores) {
      if (sentShares.length === 0) continue;
      const { resultScore: shown, resultMaximum = 1 } = results.get(enrolment.user.sub) ?? {};
      const isShown = (share: number): boolean =>
        shown !== undefined && Math.abs(shown - share * resultMaximum) <= TOLERANCE;
      const where = { assignmentId, enrolmentId, revision };
      if (sentShares.slice(-1).some(isShown)) {
        const data = { status: 'sent', reason: null, isRepaired: false } as const;
        if (isRepaired || status !== 'sent')
          await this.database.ltiScore.updateMany({ where, data });
      } else if (!isRepaired && (shown === undefined || sentShares.some(isShown))) {
        await resendScores(this.database, where, true);
      } else {
        const what = shown === undefined ? 'no grade' : `${shown} of ${resultMaximum}`;
        const reason = `The LMS shows ${what}. It was probably changed or overridden there.`;
        await this.database.ltiScore.updateMany({ where, data: { status: 'differs', reason } });
      }
    }
  }
}
