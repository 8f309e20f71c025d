import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import { AuditService, type Caller } from '#accounts';
import { Database, type Extension, invalidAt, findInSteps, mapInSteps } from '#platform';
import { type StoredSet, changeSet } from '../problem-sets/stored-set.js';
import { applyExtensions, assertTimed, extensionDetails } from './apply-extensions.js';
import { plusMinutes } from './clock.js';
import { isoOrNull } from './course-time.js';
import {
  type ExtensionView,
  type ExtraTime,
  type GroupExtension,
  MAX_MINUTES,
} from './extension.schemas.js';
import { ExtensionService } from './extension.service.js';
import { NOTHING_GRANTED, addEmptyRows } from './own-terms.js';
import { remembered } from './remembered.js';
import { termsOf } from './terms.js';

type Grant = Partial<Pick<Extension, keyof typeof NOTHING_GRANTED>>;

/** Gives many students more days, attempts or minutes at once: all of them, or none. */
@Injectable()
export class GroupExtensionService {
  constructor(
    private readonly database: Database,
    private readonly extensions: ExtensionService,
    private readonly audit: AuditService,
  ) {}

  /** A student who already has more keeps it, so sending the same request again changes nothing. */
  extend(caller: Caller, setId: string, given: GroupExtension): Promise<ExtensionView[]> {
    const { days, extraAttempts } = given;
    if (days === 0 && extraAttempts === 0) {
      throw invalidAt(undefined, 'Give "days" or "extraAttempts".');
    }
    return this.grant(caller, setId, given, (set, row) => ({
      ...(days > 0 && laterDates(set, row, days)),
      extraAttempts: Math.max(row.extraAttempts, extraAttempts),
    }));
  }

  addTime(caller: Caller, setId: string, given: ExtraTime): Promise<ExtensionView[]> {
    return this.grant(caller, setId, given, (set, row) => moreTime(set, row, given.minutes));
  }

  private async grant(
    caller: Caller,
    setId: string,
    { studentIds, reason }: Pick<GroupExtension, 'studentIds' | 'reason'>,
    grantFor: (set: StoredSet, row: Extension) => Grant,
  ): Promise<ExtensionView[]> {
    await changeSet(this.database, caller, setId, async (transaction, set) => {
      const students = await transaction.member.findMany({
        where: { courseId: set.courseId, role: 'student', id: { in: studentIds } },
        select: { id: true, name: true },
      });
      const names = new Map(students.map(({ id, name }) => [id, name]));
      const unknown = studentIds.findIndex((id) => !names.has(id));
      if (unknown !== -1) {
        throw invalidAt(`studentIds.${unknown}`, 'This is not a student of this course.');
      }
      const ids = [...names.keys()];
      await addEmptyRows(transaction, setId, ids);
      const known = await findInSteps('studentId', ({ after, ...step }) =>
        transaction.extension.findMany({
          ...step,
          where: { setId, studentId: { in: ids }, AND: after },
        }),
      );
      const rows = await mapInSteps(known, (row) => ({
        ...row,
        ...grantFor(set, row),
        reason: reason ?? row.reason,
      }));
      await transaction.$executeRaw`
        UPDATE extensions e
        SET (due_at, closes_at, extra_attempts, extra_minutes, reopened_until, reason) =
          (g."dueAt", g."closesAt", g."extraAttempts", g."extraMinutes", g."reopenedUntil", g.reason)
        FROM json_to_recordset(${JSON.stringify(rows)}::text::json) AS g (
          "studentId" uuid, "dueAt" timestamp, "closesAt" timestamp, "extraAttempts" int,
          "extraMinutes" int, "reopenedUntil" timestamp, reason text)
        WHERE e.set_id = ${setId} AND e.student_id = g."studentId"`;
      await applyExtensions(transaction, set, ids);
      // Each student gets an entry of their own, which their data export and erasure can find.
      await this.audit.recordAll(
        transaction,
        caller,
        await mapInSteps(rows, (row) => ({
          courseId: set.courseId,
          action: 'extension.granted',
          subjectId: row.studentId,
          details: {
            member: names.get(row.studentId),
            set: set.title,
            ...extensionDetails(row),
            ...(row.reopenedUntil && { reopenedUntil: isoOrNull(row.reopenedUntil) }),
          },
        })),
      );
    });
    return this.extensions.list(caller, setId, studentIds);
  }
}

const knownDays = remembered<Date>();

function laterDates(set: StoredSet, row: Extension, days: number): Grant {
  const zone = set.course.timeZone;
  const usual = termsOf(set, zone, { ...row, ...NOTHING_GRANTED, startedAt: null });
  if (!usual.dueAt && !usual.closesAt) {
    throw invalidAt('days', 'This set has no deadline to extend.');
  }
  const later = (key: 'dueAt' | 'closesAt'): Date | null => {
    const [time, granted] = [usual[key], row[key]];
    const moved =
      time &&
      knownDays([time, zone, days], () =>
        DateTime.fromJSDate(time, { zone }).plus({ days }).toJSDate(),
      );
    return moved && !(granted && granted > moved) ? moved : granted;
  };
  // The close follows a new deadline by itself, unless the set takes late work.
  const isClosedWhenDue = usual.closesAt?.getTime() === usual.dueAt?.getTime();
  return { dueAt: later('dueAt'), closesAt: isClosedWhenDue ? row.closesAt : later('closesAt') };
}

function moreTime(set: StoredSet, row: Extension, minutes: number): Grant {
  assertTimed(set, 'minutes');
  const now = new Date();
  const endsAt = termsOf(set, set.course.timeZone, row).clock?.endsAt;
  if (endsAt && endsAt < now) return { reopenedUntil: plusMinutes(now, minutes) };
  if (endsAt && endsAt.getTime() === row.reopenedUntil?.getTime()) {
    return { reopenedUntil: plusMinutes(endsAt, minutes) };
  }
  if (row.extraMinutes + minutes > MAX_MINUTES) {
    throw invalidAt('minutes', `A student can have at most ${MAX_MINUTES} extra minutes.`);
  }
  return { extraMinutes: row.extraMinutes + minutes };
}
