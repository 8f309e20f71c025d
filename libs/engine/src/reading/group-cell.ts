import { at } from '../arrays.js';
import { writeGroup } from '../form.js';
import { quote } from '../words.js';
import { type CellContext } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { readNames } from './name-cells.js';
import { vocabularyOf } from './vocabulary.js';

const IN_BRACKETS = /[([{]([^()[\]{}]*)[)\]}]/g;
/** What is left of "{{A, B}, {C}}" once its groups are taken out. */
const ONLY_PUNCTUATION = /^(?:[([{][ ,;|]*[)\]}]|[ ,;|]*)$/;

/**
 * Reads names in groups: "{A, B} {C, D}", "A B | C D" or "AB CD". Groups and their members come out
 * in the order of the slot's choices. A name that is only ever on its own is left out.
 */
export function readGroups(text: string, context: CellContext): string[] | UnreadableCell {
  const parts = /[()[\]{}]/.test(text) ? bracketedParts(text) : bareParts(text, context);
  if (!parts) {
    const advice = 'Put each group in brackets, and nothing outside them.';
    return new UnreadableCell('not-groups', `The groups of ${quote(text)} are unclear. ${advice}`);
  }
  const groups: string[][] = [];
  for (const part of parts) {
    const names = readNames(part, context);
    if (names instanceof UnreadableCell) return names;
    groups.push(names);
  }
  const places = new Map(context.slot.choices?.map((name, place) => [name, place]));
  const inOrder = (a: string, b: string): number => (places.get(a) ?? 0) - (places.get(b) ?? 0);
  const grouped = new Set(groups.filter((names) => names.length > 1).flat());
  return groups
    .filter((names) => names.some((name) => grouped.has(name)))
    .map((names) => names.sort(inOrder))
    .sort((a, b) => inOrder(at(a, 0), at(b, 0)))
    .map(writeGroup);
}

function bracketedParts(text: string): string[] | undefined {
  if (!ONLY_PUNCTUATION.test(text.replace(IN_BRACKETS, ''))) return undefined;
  return Array.from(text.matchAll(IN_BRACKETS), ([, inside = '']) => inside.trim());
}

/** Splits at the strongest separator that parts more than single names. "A, B" is one group. */
function bareParts(text: string, context: CellContext): string[] {
  const vocabulary = vocabularyOf(context);
  for (const separator of [/[|;]/, /,/, / /]) {
    const parts = text.split(separator).flatMap((part) => part.trim() || []);
    if (parts.every((part) => vocabulary.find(part) !== undefined)) break;
    if (parts.length > 1) return parts;
  }
  return [text];
}
