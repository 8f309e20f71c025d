import {
  type Form,
  type FormSlot,
  labelKey,
  Literals,
  MAX_DIGITS,
  readCell,
  type UnreadableCell,
  type Value,
} from '#engine';

/** What a heading or label can stand for. Some keys, such as `value`, are both. */
export interface Meaning {
  column?: FormSlot;
  field?: FormSlot;
}

const MAX_LABEL_LENGTH = 80;
/** A generous limit for trial reads. The answer itself is read within its task's own limit. */
const TRIAL_LIMITS = { digitLimit: 25 * MAX_DIGITS };

/**
 * The words that mean something on one sheet: the labels of its columns and fields, and the names
 * of its symbols, activities or items.
 */
export class SheetVocabulary {
  /** The names that its table can hold. */
  readonly names: ReadonlySet<string>;
  /** Some names are punctuation marks, so a bracket or a sign in a cell may just be a name. */
  readonly hasPunctuationNames: boolean;
  /** Some names look like Markdown, LaTeX or HTML, which must then be left as typed. */
  readonly hasMarkupNames: boolean;
  private readonly symbols: ReadonlySet<string>;
  private readonly meanings = new Map<string, Meaning>();
  private readonly nameSlot: FormSlot | undefined;

  constructor(readonly form: Form) {
    const named = form.columns.filter(holdsNames);
    this.names = new Set(named.flatMap((slot) => slot.choices ?? []));
    const inFields = form.fields.filter(holdsNames).flatMap((slot) => slot.choices ?? []);
    this.symbols = new Set([...this.names, ...inFields]);
    this.hasPunctuationNames = [...this.names].some((name) => /^[^\p{L}\p{N}␣]/u.test(name));
    this.hasMarkupNames = [...this.symbols].some((name) => /[$`*_\\<&]/.test(name));
    this.nameSlot = named[0] && { ...named[0], type: 'name', choices: [...this.names] };
    this.addLabels('column', form.columns);
    this.addLabels('field', form.fields);
  }

  /**
   * Finds the column or field that a label names, ignoring case, spacing and a note in brackets. A
   * short name such as "C" is never taken for a label.
   */
  meaningOf(text: string): Meaning | undefined {
    const label = text.trim();
    if (label.length > MAX_LABEL_LENGTH || !/\p{L}/u.test(label)) return undefined;
    if (this.names.has(label) && label.length < 3) return undefined;
    if (label.length === 1 && this.isName(label)) return undefined;
    // A list of parents such as "- P I" or "D - -" must not match the label "pi" or "d".
    const entries = label.split(/[ ,;]+/);
    const isEntry = (entry: string): boolean => /^[-?]$/.test(entry) || this.names.has(entry);
    if (
      entries.length > 1 &&
      entries.some((entry) => !this.names.has(entry)) &&
      entries.every(isEntry)
    )
      return undefined;
    // Labels are matched without punctuation, so the names "A, D, D" must not match the label
    // "add".
    if (/^\p{L}\P{L}+\p{L}(?!\p{L})/u.test(label) && this.isName(label.charAt(0))) return undefined;
    return (
      this.meanings.get(labelKey(label)) ?? this.meanings.get(labelKey(label.replace(/\(.*\)/, '')))
    );
  }

  isName(text: string): boolean {
    if (!this.nameSlot || text.length > MAX_LABEL_LENGTH) return false;
    return this.names.has(text) || typeof tryCell(text, this.nameSlot) === 'string';
  }

  /** Whether it is a word such as "take" or "no", on a sheet that has a column for one. */
  isYesOrNo(text: string): boolean {
    const slot = this.form.columns.find(({ type }) => type === 'boolean');
    const isWord = /^[^\d=:,;(]{1,20}$/.test(text);
    return !!slot && isWord && typeof tryCell(text, slot) === 'boolean';
  }

  /** Whether a separator or a comment sign is also something that a cell can hold. */
  isSymbol(mark: string): boolean {
    return this.symbols.has(mark);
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

const vocabularies = new WeakMap<Form, SheetVocabulary>();

export function vocabularyOf(form: Form): SheetVocabulary {
  let vocabulary = vocabularies.get(form);
  if (!vocabulary) vocabularies.set(form, (vocabulary = new SheetVocabulary(form)));
  return vocabulary;
}

/** Reads a cell to see what it would be, with no effect on the answer. */
export function tryCell(
  raw: unknown,
  slot: FormSlot,
  rowsBefore = 0,
): Value | UnreadableCell | undefined {
  return readCell(raw, { slot, rowsBefore, literals: new Literals(TRIAL_LIMITS) });
}

export function holdsNames({ type }: FormSlot): boolean {
  return type === 'name' || type === 'names';
}
