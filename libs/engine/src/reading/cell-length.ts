import { type Form, type FormSlot, isList } from '../form.js';

const TOKEN = /\d+|[a-z]+|[^ ]/gi;
/** Room for one entry of a list with its name and punctuation, such as "(AB: 0.25), ". */
const TOKENS_PER_ENTRY = 12;
/** Room for labels, working and notes. */
export const SPARE_TOKENS = 1000;
/** The most characters that a token may have on average, with the spaces around it. */
const MAX_MEAN_TOKEN_LENGTH = 40;
const MAX_TABLE_LIST_ENTRIES = 1000;
/** Enough entries for the longest message, written as codewords with bars between them. */
const MAX_MESSAGE_ENTRIES = 25_000;

/** How many numbers, words and signs these cells could need between them. */
export function tokenLimit(slots: readonly FormSlot[], form: Form): number {
  return slots.reduce((total, slot) => total + maxTokens(slot, form), SPARE_TOKENS);
}

export function hasMoreTokens(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  if (text.length >= limit * MAX_MEAN_TOKEN_LENGTH) return true;
  TOKEN.lastIndex = 0;
  // Counting stops once the rest would fit even if each character were a token.
  for (
    let tokens = 0;
    tokens + text.length - TOKEN.lastIndex > limit && TOKEN.test(text);
    tokens++
  ) {
    if (tokens >= limit) return true;
  }
  return false;
}

function maxTokens(slot: FormSlot, form: Form): number {
  // A name may be many words, or in a script whose every letter counts as a sign.
  const names = slot.type === 'names' ? (slot.choices ?? []) : [];
  const spelled = names.reduce((total, name) => total + name.length - 1, 0);
  return TOKENS_PER_ENTRY * maxEntries(slot, form) + spelled;
}

function maxEntries(slot: FormSlot, { fields, start }: Form): number {
  const isMessage = slot.type === 'code' || (slot.type === 'names' && slot.ordered);
  if (isMessage && fields.includes(slot)) return MAX_MESSAGE_ENTRIES;
  if (slot.read) return MAX_TABLE_LIST_ENTRIES;
  if (!isList(slot)) return 1;
  const given = start?.[slot.key];
  return (
    slot.length ?? (Array.isArray(given) ? given : slot.choices)?.length ?? MAX_TABLE_LIST_ENTRIES
  );
}
