import type { CellContext } from './cell-context.js';
import { normalise } from './normalise.js';

/** How a space is shown where it is one of the symbols. */
export const VISIBLE_SPACE = '␣';

/** The names that a slot allows, under each way of typing them. */
export class Vocabulary {
  private readonly exact = new Map<string, string>();
  /** The names by their lower-case form. It holds null where two names differ only in case. */
  private readonly caseless = new Map<string, string | null>();
  readonly lengths: number[];

  constructor(names: readonly string[]) {
    for (const name of names) {
      const typed = normalise(name) || name;
      this.exact.set(typed, name).set(name, name);
      const lower = typed.toLowerCase();
      this.caseless.set(lower, this.caseless.has(lower) ? null : name);
    }
    // "A1" is also typed "A_1", and "Item 1" is also typed "Item1".
    for (const name of names) {
      const [, stem, number] = /^(\p{L}+)[ _]?(\d+)$/u.exec(name) ?? [];
      for (const alias of stem ? [`${stem}_${number}`, `${stem}${number}`] : []) {
        if (!this.exact.has(alias) && !this.caseless.has(alias.toLowerCase()))
          this.exact.set(alias, name);
      }
    }
    if (this.exact.has(VISIBLE_SPACE)) {
      for (const alias of ['space', '(space)', '<space>', '[space]', '⎵', "' '", '" "', '_']) {
        if (!this.caseless.has(alias)) this.caseless.set(alias, VISIBLE_SPACE);
      }
    }
    const keys = [...this.exact.keys(), ...this.caseless.keys()];
    this.lengths = [...new Set(keys.map((key) => key.length))].sort((a, b) => b - a);
  }

  find(text: string): string | undefined {
    return this.exact.get(text) ?? this.caseless.get(text.toLowerCase()) ?? undefined;
  }
}

const vocabularies = new WeakMap<readonly string[], Vocabulary>();

export function vocabularyOf({ slot: { choices = [] } }: CellContext): Vocabulary {
  return vocabularyOfNames(choices);
}

export function vocabularyOfNames(choices: readonly string[]): Vocabulary {
  let vocabulary = vocabularies.get(choices);
  if (!vocabulary) vocabularies.set(choices, (vocabulary = new Vocabulary([...new Set(choices)])));
  return vocabulary;
}
