import type { Slot } from './answer';

/** A longer list would be slower to search than the name is to type. */
const MAX_CHOICES = 60;
const { compare } = new Intl.Collator('en', { numeric: true });

/**
 * What a cell's list offers: everything that the cell may hold, whatever the other rows have, and
 * in the order of the alphabet. So it says nothing of which choice is right.
 */
export function choicesOf({ type, choices = [], none, grouped, headings }: Slot): string[] {
  if (type === 'boolean') return ['yes', 'no'];
  const isName = type === 'name' || (type === 'names' && !grouped && !headings);
  if (!isName || choices.length === 0 || choices.length > MAX_CHOICES) return [];
  return [...choices.toSorted(compare), ...(none && !choices.includes('-') ? ['-'] : [])];
}

/** A chosen name replaces the text of a cell that holds one, and is added to a list. */
export function withChoice({ type, choices = [] }: Slot, text: string, choice: string): string {
  if (type !== 'names' || text.trim() === '') return choice;
  const hasSemicolons = text.includes(';') || choices.some((name) => /[ ,]/.test(name));
  const separator = hasSemicolons ? '; ' : text.includes(',') ? ', ' : ' ';
  return text.replace(/[\s,;]+$/, '') + separator + choice;
}
