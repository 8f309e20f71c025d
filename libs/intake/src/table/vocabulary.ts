import {
  type Form,
  type FormSlot,
  labelKey,
  Literals,
  MAX_DIGITS,
  normalise,
  readCell,
  UnreadableCell,
  type Value,
} from '#engine';
import type { Meaning } from './table.js';

const MAX_LABEL_LENGTH = 80;
/** A generous limit for trial reads. The answer itself is read within its task's own limit. */
const TRIAL_LIMITS = { digitLimit: 25 * MAX_DIGITS };

/** The words that mean something on one sheet: its labels, and the names of its symbols or items. */
export class Vocabulary {
  /** The names that its table can hold. */
  readonly names: ReadonlySet<string>;
  /** With those of its fields. A separator or a comment sign may be among them. */
  readonly symbols: ReadonlySet<string>;
  /** Some names are punctuation marks, so a bracket or a sign in a cell may just be a name. */
  readonly hasPunctuationNames: boolean;
  /** Students make up the rows, as they do in a counterexample. */
  readonly hasInventedRows: boolean;
  /** The boxes of a list are headed by the letters of a word, after ∅ for its empty prefix. */
  readonly hasWord: boolean;
  private readonly meanings = new Map<string, Meaning>();
  private readonly nameSlot: FormSlot;

  constructor(readonly form: Form) {
    const { columns, fields } = form;
    const namesIn = (slots: readonly FormSlot[]): string[] =>
      slots.filter(holdsNames).flatMap((slot) => slot.choices ?? []);
    this.names = new Set(namesIn(columns));
    this.symbols = new Set([...this.names, ...namesIn(fields)]);
    this.hasPunctuationNames = [...this.names].some((name) => /^[^\p{L}\p{N}␣]/u.test(name));
    this.hasInventedRows = columns.length > 1 && columns.every(({ type }) => type === 'number');
    this.hasWord = columns.some(({ headings }) => headings?.[0] === '∅');
    const named = columns.find(holdsNames) ?? { key: '', label: '' };
    this.nameSlot = { ...named, type: 'name', choices: [...this.names] };
    this.addLabels('column', columns);
    this.addLabels('field', fields);
  }

  /** The column or field that a label names, whatever its case, spacing or note in brackets. */
  meaningOf(text: string): Meaning | undefined {
    const label = text.trim();
    if (label.length > MAX_LABEL_LENGTH || !/\p{L}/u.test(label)) return undefined;
    // "Slot = -" and "Bracketing: (AB)C" are labels with their values.
    if (/^[^(]*[=:]\s*[^\s\p{L}\d*_:]/u.test(label)) return undefined;
    const meaning =
      this.meanings.get(labelKey(label)) ??
      this.meanings.get(labelKey(label.replace(/\(.*\)/, '')));
    // The column k is not the vertex K.
    if (meaning?.column?.key === label && !this.names.has(label)) return meaning;
    // Labels match without punctuation, but the names "C", "A, D, D" or "- P I" are no labels.
    const isEntry = (entry: string): boolean =>
      !/[\p{L}\d]/u.test(entry) ||
      (entry.length === 1 ? this.isName(entry) : entry.length < 3 && this.names.has(entry));
    return meaning && !label.split(/[^\p{L}\d]+/u).every(isEntry) ? meaning : undefined;
  }

  isName(text: string): boolean {
    if (this.nameSlot.key === '' || text.length > MAX_LABEL_LENGTH) return false;
    return this.names.has(text) || valueOf(text, this.nameSlot) !== undefined;
  }

  /** Whether it is a word such as "take" or "no", on a sheet that has a column for one. */
  isYesOrNo(text: string): boolean {
    const slot = this.form.columns.find(({ type }) => type === 'boolean');
    return !!slot && /^[^\d=:,;(]{1,20}$/.test(text) && valueOf(text, slot) !== undefined;
  }

  isValueWord(text: string): boolean {
    return this.isName(text.trim()) || this.isYesOrNo(text.trim());
  }

  private addLabels(role: keyof Meaning, slots: readonly FormSlot[]): void {
    const own = slots.flatMap((slot) => [slot.key, slot.label].map((name) => ({ slot, name })));
    const aliases = slots.flatMap((slot) => (slot.aliases ?? []).map((name) => ({ slot, name })));
    for (const { slot, name } of [...own, ...aliases]) {
      const key = labelKey(name);
      if (key !== '') this.meanings.set(key, { [role]: slot, ...this.meanings.get(key) });
    }
  }
}

/** The value of a cell, or undefined if it is blank or unreadable. It does not touch the answer. */
export function valueOf(raw: unknown, slot: FormSlot, rowsBefore = 0): Value | undefined {
  const value = tryCell(raw, slot, rowsBefore);
  return value instanceof UnreadableCell ? undefined : value;
}

export function tryCell(raw: unknown, slot: FormSlot, rowsBefore = 0): ReturnType<typeof readCell> {
  return readCell(raw, { slot, rowsBefore, literals: new Literals(TRIAL_LIMITS) });
}

export function holdsNames({ type }: FormSlot): boolean {
  return type === 'name' || type === 'names';
}

/** The words of a label in lower case, without a plural s, a note in brackets or "after the step". */
export function wordsOf(label: string): string[] {
  const text = normalise(label.slice(0, 200)).replace(/(?<=\S ?)\(.*\)| after .*/, '');
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+/gu) ?? [];
  return words.map((word) => word.toLowerCase().replace(/(?<=..)s$/, ''));
}

export function wordsOfSlot({ key, label, aliases = [] }: FormSlot): string[][] {
  return [key, label, ...aliases].map(wordsOf).filter((words) => words.length > 0);
}

/**
 * Whether a label has all the words of one of a slot's names, and beyond them only filler and words
 * of its other names. "Cumulative cost" is like a running total, and "Merge cost" is not.
 */
export function isSimilar(label: string, slot: FormSlot, filler: readonly string[]): boolean {
  const [words, names] = [wordsOf(label), wordsOfSlot(slot)];
  const allowed = [...names.flat(), ...filler];
  const hasName = names.some((name) => name.every((word) => words.includes(word)));
  return hasName && words.every((word) => allowed.includes(word));
}
