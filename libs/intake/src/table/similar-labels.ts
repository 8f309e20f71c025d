import { type FormSlot, normalise } from '#engine';

/** Words that add nothing to a heading, and those that add nothing to the label of a result. */
export const HEADING_FILLER = wordsOf('the of in so far now current name');
export const RESULT_FILLER = wordsOf(
  'the of in is my so final total number minimum min maximum max optimal best answer ' +
    'result sequence required needed used size',
);

/** The words of a label in lower case and without a plural s. A note in brackets or "after the step" is left out. */
export function wordsOf(label: string): string[] {
  const text = normalise(label.slice(0, 200)).replace(/(?<=\S ?)\(.*\)| after .*/, '');
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+/gu) ?? [];
  return words.map((word) => word.toLowerCase().replace(/(?<=..)s$/, ''));
}

export function wordsOfSlot({ key, label, aliases = [] }: FormSlot): string[][] {
  return [key, label, ...aliases].map(wordsOf).filter((words) => words.length > 0);
}

/**
 * Whether a label is one of a slot's names in other words: it has all the words of that name, and
 * beyond them only filler and words of the slot's other names. "Cumulative cost" is like a running
 * total, and "Merge cost" is not.
 */
export function isSimilar(label: string, slot: FormSlot, filler: readonly string[]): boolean {
  const words = wordsOf(label);
  const names = wordsOfSlot(slot);
  const allowed = [...names.flat(), ...filler];
  return (
    names.some((name) => name.every((word) => words.includes(word))) &&
    words.every((word) => allowed.includes(word))
  );
}
