import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { InputError, MAX_ISSUES } from '#engine';
import { readRoster, type RosterFile } from '#intake';
import { Database, describeIssues, RequestError } from '#platform';
import { CourseService } from '../course.service.js';
import { lockRoster } from '../members/lock-roster.js';
import { planImport } from './plan-import.js';
import { buildReport } from './report.js';
import { rosterFileOptions, type RosterQuery, type RosterReport } from './roster.schemas.js';
import { loadRoster, storeRoster } from './roster.store.js';

/** The audit entry has the full counts, but names at most this many students in each list. */
const MAX_AUDITED = 200;

@Injectable()
export class RosterService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async import(
    caller: Caller,
    courseId: string,
    bytes: Uint8Array,
    query: RosterQuery,
  ): Promise<RosterReport> {
    await this.courses.get(caller, courseId);
    const file = await readFile(bytes, query);
    return this.database.$transaction(async (transaction) => {
      if (!query.dryRun) await lockRoster(transaction, courseId);
      const plan = planImport(await loadRoster(transaction, courseId), file);
      const report = buildReport(file, plan, query);
      if (query.dryRun) return report;
      assertAccepted(report);

      const droppedIds = report.missing
        .filter(({ dropped }) => dropped)
        .map(({ memberId }) => memberId);
      if (plan.added.length + plan.changed.length + droppedIds.length === 0) return report;
      await storeRoster(transaction, courseId, { ...plan, droppedIds });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'roster.imported',
        subjectId: courseId,
        details: auditDetails(report),
      });
      return report;
    });
  }
}

async function readFile(bytes: Uint8Array, query: RosterQuery): Promise<RosterFile> {
  try {
    return await readRoster(bytes, rosterFileOptions(query));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const code = error.issues[0]?.code ?? 'unreadable';
    throw new RequestError(code === 'too-large' ? 'too-large' : 'invalid', code, error.message);
  }
}

function assertAccepted({ refusal, errors }: RosterReport): void {
  if (!refusal) return;
  const issues = errors
    .slice(0, MAX_ISSUES)
    .map(({ line, code, message }) => ({ path: `Line ${line}`, code, message }));
  throw new RequestError('invalid', refusal.code, describeIssues([refusal, ...issues]), issues);
}

function auditDetails({
  counts: { added, updated, restored, dropped },
  rows,
  missing,
}: RosterReport): object {
  return {
    added,
    updated,
    restored,
    dropped,
    changedStudents: rows
      .filter(({ outcome }) => outcome === 'updated' || outcome === 'restored')
      .slice(0, MAX_AUDITED)
      .map(({ name, changes }) => ({ name, changes })),
    droppedStudents: missing
      .filter((student) => student.dropped)
      .slice(0, MAX_AUDITED)
      .map(({ name }) => name),
  };
}
