import { MAX_ISSUES } from '#engine';
import { type RosterOptions, isSmallFile, readRoster, writeJsonWithList } from '#intake';
import type { JsonBytes, JsonText, Work } from '#platform';
import { type RosterMember, SMALL_ROSTER_LENGTH } from './people.js';
import { type Student, planImport } from './plan-import.js';
import { buildReport } from './report.js';
import type { RosterQuery, RosterReport } from './roster.schemas.js';

/** The audit entry has the full counts, but names at most this many students in each list. */
const MAX_AUDITED = 200;

interface RosterToImport {
  bytes: Uint8Array;
  options: RosterOptions;
  query: RosterQuery;
  members: JsonText<RosterMember[]>;
}

export interface RosterChanges {
  added: JsonText<Student[]>;
  changed: JsonText<Student[]>;
  droppedIds: JsonText<string[]>;
  details: object;
}

export interface PreparedImport extends Pick<RosterReport, 'refusal' | 'errors'> {
  report: JsonBytes<RosterReport>;
  /** Left out if there is nothing to store. */
  changes?: RosterChanges;
}

export const PREPARE_IMPORT: Work<RosterToImport, PreparedImport> = {
  module: import.meta.url,
  run: prepareImport,
  isSmall: ({ bytes, members }) => isSmallFile(bytes) && members.length <= SMALL_ROSTER_LENGTH,
};

export async function prepareImport(given: RosterToImport): Promise<PreparedImport> {
  const file = await readRoster(given.bytes, given.options);
  const plan = planImport(JSON.parse(given.members) as RosterMember[], file);
  const report = buildReport(file, plan, given.query);
  const { refusal, errors, missing } = report;
  const { rows, ...summary } = report;
  const prepared = {
    report: writeJsonWithList('rows', rows, summary),
    refusal,
    errors: errors.slice(0, MAX_ISSUES),
  };

  const { added, changed } = plan;
  const droppedIds = missing.filter(({ dropped }) => dropped).map(({ memberId }) => memberId);
  const isUnchanged = added.length + changed.length + droppedIds.length === 0;
  if (given.query.dryRun || refusal || isUnchanged) return prepared;
  const changes = {
    added: JSON.stringify(added),
    changed: JSON.stringify(changed),
    droppedIds: JSON.stringify(droppedIds),
    details: auditDetails(report),
  };
  return { ...prepared, changes };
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
