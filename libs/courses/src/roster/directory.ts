import { IDENTIFIERS, type Identifier, type RosterPerson, isIdentified } from '#intake';
import {
  conflictingIdentifiers,
  type RosterMember,
  nameKey,
  withoutLeadingZeros,
} from './people.js';

/** Limits the search, so that a file that gives everyone the same name is still quick. */
const MAX_NAMESAKES = 50;

/** One person, who is on the roster, or in the file, or both. */
export interface DirectoryEntry {
  member?: RosterMember;
  /** The person's details in the file, and the first line that lists them. */
  listed?: { line: number; person: RosterPerson; hasHalfName: boolean };
}

export interface IdentifierMatch {
  entry: DirectoryEntry;
  by: Identifier;
}

/**
 * An index of the people on the roster and in the file, by identifier (such as email) and by name.
 */
export class Directory {
  readonly entries: DirectoryEntry[];
  private readonly byKey = new Map<string, DirectoryEntry[]>();
  private readonly byName = new Map<string, DirectoryEntry[]>();

  constructor(members: readonly RosterMember[]) {
    this.entries = members.map((member) => {
      const entry = { member };
      this.register(entry, member);
      append(this.byName, nameKey(member.name), entry);
      return entry;
    });
  }

  register(entry: DirectoryEntry, person: RosterPerson): void {
    for (const field of IDENTIFIERS) {
      if (person[field] && !this.findBy(field, person[field]).includes(entry)) {
        append(this.byKey, keyOf(field, person[field]), entry);
      }
    }
  }

  findBy(field: Identifier, value: string): DirectoryEntry[] {
    return this.byKey.get(keyOf(field, value)) ?? [];
  }

  /**
   * Finds everyone who shares an identifier with the person, the most reliable identifier first.
   */
  find(person: RosterPerson): IdentifierMatch[] {
    const hitsOf = (by: Identifier, entries: DirectoryEntry[]): IdentifierMatch[] =>
      entries.map((entry) => ({ entry, by }));
    let hits = IDENTIFIERS.flatMap((field) => hitsOf(field, this.findBy(field, person[field])));
    // Some systems use the email as the login, so try each in place of the other.
    if (hits.length === 0) {
      hits = hitsOf('login', [
        ...this.findBy('email', person.login),
        ...this.findBy('login', person.email),
      ]);
    }
    // A spreadsheet may have turned 007 into 7. That counts as a match only if the name agrees too.
    if (hits.length === 0 && person.studentNumber) {
      const number = withoutLeadingZeros(person.studentNumber);
      const hasNumber = ({ member }: DirectoryEntry): boolean =>
        withoutLeadingZeros(member?.studentNumber ?? '') === number;
      hits = hitsOf('studentNumber', this.unlistedNamesakes(person).filter(hasNumber));
    }
    return hits.filter(
      (hit, index) => hits.findIndex(({ entry }) => entry === hit.entry) === index,
    );
  }

  /**
   * Finds members with the person's name who could be that person: the file has not listed them,
   * and none of their identifiers differs from the person's.
   */
  unlistedNamesakes(person: RosterPerson): DirectoryEntry[] {
    return (this.byName.get(nameKey(person.name)) ?? [])
      .slice(0, MAX_NAMESAKES)
      .filter(
        ({ member, listed }) =>
          member && !listed && conflictingIdentifiers(member, person).length === 0,
      );
  }

  /**
   * Groups by name the members who have no identifier. Active members come before dropped ones, so
   * that rows are matched to them first.
   */
  nameOnlyMembers(): Map<string, DirectoryEntry[]> {
    const groups = new Map<string, DirectoryEntry[]>();
    for (const isDropped of [false, true]) {
      for (const entry of this.entries) {
        const { member } = entry;
        if (member?.isDropped === isDropped && !isIdentified(member))
          append(groups, nameKey(member.name), entry);
      }
    }
    return groups;
  }
}

function keyOf(field: Identifier, value: string): string {
  return `${field}:${value.toLowerCase()}`;
}

function append(groups: Map<string, DirectoryEntry[]>, key: string, entry: DirectoryEntry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}
