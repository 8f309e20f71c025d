import { type MemberRow, type Prisma, type Transaction, parseStoredJson } from '#platform';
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
  /**
   * Entries that mention the member among others, such as a roster import. Their details are split
   * into the part about the member and the rest.
   */
  mixed: { entry: Entry; aboutMember: Details; rest: Details }[];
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
    aliases.add(parseStoredJson<Identifiers>(person));
  }

  const aboutSubmissions = await database.$queryRaw<{ id: string }[]>`
    SELECT a.id FROM variants v JOIN submissions s ON s.variant_id = v.id
    JOIN audit_entries a ON a.subject_id = s.id AND a.course_id = ${courseId}
    WHERE v.student_id = ${id}`;
  const about = await database.auditEntry.findMany({
    where: {
      courseId,
      OR: [{ subjectId: id }, { id: { in: aboutSubmissions.map((row) => row.id) } }],
    },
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
  const mixed = others.map((entry) => ({ entry, ...splitDetails(detailsOf(entry), aliases) }));
  return {
    aliases,
    about,
    mixed: mixed.filter(({ aboutMember }) => Object.keys(aboutMember).length > 0),
  };
}

export function detailsOf({ details }: Entry): Details {
  return parseStoredJson(details ?? '{}');
}

function splitDetails(details: Details, aliases: Aliases): { aboutMember: Details; rest: Details } {
  const [aboutMember, rest]: [Details, Details] = [{}, { ...details }];
  const { lmsUser, changedStudents = [], droppedStudents = [] } = details;
  if (aliases.has('name', lmsUser) || aliases.has('email', lmsUser)) {
    aboutMember.lmsUser = lmsUser;
    delete rest.lmsUser;
  }

  const changed = changedStudents.filter(
    ({ name, changes }) =>
      aliases.has('name', name) || changes.some(({ field, to }) => aliases.has(field, to)),
  );
  if (changed.length > 0) {
    for (const { changes } of changed) aliases.addChanges(changes);
    aboutMember.changedStudents = changed;
    rest.changedStudents = changedStudents.filter((student) => !changed.includes(student));
  }

  const dropped = droppedStudents.filter((name) => aliases.has('name', name));
  if (dropped.length > 0) {
    aboutMember.droppedStudents = dropped;
    rest.droppedStudents = droppedStudents.filter((name) => !dropped.includes(name));
  }
  return { aboutMember, rest };
}
