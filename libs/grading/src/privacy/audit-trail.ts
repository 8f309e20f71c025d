import { type MemberRow, type Prisma, type Transaction, readDocument } from '#platform';
import { Aliases, type Change, type Identifiers } from './aliases.js';

type Entry = Prisma.AuditEntryGetPayload<object>;

interface Details {
  member?: string;
  lmsUser?: string;
  changes?: Record<string, Omit<Change, 'field'>>;
  changedStudents?: { name: string; changes: Change[] }[];
  droppedStudents?: string[];
}

export interface AuditTrail {
  aliases: Aliases;
  /** Entries that are about the member alone. */
  about: Entry[];
  /** Entries about others that name the member too, with the details split between them. */
  mixed: { entry: Entry; theirs: Details; rest: Details }[];
}

/** Finds a member in their course's audit log, also under the names that they had before. */
export async function findAuditTrail(
  database: Transaction,
  member: MemberRow,
): Promise<AuditTrail> {
  const { id, courseId } = member;
  const aliases = new Aliases(
    await database.member.findMany({ where: { courseId, id: { not: id } } }),
  );
  aliases.add(member);
  for (const { person } of await database.ltiUser.findMany({ where: { memberId: id } })) {
    aliases.add(readDocument<Identifiers>(person));
  }

  const relayed = await database.$queryRaw<{ id: string }[]>`
    SELECT a.id FROM variants v JOIN submissions s ON s.variant_id = v.id
    JOIN audit_entries a ON a.subject_id = s.id AND a.course_id = ${courseId}
    WHERE v.student_id = ${id}`;
  const about = await database.auditEntry.findMany({
    where: { courseId, OR: [{ subjectId: id }, { id: { in: relayed.map((row) => row.id) } }] },
  });
  for (const entry of about) {
    const { member: name, changes = {} } = detailsOf(entry);
    aliases.add({ name });
    aliases.addChanges(Object.entries(changes).map(([field, change]) => ({ field, ...change })));
  }

  // Newest first, since each change tells what the member was called before it.
  const others = await database.auditEntry.findMany({
    where: {
      courseId,
      subjectId: { not: id },
      action: { in: ['roster.imported', 'member.matched', 'member.told_apart'] },
    },
    orderBy: { id: 'desc' },
  });
  const mixed = others.map((entry) => ({ entry, ...split(detailsOf(entry), aliases) }));
  return { aliases, about, mixed: mixed.filter(({ theirs }) => Object.keys(theirs).length > 0) };
}

export function detailsOf({ details }: Entry): Details {
  return readDocument(details ?? '{}');
}

function split(details: Details, aliases: Aliases): { theirs: Details; rest: Details } {
  const [theirs, rest]: [Details, Details] = [{}, { ...details }];
  const { lmsUser, changedStudents = [], droppedStudents = [] } = details;
  if (aliases.has('name', lmsUser) || aliases.has('email', lmsUser)) {
    theirs.lmsUser = lmsUser;
    delete rest.lmsUser;
  }

  const changed = changedStudents.filter(
    ({ name, changes }) =>
      aliases.has('name', name) || changes.some(({ field, to }) => aliases.has(field, to)),
  );
  if (changed.length > 0) {
    for (const { changes } of changed) aliases.addChanges(changes);
    theirs.changedStudents = changed;
    rest.changedStudents = changedStudents.filter((student) => !changed.includes(student));
  }

  const dropped = droppedStudents.filter((name) => aliases.has('name', name));
  if (dropped.length > 0) {
    theirs.droppedStudents = dropped;
    rest.droppedStudents = droppedStudents.filter((name) => !dropped.includes(name));
  }
  return { theirs, rest };
}
