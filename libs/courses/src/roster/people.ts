import { IDENTIFIERS, type Identifier, type RosterPerson } from '#intake';

export const PERSON_FIELDS = [
  'name',
  'email',
  'studentNumber',
  'login',
  'canvasId',
  'section',
] as const;

/** The length of about 500 members as JSON. */
export const SMALL_ROSTER_LENGTH = 100_000;

/** A member as a roster import sees them. An unknown field is an empty string. */
export interface RosterMember extends RosterPerson {
  id: string;
  isStudent: boolean;
  isDropped: boolean;
}

/**
 * A student who was imported without a name has an identifier, such as their email, as their name.
 * A later import may replace it.
 */
export function hasPlaceholderName(person: RosterPerson): boolean {
  return IDENTIFIERS.some((field) => person[field] === person.name);
}

/**
 * A key for comparing names that ignores case, accents and word order, so that "Ash, Ann" and "ANN
 * ASH" are equal.
 */
export function nameKey(name: string): string {
  const words = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’.]/gu, '')
    .split(/[\s,-]+/);
  return words.sort().join(' ').trim();
}

export function withoutLeadingZeros(id: string): string {
  return id.toLowerCase().replace(/^0+(?=\d+$)/, '');
}

/**
 * The identifiers for which both people have a value, and the values differ. Case and leading zeros
 * are ignored, because a spreadsheet turns 007 into 7.
 */
export function conflictingIdentifiers(one: RosterPerson, other: RosterPerson): Identifier[] {
  return IDENTIFIERS.filter(
    (field) =>
      one[field] &&
      other[field] &&
      withoutLeadingZeros(one[field]) !== withoutLeadingZeros(other[field]),
  );
}

/**
 * Updates what is known of a person with the given details. A blank cell changes nothing, and nor
 * does the same identifier in another case or without its leading zeros.
 */
export function mergePerson(known: RosterPerson, given: RosterPerson): RosterPerson {
  const changed = conflictingIdentifiers(known, given);
  const value = (field: Identifier): string =>
    changed.includes(field) || given[field].length > known[field].length
      ? given[field]
      : known[field];
  return {
    name: given.name || known.name,
    email: value('email'),
    studentNumber: value('studentNumber'),
    login: value('login'),
    canvasId: value('canvasId'),
    section: given.section || known.section,
  };
}
