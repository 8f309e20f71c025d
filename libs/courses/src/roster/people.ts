import { IDENTIFIERS, type Identifier, type RosterPerson } from '#intake';

export const PERSON_FIELDS = [
  'name',
  'email',
  'studentNumber',
  'login',
  'canvasId',
  'section',
] as const;

/** A member as an import sees them. What is not known is ''. */
export interface Enrolled extends RosterPerson {
  id: string;
  isStudent: boolean;
  isDropped: boolean;
}

/** A student without a name is stored under an identifier, which a later import may replace. */
export function hasStandInName(person: RosterPerson): boolean {
  return IDENTIFIERS.some((field) => person[field] === person.name);
}

/** The same for "Ash, Ann" and "ANN ASH". */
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

/** The identifiers that both have, with different values. Zeros that a spreadsheet cut do not count. */
export function differences(one: RosterPerson, other: RosterPerson): Identifier[] {
  return IDENTIFIERS.filter(
    (field) =>
      one[field] &&
      other[field] &&
      withoutLeadingZeros(one[field]) !== withoutLeadingZeros(other[field]),
  );
}

/** A blank erases nothing, and nor does an identifier in another case or without its zeros. */
export function overlaid(known: RosterPerson, given: RosterPerson): RosterPerson {
  const changed = differences(known, given);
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
