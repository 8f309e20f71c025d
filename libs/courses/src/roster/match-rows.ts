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
import type { Directory, Entry, Hit } from './directory.js';
import { differences, hasStandInName, nameKey, overlaid } from './people.js';

export type Match = { entry: Entry; fault?: undefined } | { entry?: undefined; fault: RosterNote };

/** For each identifier in the file, in lower case, two of the rows that have it. */
type Uses = Map<string, RosterRow[]>;

/** Says who each row is, and notes in the directory what the file says of them. */
export function matchRows(directory: Directory, rows: readonly RosterRow[]): Map<RosterRow, Match> {
  const matches = new Map<RosterRow, Match>();
  const settle = (row: RosterRow, match: Match): void => {
    if (match.entry) list(directory, match.entry, row);
    matches.set(row, match);
  };
  const uses = usesOf(rows);
  for (const row of rows)
    if (isIdentified(row.person)) settle(row, byIdentifiers(directory, row, uses));
  // Last, so that a namesake whom another row identifies is out of the question.
  const nameOnly = directory.nameOnlyMembers();
  for (const row of rows)
    if (!isIdentified(row.person)) settle(row, byName(directory, nameOnly, row));
  return matches;
}

function list(
  directory: Directory,
  entry: Entry,
  { line, person, hasHalfName = false }: RosterRow,
): void {
  const { listed } = entry;
  if (!listed && !entry.member) directory.entries.push(entry);
  entry.listed = listed
    ? {
        ...listed,
        person: { ...overlaid(listed.person, person), ...firstSaid(listed.person, person) },
      }
    : { line, person, hasHalfName };
  directory.register(entry, person);
}

function firstSaid(
  first: RosterPerson,
  later: RosterPerson,
): Pick<RosterPerson, 'name' | 'section'> {
  return { name: first.name || later.name, section: first.section || later.section };
}

function byIdentifiers(directory: Directory, row: RosterRow, uses: Uses): Match {
  const [hit, other] = directory.find(row.person);
  if (!hit) return { entry: {} };
  const fault = other
    ? conflict(hit, `but the ${FIELD_WORDS[other.by]} is that of ${who(other.entry)}`)
    : (clashWithEarlierLine(hit, row) ??
      clashWithMember(hit, row) ??
      clashWithOtherLine(hit, row, uses));
  return fault ? { fault } : { entry: hit.entry };
}

function clashWithEarlierLine(
  { entry: { listed }, by }: Hit,
  { person }: RosterRow,
): RosterNote | undefined {
  if (!listed) return undefined;
  const field =
    differences(listed.person, person)[0] ??
    (isOtherName(listed.person.name, person.name) ? 'name' : undefined);
  if (!field) return undefined;
  const message = `Line ${listed.line} has the same ${FIELD_WORDS[by]}, but another ${FIELD_WORDS[field]}.`;
  return { code: 'duplicate', field, message };
}

/**
 * A login or an email may change, if something surer says whose it is and the name stays. Otherwise
 * one mistyped number would hand a student's work to someone else.
 */
function clashWithMember(hit: Hit, { person, hasHalfName }: RosterRow): RosterNote | undefined {
  const { member } = hit.entry;
  if (!member) return undefined;
  const changed = differences(member, person);
  const agreeing = IDENTIFIERS.filter(
    (field) => member[field] && person[field] && !changed.includes(field),
  );
  const isSamePerson =
    agreeing.length > 1 ||
    !isOtherName(member.name, hasHalfName ? '' : person.name) ||
    hasStandInName(member);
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

/** An identifier does not pass from one person to another within one import. */
function clashWithOtherLine(
  { entry: { member } }: Hit,
  { person }: RosterRow,
  uses: Uses,
): RosterNote | undefined {
  if (!member) return undefined;
  const next = overlaid(member, person);
  for (const field of IDENTIFIERS) {
    const other =
      member[field] === next[field]
        ? undefined
        : uses.get(useKey(field, member[field]))?.find((row) => row.person !== person);
    if (!other) continue;
    const message = `This replaces the ${FIELD_WORDS[field]} ${quote(member[field])}, which line ${other.line} still has.`;
    return { code: 'conflict', field, message };
  }
  return undefined;
}

function usesOf(rows: readonly RosterRow[]): Uses {
  const uses: Uses = new Map();
  for (const row of rows) {
    for (const field of IDENTIFIERS) {
      const key = useKey(field, row.person[field]);
      const [first = row] = uses.get(key) ?? [];
      if (row.person[field]) uses.set(key, [first, row]);
    }
  }
  return uses;
}

function useKey(field: Identifier, value: string): string {
  return `${field === 'login' ? 'email' : field}:${value.toLowerCase()}`;
}

/** Nothing can tell apart two people who have only a name, so they are paired in order. */
function byName(
  directory: Directory,
  nameOnly: Map<string, Entry[]>,
  { person }: RosterRow,
): Match {
  const waiting = nameOnly.get(nameKey(person.name)) ?? [];
  const inSection = waiting
    .slice(0, 10)
    .findIndex(({ member }) => member?.section === person.section);
  const [entry] = waiting.splice(Math.max(inSection, 0), 1);
  if (entry) return { entry };
  const [namesake] = directory.unlistedNamesakes(person);
  if (!namesake) return { entry: {} };
  const message = `The course already has ${who(namesake)}. Add an email or ID to show whether this is the same person.`;
  return { fault: { code: 'name-only', field: 'name', message } };
}

function isOtherName(one: string, other: string): boolean {
  return one !== '' && other !== '' && nameKey(one) !== nameKey(other);
}

function conflict({ entry, by }: Hit, rest: string): RosterNote {
  return {
    code: 'conflict',
    field: by,
    message: `The ${FIELD_WORDS[by]} is that of ${who(entry)}, ${rest}.`,
  };
}

function who({ member, listed }: Entry): string {
  return member ? quote(member.name) : `line ${listed?.line}`;
}
