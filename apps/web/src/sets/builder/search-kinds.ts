import type { Kind } from '../queries';

type Described = Pick<Kind, 'id' | 'title' | 'summary' | 'unit'>;

function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/['’]s\b/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** The kinds that have every word of the text somewhere. "Heaps" also finds "heap". */
export function searchKinds<Found extends Described>(
  kinds: readonly Found[],
  text: string,
): Found[] {
  const wanted = wordsOf(text).map((word) => word.replace(/(?<=...)s$/, ''));
  return kinds.filter(({ id, title, summary, unit }) => {
    const own = wordsOf(`${id} ${title} ${summary} ${unit.title}`).join(' ');
    return wanted.every((word) => own.includes(word));
  });
}
