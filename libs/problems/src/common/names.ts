import { invalidProblem, normalise, quote, times, VISIBLE_SPACE } from '#engine';
import * as z from 'zod';

const MAX_NAME_LENGTH = 40;

/** The name of a symbol, activity or item. Books often number them, and JSON then has no quotes. */
export const nameSchema = z.preprocess(
  (name) => (typeof name === 'number' ? String(name) : name),
  z
    .string()
    .min(1, 'A name cannot be empty.')
    .max(MAX_NAME_LENGTH, `A name has at most ${MAX_NAME_LENGTH} characters.`)
    .transform(tidyName)
    .refine((name) => !/[\p{Cc}\p{Cs}]/u.test(name), 'A name cannot hold control characters.'),
);

/** A name as it is shown: a space would be invisible in a table. */
export function tidyName(name: string): string {
  return name.trim() === '' ? VISIBLE_SPACE : name.trim().normalize('NFC');
}

/** A, B, … Z, AA, AB, … */
export function defaultName(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : defaultName(Math.floor(index / 26) - 1) + letter;
}

export function defaultNames(count: number): string[] {
  return times(count, defaultName);
}

export function namesOf(named: readonly { name: string }[]): string[] {
  return named.map(({ name }) => name);
}

/** Refuses two names that a student could not tell apart by typing them. */
export function checkDistinct(names: readonly string[], path: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    const typed = normalise(name) || name;
    if (seen.has(typed)) throw invalidProblem(path, `The name ${quote(name)} is used twice.`);
    seen.add(typed);
  }
}

/** The symbols of a text, one for each character. Every white space counts as a space. */
export function symbolsOf(text: string): string[] {
  return Array.from(text.normalize('NFC').replaceAll('\r\n', '\n'), tidyName);
}
