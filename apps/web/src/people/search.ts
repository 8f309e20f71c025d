const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export const inOrder = (a: string, b: string): number => COLLATOR.compare(a, b);

export const byName = (a: { name: string }, b: { name: string }): number => inOrder(a.name, b.name);

interface Searchable {
  name: string;
  email?: string;
  studentNumber?: string | null;
  login?: string | null;
}

/** Those who have every word of the search, in any order, letter case and accents aside. */
export function search<Person extends Searchable>(
  people: readonly Person[],
  text: string,
): Person[] {
  const words = plain(text)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return [...people];
  return people.filter(({ name, email, studentNumber, login }) => {
    const known = plain([name, email, studentNumber, login].join(' '));
    return words.every((word) => known.includes(word));
  });
}

function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replaceAll('’', "'")
    .toLowerCase();
}
