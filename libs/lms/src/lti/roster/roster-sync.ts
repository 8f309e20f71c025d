import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService } from '#accounts';
import { Database, type Transaction } from '#platform';
import { roleOf } from '../launch/roles.js';
import { idSchema, maybeText } from '../lenient.js';
import type { ContextRow, PlatformRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { DAY, HOUR, fromNow, retryAt } from '../time.js';
import { MEDIA, SCOPE } from '../vocabulary.js';
import { Enroller } from './enroller.js';
import { type Person, nameIn, personClaims } from './person.js';

const INTERVAL = 6 * HOUR;
/** After the term, enrolments lapse in the LMS, and that is no reason to drop the class here. */
const IDLE = 30 * DAY;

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
      const syncNote = await this.database.$transaction((transaction) =>
        this.apply(transaction, context, students, startedAt),
      );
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
        ...{ sub: member.user_id, name: nameIn(member), email: member.email },
        ...{ studentNumber: member.lis_person_sourcedid, login: member.ext_user_username },
      }));
  }

  private async apply(
    transaction: Transaction,
    context: ContextRow,
    listed: Person[],
    startedAt: Date,
  ): Promise<string> {
    if (listed.length === 0) return 'The LMS lists no students, so nobody was added or dropped.';
    const enroller = await Enroller.open(transaction, this.audit, context);
    const known = await transaction.ltiEnrolment.findMany({
      where: { contextId: context.id },
      include: { user: true },
    });
    // Moodle lists a non-editing teacher as a learner, and launches them as an instructor.
    const staff = new Set(known.filter(({ user }) => user.isStaff).map(({ user }) => user.sub));
    const learners = known.filter(({ user }) => !user.isStaff);
    for (const { user, launchedAt } of learners) if (launchedAt) staff.delete(user.sub);
    const students = listed.filter(({ sub }) => !staff.has(sub));

    for (const student of students) await enroller.list(student);
    const present = new Set(students.map(({ sub }) => sub));
    for (const { user, isActive, launchedAt } of learners) {
      const isNewcomer = launchedAt && launchedAt >= startedAt;
      if (isActive && !isNewcomer && !present.has(user.sub)) await enroller.withdraw(user.id);
    }
    const changes = Object.entries(enroller.counts).filter(([, count]) => count > 0);
    const summary = changes.map(([verb, count]) => `${count} ${verb}`).join(', ');
    return `${present.size} listed: ${summary || 'no change'}.`;
  }
}
