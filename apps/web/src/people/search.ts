const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export const compareText = (a: string, b: string): number => COLLATOR.compare(a, b);

export const byName = (a: { name: string }, b: { name: string }): number =>
  compareText(a.name, b.name);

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
