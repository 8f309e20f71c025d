import { counted, listed, quote } from '#engine';
import { type RosterFile, type RosterNote, isIdentified } from '#intake';
import type { ImportPlan } from './plan-import.js';
import type { RosterQuery, RosterReport, RowReport } from './roster.schemas.js';

/**
 * Builds the import's report. This also decides who is dropped, and whether the import is refused.
 */
export function buildReport(file: RosterFile, plan: ImportPlan, query: RosterQuery): RosterReport {
  const count = (outcome: RowReport['outcome']): number =>
    plan.rows.filter((row) => row.outcome === outcome).length;
  const badRows = count('error');
  const refusal = reasonToRefuse(file, plan, query);
  // A bad row might be one of the missing students, so nobody is dropped while there is one.
  const mayDrop = query.dropMissing && badRows === 0 && listsStudents(plan);
  const missing = (file.needsMapping ? [] : plan.absent).map(({ member, mayBeListed }) => {
    const { id: memberId, name, email, studentNumber, login, canvasId, section } = member;
    return {
      memberId,
      name,
      email,
      studentNumber,
      login,
      canvasId,
      section,
      dropped: mayDrop && !mayBeListed,
    };
  });
  const dropped = missing.filter((student) => student.dropped).length;
  const counts = {
    added: count('added'),
    updated: count('updated'),
    restored: count('restored'),
    unchanged: count('unchanged'),
    skipped: count('skipped'),
    errors: badRows,
    missing: missing.length,
    dropped,
  };
  return {
    dryRun: query.dryRun,
    refusal,
    counts,
    warnings: [...file.warnings, ...warningsOf(plan, counts, query.dropMissing && !refusal)],
    errors: plan.rows.flatMap(({ line, outcome, notes }) =>
      outcome === 'error' ? notes.map((note) => ({ line, ...note })) : [],
    ),
    headerLine: file.headerLine,
    columns: file.columns,
    // A dry run adds nobody, so the ids planned for new students would not exist.
    rows: query.dryRun
      ? plan.rows.map((row) => (row.outcome === 'added' ? { ...row, memberId: null } : row))
      : plan.rows,
    missing,
  };
}

function reasonToRefuse(
  { needsMapping, columns }: RosterFile,
  plan: ImportPlan,
  query: RosterQuery,
): RosterNote | null {
  if (needsMapping) {
    const found = listed(
      columns.map(({ heading, samples }) => quote(heading || (samples[0] ?? ''))),
    );
    return {
      code: 'needs-mapping',
      message: `None of the columns ${found} is known to hold a name, an email or an ID. Say which does, as in nameColumn=1&emailColumn=2.`,
    };
  }
  const badRows = plan.rows.filter(({ outcome }) => outcome === 'error').length;
  const hasStudents = listsStudents(plan);
  if (badRows > 0 && (query.badRows === 'refuse' || !hasStudents)) {
    return {
      code: 'bad-rows',
      message: `Nothing is imported, because the file has ${counted(badRows, 'bad row')}.`,
    };
  }
  // A file that lists only staff is harmless, unless `dropMissing` is on and would drop every
  // student.
  const hasOthers = plan.rows.some((row) => isIdentified(row)) && !query.dropMissing;
  return hasStudents || hasOthers
    ? null
    : { code: 'no-students', message: 'The file lists no students.' };
}

function listsStudents({ rows }: ImportPlan): boolean {
  return rows.some(({ outcome }) => outcome !== 'error' && outcome !== 'skipped');
}

function warningsOf(
  { rows }: ImportPlan,
  { errors, missing, dropped }: RosterReport['counts'],
  dropsMissing: boolean,
): RosterNote[] {
  const warnings: RosterNote[] = [];
  const possibleDuplicates = rows.filter(
    ({ notes }) => notes[0]?.code === 'possible-duplicate',
  ).length;
  if (possibleDuplicates > 0) {
    const message = `The course may already have ${counted(possibleDuplicates, 'new student')}: the name is the same, but no email or ID is shared.`;
    warnings.push({ code: 'possible-duplicates', message });
  }
  if (dropsMissing && dropped < missing) {
    const message =
      errors > 0
        ? 'Nobody is dropped until the bad rows are mended, since they may be the missing students.'
        : `Not dropped, because a row has the same name: ${counted(missing - dropped, 'student')}.`;
    warnings.push({ code: 'not-dropped', message });
  }
  return warnings;
}
