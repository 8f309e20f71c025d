import type { MemberRow } from '#platform';

const FIELDS = ['name', 'email', 'studentNumber', 'login', 'canvasId'] as const;
type Field = (typeof FIELDS)[number];

export type Identifiers = Partial<Pick<MemberRow, Field>>;

export interface Change {
  field: string;
  from: unknown;
  to: unknown;
}

/**
 * The names and identifiers that one member has or once had, for finding records that mention them
 * without their id. A value that another member also has is left out, so that the records of
 * someone with the same name are not touched.
 */
export class Aliases {
  private readonly own = new Set<string>();
  private readonly shared: Set<string>;

  constructor(others: Identifiers[]) {
    this.shared = new Set(others.flatMap((other) => FIELDS.map((f) => keyOf(f, other[f]))));
  }

  add(person: Identifiers): void {
    for (const field of FIELDS) this.addOne(field, person[field]);
  }

  addChanges(changes: Change[]): void {
    for (const { field, from, to } of changes) {
      for (const value of [from, to]) this.addOne(field, value);
    }
  }

  has(field: string, value: unknown): boolean {
    return this.own.has(keyOf(field, value));
  }

  /**
   * Whether any alias appears in the text as whole words. Aliases shorter than four characters are
   * ignored, because they could appear by chance.
   */
  appearIn(text: string): boolean {
    const words = (of: string): string =>
      ` ${of
        .split(/[^\p{L}\p{M}\p{N}]+/u)
        .join(' ')
        .trim()} `;
    const found = words(text.toLowerCase());
    return [...this.own]
      .map((key) => words(key.slice(key.indexOf(' '))))
      .some((alias) => alias.trim().length >= 4 && found.includes(alias));
  }

  private addOne(field: string, value: unknown): void {
    const key = keyOf(field, value);
    if (key && !this.shared.has(key)) this.own.add(key);
  }
}

/** Returns an empty string for a value that identifies nobody, such as a section or a blank. */
function keyOf(field: string, value: unknown): string {
  const identifies = typeof value === 'string' && value !== '' && FIELDS.some((f) => f === field);
  return identifies ? `${field} ${value.toLowerCase()}` : '';
}
