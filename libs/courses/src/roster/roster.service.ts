import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, personOf } from '#accounts';
import { Database, type JsonBytes, RequestError, ThreadPool, describeIssues } from '#platform';
import { CourseService } from '../course.service.js';
import { lockRoster } from '../members/lock-roster.js';
import { followSections } from '../terms/follow-sections.js';
import { PREPARE_IMPORT, type PreparedImport } from './import.work.js';
import { rosterFileOptions, type RosterQuery, type RosterReport } from './roster.schemas.js';
import { loadRoster, storeRoster } from './roster.store.js';

@Injectable()
export class RosterService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
    private readonly threads: ThreadPool,
  ) {}

  async import(
    caller: Caller,
    courseId: string,
    bytes: Uint8Array,
    query: RosterQuery,
  ): Promise<JsonBytes<RosterReport>> {
    await this.courses.get(caller, courseId);
    const run = this.threads.for(personOf(caller));
    return this.database.$transaction(async (transaction) => {
      if (!query.dryRun) await lockRoster(transaction, courseId);
      const members = await loadRoster(transaction, courseId);
      const given = { bytes, options: rosterFileOptions(query), query, members };
      const prepared = await run(PREPARE_IMPORT, given).catch(refuseFile);
      if (!query.dryRun) assertAccepted(prepared);

      const { report, changes } = prepared;
      if (!changes) return report;
      await storeRoster(transaction, courseId, changes);
      await followSections(transaction, courseId);
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'roster.imported',
        subjectId: courseId,
        details: changes.details,
      });
      return report;
    });
  }
}

/** Gives a file that cannot be used the code of its first issue. */
export function refuseFile(error: unknown): never {
  if (!(error instanceof RequestError)) throw error;
  const code = error.issues[0]?.code ?? 'unreadable';
  throw new RequestError(code === 'too-large' ? 'too-large' : 'invalid', code, error.message);
}

function assertAccepted({ refusal, errors }: PreparedImport): void {
  if (!refusal) return;
  const issues = errors.map(({ line, code, message }) => ({ path: `Line ${line}`, code, message }));
  throw new RequestError('invalid', refusal.code, describeIssues([refusal, ...issues]), issues);
}
