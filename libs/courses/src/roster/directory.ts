import { IDENTIFIERS, type Identifier, type RosterPerson, isIdentified } from '#intake';
import { differences, type Enrolled, nameKey, withoutLeadingZeros } from './people.js';

/** Keeps the work linear, should a file give everyone one name. */
const MAX_NAMESAKES = 50;

/** One person, who is on the roster, or in the file, or both. */
export interface Entry {
  member?: Enrolled;
  /** What the file says of them, and where it first does. */
  listed?: { line: number; person: RosterPerson; hasHalfName: boolean };
}

export interface Hit {
  entry: Entry;
  by: Identifier;
}

/** Finds people by what identifies them. */
export class Directory {
  readonly entries: Entry[];
  private readonly byKey = new Map<string, Entry[]>();
  private readonly byName = new Map<string, Entry[]>();

  constructor(members: readonly Enrolled[]) {
    this.entries = members.map((member) => {
      const entry = { member };
      this.register(entry, member);
      append(this.byName, nameKey(member.name), entry);
      return entry;
    });
  }

  register(entry: Entry, person: RosterPerson): void {
    for (const field of IDENTIFIERS) {
      if (person[field] && !this.holders(field, person[field]).includes(entry)) {
        append(this.byKey, keyOf(field, person[field]), entry);
      }
    }
  }

  holders(field: Identifier, value: string): Entry[] {
    return this.byKey.get(keyOf(field, value)) ?? [];
  }

  /** Everyone who shares an identifier with the person, each once, surest first. */
  find(person: RosterPerson): Hit[] {
    const hitsOf = (by: Identifier, entries: Entry[]): Hit[] =>
      entries.map((entry) => ({ entry, by }));
    let hits = IDENTIFIERS.flatMap((field) => hitsOf(field, this.holders(field, person[field])));
    // One system's login is another's email.
    if (hits.length === 0) {
      hits = hitsOf('login', [
        ...this.holders('email', person.login),
        ...this.holders('login', person.email),
      ]);
    }
    if (hits.length === 0 && person.studentNumber) {
      const number = withoutLeadingZeros(person.studentNumber);
      const hasNumber = ({ member }: Entry): boolean =>
        withoutLeadingZeros(member?.studentNumber ?? '') === number;
      hits = hitsOf('studentNumber', this.unlistedNamesakes(person).filter(hasNumber));
    }
    return hits.filter(
      (hit, index) => hits.findIndex(({ entry }) => entry === hit.entry) === index,
    );
  }

  /** Members of that name whom the file has not listed, and whom no identifier tells apart. */
  unlistedNamesakes(person: RosterPerson): Entry[] {
    return (this.byName.get(nameKey(person.name)) ?? [])
      .slice(0, MAX_NAMESAKES)
      .filter(
        ({ member, listed }) => member && !listed && differences(member, person).length === 0,
      );
  }

  /** Members who are known by nothing but a name, in the order in which to hand them out. */
  nameOnlyMembers(): Map<string, Entry[]> {
    const groups = new Map<string, Entry[]>();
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

function append(groups: Map<string, Entry[]>, key: string, entry: Entry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}
