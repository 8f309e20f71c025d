import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService } from '#accounts';
import { DAY, Database, HOUR, fromNow } from '#platform';
import { roleOf } from '../launch/roles.js';
import { idSchema, maybeText } from '../lenient.js';
import { retryAt } from '../retry-at.js';
import type { ContextRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { MEDIA, SCOPE } from '../vocabulary.js';
import { Enroller, isUpToDate } from './enroller.js';
import { type Person, nameIn, personClaims } from './person.js';

const INTERVAL = 6 * HOUR;
/** After the term, enrolments lapse in the LMS, and that is no reason to drop the class here. */
const IDLE = 30 * DAY;
const BATCH = 25;
const EXODUS = { students: 10, share: 0.8 };

type Step = (enroller: Enroller) => Promise<void>;

const pageSchema = z
  .object({
    members: z.array(
      z.object({
        ...personClaims,
        user_id: idSchema,
        roles: z.array(z.string()),
        status: maybeText,
        lis_person_sourcedid: maybeText,
        ext_user_username: maybeText,
      }),
    ),
  })
  .transform(({ members }) => members);

/** Brings a course's students into line with one section's roster. Staff come by launching. */
@Injectable()
export class RosterSync {
  constructor(
    private readonly database: Database,
    private readonly services: ServiceClient,
    private readonly audit: AuditService,
  ) {}

  async run(platform: PlatformRow, context: ContextRow, signal: AbortSignal): Promise<void> {
    const startedAt = new Date();
    const isIdle = context.launchedAt < fromNow(-IDLE);
    let data: Partial<ContextRow>;
    try {
      const students = await this.read(platform, context, signal);
      const syncNote = await this.apply(context, students, startedAt);
      const syncAt = isIdle ? null : fromNow(INTERVAL);
      data = { syncNote, syncAt, syncedAt: new Date(), syncFailures: 0 };
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const syncFailures = context.syncFailures + 1;
      const syncAt = isIdle ? null : error.isLasting ? fromNow(INTERVAL) : retryAt(syncFailures);
      data = { syncNote: error.message, syncAt, syncFailures };
    }
    // A sync that was asked for meanwhile is still to be done.
    const where = { id: context.id, syncAt: context.syncAt };
    await this.database.ltiContext.updateMany({ where, data });
  }

  private async read(
    platform: PlatformRow,
    { rosterUrl: url }: ContextRow,
    signal: AbortSignal,
  ): Promise<Person[]> {
    if (!url) throw new LmsFailure('The LMS does not share its roster with Stepmark.', 403);
    const call = { platform, url, signal, scope: SCOPE.readRoster, mediaType: MEDIA.roster };
    return (await this.services.readAll(call, pageSchema))
      .filter(
        ({ status = 'Active', roles }) => /^active$/i.test(status) && roleOf(roles) === 'student',
      )
      .map((member) => ({
        sub: member.user_id,
        name: nameIn(member),
        email: member.email,
        studentNumber: member.lis_person_sourcedid,
        login: member.ext_user_username,
      }));
  }

  private async apply(context: ContextRow, listed: Person[], startedAt: Date): Promise<string> {
    const known = await this.database.ltiEnrolment.findMany({
      where: { contextId: context.id },
      include: { user: true },
    });
    // Moodle lists a non-editing teacher as a learner, and launches them as an instructor.
    const staff = new Set(known.filter(({ user }) => user.isStaff).map(({ user }) => user.sub));
    const learners = known.filter(({ user }) => !user.isStaff);
    for (const { user, launchedAt } of learners) if (launchedAt) staff.delete(user.sub);
    const present = new Map(
      listed.filter(({ sub }) => !staff.has(sub)).map((one) => [one.sub, one]),
    );
    if (present.size === 0) return 'The LMS lists no students, so nobody was added or dropped.';

    const steps: Step[] = [];
    const active = new Map(
      learners.filter((one) => one.isActive).map((one) => [one.user.sub, one]),
    );
    for (const [sub, person] of present) {
      const user = active.get(sub)?.user;
      const isPlaced =
        user && (user.memberId ?? user.lookalikeId) && isUpToDate(user, person, 'student');
      if (!isPlaced) steps.push((enroller) => enroller.list(person));
    }
    const gone = [...active].filter(
      ([sub, { launchedAt }]) => !present.has(sub) && !(launchedAt && launchedAt >= startedAt),
    );
    // When a term's enrolments lapse, a teacher who is listed as a learner may be all that is left.
    const isExodus = gone.length >= EXODUS.students && gone.length >= active.size * EXODUS.share;
    for (const [, { userId }] of isExodus ? [] : gone)
      steps.push((enroller) => enroller.withdraw(userId));
    const note = `${present.size} listed: ${(await this.take(context, steps)) || 'no change'}.`;
    return isExodus
      ? `${note} ${gone.length} are gone, which is nearly all, so nobody was dropped.`
      : note;
  }

  /** In short transactions, since a student's first launch waits for each. Says what they changed. */
  private async take(context: ContextRow, steps: Step[]): Promise<string> {
    const totals = new Map<string, number>();
    for (let from = 0; from < steps.length; from += BATCH) {
      await this.database.$transaction(async (transaction) => {
        const enroller = await Enroller.open(transaction, this.audit, context);
        for (const step of steps.slice(from, from + BATCH)) await step(enroller);
        for (const [verb, count] of Object.entries(enroller.counts)) {
          if (count > 0) totals.set(verb, (totals.get(verb) ?? 0) + count);
        }
      });
    }
    return [...totals].map(([verb, count]) => `${count} ${verb}`).join(', ');
  }
}
