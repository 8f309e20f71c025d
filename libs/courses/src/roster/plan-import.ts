import { v7 as uuid } from 'uuid';
import { quote } from '#engine';
import {
  isEmail,
  type RosterFile,
  type RosterNote,
  type RosterPerson,
  type RosterRow,
} from '#intake';
import { Directory, type DirectoryEntry } from './directory.js';
import { type RowMatch, matchRows } from './match-rows.js';
import { type RosterMember, PERSON_FIELDS, hasPlaceholderName, mergePerson } from './people.js';
import type { RowReport } from './roster.schemas.js';

export type Student = RosterPerson & { id: string };

export interface ImportPlan {
  rows: RowReport[];
  added: Student[];
  /** Existing students with their new details. Storing them also restores any who were dropped. */
  changed: Student[];
  /** Enrolled students whom the file does not list. */
  absent: { member: RosterMember; mayBeListed: boolean }[];
}

/** What an import of these rows would do to a roster. It changes nothing itself. */
export function planImport(
  members: readonly RosterMember[],
  { rows, hidesRoles }: Pick<RosterFile, 'rows' | 'hidesRoles'>,
): ImportPlan {
  const directory = new Directory(members);
  const matches = matchRows(
    directory,
    rows.filter(({ skipped, errors }) => !skipped && errors.length === 0),
  );
  const plan: ImportPlan = { rows: [], added: [], changed: [], absent: [] };
  const reported = new Set<DirectoryEntry>();
  const mentioned = new Set<DirectoryEntry>();
  const namesakes = new Set<DirectoryEntry>();

  for (const row of rows) {
    const { entry, issue }: Partial<RowMatch> = matches.get(row) ?? {};
    const report = {
      line: row.line,
      ...row.person,
      memberId: entry?.member?.id ?? null,
      changes: [],
    };
    const sameName = directory.unlistedNamesakes(entry?.listed?.person ?? row.person);
    if (row.skipped?.code !== 'inactive') for (const namesake of sameName) namesakes.add(namesake);

    if (!entry) {
      const notes = row.skipped ? [row.skipped] : issue ? [issue] : row.errors;
      plan.rows.push({ ...report, outcome: row.skipped ? 'skipped' : 'error', notes });
      if (row.skipped?.code === 'inactive') continue;
      for (const hit of directory.find(row.person)) mentioned.add(hit.entry);
    } else if (reported.has(entry)) {
      const message = `Line ${entry.listed?.line} has the same person.`;
      plan.rows.push({ ...report, outcome: 'skipped', notes: [{ code: 'repeated', message }] });
    } else if (entry.member?.isStudent === false) {
      const message = 'This is a member of staff, whom an import leaves alone.';
      plan.rows.push({ ...report, outcome: 'skipped', notes: [{ code: 'staff', message }] });
    } else if (hidesRoles && entry.member?.isDropped) {
      const message =
        'This student was dropped, and stays so, because the file lists suspended students too. You can restore them under People.';
      plan.rows.push({
        ...report,
        outcome: 'skipped',
        notes: [{ code: 'stays-dropped', message }],
      });
    } else {
      reported.add(entry);
      const student = studentToStore(directory, entry, row);
      const effect = effectOn(entry.member, student);
      if (effect.outcome !== 'unchanged') (entry.member ? plan.changed : plan.added).push(student);
      const { id: memberId, ...person } = student;
      const notes = entry.member ? [] : sameName.slice(0, 1).map(possibleDuplicate);
      plan.rows.push({ line: row.line, ...person, memberId, ...effect, notes });
    }
  }

  for (const entry of directory.entries) {
    const { member, listed } = entry;
    if (!member?.isStudent || member.isDropped || listed || mentioned.has(entry)) continue;
    plan.absent.push({ member, mayBeListed: namesakes.has(entry) });
  }
  return plan;
}

function studentToStore(directory: Directory, entry: DirectoryEntry, row: RosterRow): Student {
  const { member } = entry;
  const { person, hasHalfName } = entry.listed ?? row;
  const student = mergePerson(member ?? person, person);
  const hasRealName = member && !hasPlaceholderName(member);
  if (hasHalfName && hasRealName) student.name = member.name;
  if (
    !student.email &&
    isEmail(student.login) &&
    directory.findBy('email', student.login).length === 0
  ) {
    student.email = student.login;
    directory.register(entry, student);
  }
  student.name ||= student.email || student.login || student.studentNumber || student.canvasId;
  return { ...student, id: member?.id ?? uuid() };
}

function effectOn(
  member: RosterMember | undefined,
  student: Student,
): Pick<RowReport, 'outcome' | 'changes'> {
  if (!member) return { outcome: 'added', changes: [] };
  const changes = PERSON_FIELDS.filter((field) => member[field] !== student[field]).map(
    (field) => ({
      field,
      from: member[field],
      to: student[field],
    }),
  );
  return {
    outcome: member.isDropped ? 'restored' : changes.length > 0 ? 'updated' : 'unchanged',
    changes,
  };
}

function possibleDuplicate({ member }: DirectoryEntry): RosterNote {
  const message = `The course already has ${quote(member?.name ?? '')}, but no email or ID shows that this is the same person.`;
  return { code: 'possible-duplicate', message };
}
