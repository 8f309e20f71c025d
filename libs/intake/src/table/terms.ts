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

const LONGEST_TERM = 80;
/** Enough to try out a reading. The answer itself is read within its task's own limit. */
const TRIAL_LIMITS = { digitLimit: 25 * MAX_DIGITS };

/** The words that mean something on one sheet: its labels, and its names for things. */
export class Terms {
  /** The names that its table can hold. */
  readonly names: ReadonlySet<string>;
  /** Some names are punctuation, so brackets and signs may be no more than that. */
  readonly hasOddNames: boolean;
  private readonly symbols: ReadonlySet<string>;
  private readonly meanings = new Map<string, Meaning>();
  private readonly nameSlot: FormSlot | undefined;

  constructor(readonly form: Form) {
    const named = form.columns.filter(holdsNames);
    this.names = new Set(named.flatMap((slot) => slot.choices ?? []));
    const inFields = form.fields.filter(holdsNames).flatMap((slot) => slot.choices ?? []);
    this.symbols = new Set([...this.names, ...inFields]);
    this.hasOddNames = [...this.names].some((name) => /^[^\p{L}\p{N}␣]/u.test(name));
    this.nameSlot = named[0] && { ...named[0], type: 'name', choices: [...this.names] };
    this.learn('column', form.columns);
    this.learn('field', form.fields);
  }

  /** Whatever its case, spacing or bracketed note. A name is never taken for a label. */
  meaningOf(text: string): Meaning | undefined {
    const term = text.trim();
    if (term.length > LONGEST_TERM || !/\p{L}/u.test(term)) return undefined;
    if (this.names.has(term) && term.length < 3) return undefined;
    if (term.length === 1 && this.isName(term)) return undefined;
    // The names A, D and D do not spell "add".
    if (/^\p{L}\P{L}+\p{L}(?!\p{L})/u.test(term) && this.isName(term.charAt(0))) return undefined;
    return (
      this.meanings.get(labelKey(term)) ?? this.meanings.get(labelKey(term.replace(/\(.*\)/, '')))
    );
  }

  isName(text: string): boolean {
    if (!this.nameSlot || text.length > LONGEST_TERM) return false;
    return this.names.has(text) || typeof tryCell(text, this.nameSlot) === 'string';
  }

  /** Whether it is a word such as "take" or "no", on a sheet that has a column for one. */
  isDecision(text: string): boolean {
    const slot = this.form.columns.find(({ type }) => type === 'boolean');
    const isWord = /^[^\d=:,;(]{1,20}$/.test(text);
    return !!slot && isWord && typeof tryCell(text, slot) === 'boolean';
  }

  /** Whether a separator or a comment sign is also something that a cell can hold. */
  isSymbol(mark: string): boolean {
    return this.symbols.has(mark);
  }

  private learn(role: keyof Meaning, slots: readonly FormSlot[]): void {
    const own = slots.flatMap((slot) => [slot.key, slot.label].map((name) => ({ slot, name })));
    const aliases = slots.flatMap((slot) => (slot.aliases ?? []).map((name) => ({ slot, name })));
    for (const { slot, name } of [...own, ...aliases]) {
      const key = labelKey(name);
      if (key !== '') this.meanings.set(key, { [role]: slot, ...this.meanings.get(key) });
    }
  }
}

const known = new WeakMap<Form, Terms>();

export function termsOf(form: Form): Terms {
  let terms = known.get(form);
  if (!terms) known.set(form, (terms = new Terms(form)));
  return terms;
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
