import { quote } from '#engine';
import {
  FIELD_WORDS,
  IDENTIFIERS,
  type Identifier,
  type RosterNote,
  type RosterPerson,
  type RosterRow,
  isIdentified,
} from '#intake';
import type { Directory, DirectoryEntry, IdentifierMatch } from './directory.js';
import { conflictingIdentifiers, hasPlaceholderName, nameKey, mergePerson } from './people.js';

export type RowMatch =
  { entry: DirectoryEntry; issue?: undefined } | { entry?: undefined; issue: RosterNote };

/**
 * For each identifier in the file, in lower case, the first and the last row that have it. Two are
 * enough to tell whether any other row has it.
 */
type RowsByIdentifier = Map<string, RosterRow[]>;

/** Decides which person each row is, and records the row's details in the directory. */
export function matchRows(
  directory: Directory,
  rows: readonly RosterRow[],
): Map<RosterRow, RowMatch> {
  const matches = new Map<RosterRow, RowMatch>();
  const recordMatch = (row: RosterRow, match: RowMatch): void => {
    if (match.entry) markAsListed(directory, match.entry, row);
    matches.set(row, match);
  };
  const rowsByIdentifier = indexRows(rows);
  for (const row of rows)
    if (isIdentified(row.person))
      recordMatch(row, matchByIdentifiers(directory, row, rowsByIdentifier));
  // Rows with only a name come last, so that they cannot take a member of the same name whom
  // another row identifies by email or ID.
  const nameOnly = directory.nameOnlyMembers();
  for (const row of rows)
    if (!isIdentified(row.person)) recordMatch(row, matchByName(directory, nameOnly, row));
  return matches;
}

function markAsListed(
  directory: Directory,
  entry: DirectoryEntry,
  { line, person, hasHalfName = false }: RosterRow,
): void {
  const { listed } = entry;
  if (!listed && !entry.member) directory.entries.push(entry);
  entry.listed = listed
    ? {
        ...listed,
        person: {
          ...mergePerson(listed.person, person),
          ...firstNameAndSection(listed.person, person),
        },
      }
    : { line, person, hasHalfName };
  directory.register(entry, person);
}

function firstNameAndSection(
  first: RosterPerson,
  later: RosterPerson,
): Pick<RosterPerson, 'name' | 'section'> {
  return { name: first.name || later.name, section: first.section || later.section };
}

function matchByIdentifiers(
  directory: Directory,
  row: RosterRow,
  rowsByIdentifier: RowsByIdentifier,
): RowMatch {
  const hits = directory.find(row.person);
  const [hit, other] = hits;
  if (!hit) return { entry: {} };
  // One teacher can be two members, and it does not matter which the row is: both are left alone.
  if (other && hits.every(({ entry }) => entry.member?.isStudent === false))
    return { entry: hit.entry };
  const issue = other
    ? conflict(hit, `but the ${FIELD_WORDS[other.by]} is that of ${describePerson(other.entry)}`)
    : (clashWithEarlierLine(hit, row) ??
      clashWithMember(hit, row) ??
      clashWithOtherLine(hit, row, rowsByIdentifier));
  return issue ? { issue } : { entry: hit.entry };
}

function clashWithEarlierLine(
  { entry: { listed }, by }: IdentifierMatch,
  { person }: RosterRow,
): RosterNote | undefined {
  if (!listed) return undefined;
  const field =
    conflictingIdentifiers(listed.person, person)[0] ??
    (isOtherName(listed.person.name, person.name) ? 'name' : undefined);
  if (!field) return undefined;
  const message = `Line ${listed.line} has the same ${FIELD_WORDS[by]}, but another ${FIELD_WORDS[field]}.`;
  return { code: 'duplicate', field, message };
}

/**
 * A row may change a member's login or email only if a more reliable identifier matches, and the
 * name or a second identifier agrees too. Otherwise one mistyped student number would give a
 * student's work to someone else.
 */
function clashWithMember(
  hit: IdentifierMatch,
  { person, hasHalfName }: RosterRow,
): RosterNote | undefined {
  const { member } = hit.entry;
  if (!member) return undefined;
  const changed = conflictingIdentifiers(member, person);
  const agreeing = IDENTIFIERS.filter(
    (field) => member[field] && person[field] && !changed.includes(field),
  );
  const isSamePerson =
    agreeing.length > 1 ||
    !isOtherName(member.name, hasHalfName ? '' : person.name) ||
    hasPlaceholderName(member);
  const field = changed.find(
    (field) =>
      field === 'studentNumber' ||
      IDENTIFIERS.indexOf(field) < IDENTIFIERS.indexOf(hit.by) ||
      !isSamePerson,
  );
  return (
    field &&
    conflict(
      hit,
      `whose ${FIELD_WORDS[field]} is ${quote(member[field])} and not ${quote(person[field])}`,
    )
  );
}

/**
 * Rejects a row that replaces a member's identifier while another row still has the old one,
 * because the identifier would pass from one person to another within one import.
 */
function clashWithOtherLine(
  { entry: { member } }: IdentifierMatch,
  { person }: RosterRow,
  rowsByIdentifier: RowsByIdentifier,
): RosterNote | undefined {
  if (!member) return undefined;
  const next = mergePerson(member, person);
  for (const field of IDENTIFIERS) {
    const other =
      member[field] === next[field]
        ? undefined
        : rowsByIdentifier
            .get(identifierKey(field, member[field]))
            ?.find((row) => row.person !== person);
    if (!other) continue;
    const message = `This replaces the ${FIELD_WORDS[field]} ${quote(member[field])}, which line ${other.line} still has.`;
    return { code: 'conflict', field, message };
  }
  return undefined;
}

function indexRows(rows: readonly RosterRow[]): RowsByIdentifier {
  const rowsByIdentifier: RowsByIdentifier = new Map();
  for (const row of rows) {
    for (const field of IDENTIFIERS) {
      const key = identifierKey(field, row.person[field]);
      const [first = row] = rowsByIdentifier.get(key) ?? [];
      if (row.person[field]) rowsByIdentifier.set(key, [first, row]);
    }
  }
  return rowsByIdentifier;
}

function identifierKey(field: Identifier, value: string): string {
  return `${field === 'login' ? 'email' : field}:${value.toLowerCase()}`;
}

/**
 * Matches a row that has only a name. Members of that name cannot be told apart, so the row takes
 * the first one in its section, or else the first one left.
 */
function matchByName(
  directory: Directory,
  nameOnly: Map<string, DirectoryEntry[]>,
  { person }: RosterRow,
): RowMatch {
  const unmatched = nameOnly.get(nameKey(person.name)) ?? [];
  const inSection = unmatched
    .slice(0, 10)
    .findIndex(({ member }) => member?.section === person.section);
  const [entry] = unmatched.splice(Math.max(inSection, 0), 1);
  if (entry) return { entry };
  const [namesake] = directory.unlistedNamesakes(person);
  if (!namesake) return { entry: {} };
  const message = `The course already has ${describePerson(namesake)}. Add an email or ID to show whether this is the same person.`;
  return { issue: { code: 'name-only', field: 'name', message } };
}

function isOtherName(one: string, other: string): boolean {
  return one !== '' && other !== '' && nameKey(one) !== nameKey(other);
}

function conflict({ entry, by }: IdentifierMatch, rest: string): RosterNote {
  return {
    code: 'conflict',
    field: by,
    message: `The ${FIELD_WORDS[by]} is that of ${describePerson(entry)}, ${rest}.`,
  };
}

function describePerson({ member, listed }: DirectoryEntry): string {
  return member ? quote(member.name) : `line ${listed?.line}`;
}
