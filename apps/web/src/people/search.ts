import { familyNameFirst } from './family-name';

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export const compareText = (a: string, b: string): number => COLLATOR.compare(a, b);

/** A sort asks for each name many times, and a course may have thousands. */
const sortKeys = new WeakMap<object, string>();

function sortKeyOf(person: { name: string }): string {
  // A space sorts before a hyphen and a comma does not, which would put Bell-Adams before Bell.
  const key = sortKeys.get(person) ?? familyNameFirst(person.name).replace(',', ' ');
  sortKeys.set(person, key);
  return key;
}

/** Orders people by family name. */
export const byName = (a: { name: string }, b: { name: string }): number =>
  compareText(sortKeyOf(a), sortKeyOf(b));

interface Searchable {
  name: string;
  email?: string;
  studentNumber?: string | null;
  login?: string | null;
}

/** The people whose details contain every word of the text, ignoring order, case and accents. */
export function search<Person extends Searchable>(
  people: readonly Person[],
  text: string,
): Person[] {
  const words = normalizeForSearch(text)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return [...people];
  return people.filter(({ name, email, studentNumber, login }) => {
    const known = normalizeForSearch([name, email, studentNumber, login].join(' '));
    return words.every((word) => known.includes(word));
  });
}

function normalizeForSearch(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replaceAll('’', "'")
    .toLowerCase();
}
