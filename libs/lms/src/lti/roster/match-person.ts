import type { Person } from './person.js';

const FIELDS = ['canvasId', 'studentNumber', 'login', 'email', 'name'] as const;
type Field = (typeof FIELDS)[number];
type Details = Partial<Record<Field, string | null>>;

export interface Candidate extends Details {
  id: string;
  /** They have no work, and nobody has signed in as them. */
  isUntouched: boolean;
}

/** A roster writes "Last, First" where a launch writes "First Last". */
function keyOf(field: Field, details: Details): string | undefined {
  const text = details[field]?.normalize('NFC').toLowerCase();
  if (!text) return undefined;
  return `${field} ${
    field === 'name'
      ? text
          .split(/[\s,]+/)
          .sort()
          .join(' ')
      : text
  }`;
}

export function agreement(one: Details, other: Details): Field[] {
  return FIELDS.filter((field) => one[field] && keyOf(field, one) === keyOf(field, other));
}

/** The members whom no user of the LMS has become yet. */
export class Candidates {
  private readonly byKey = new Map<string, Candidate[]>();
  private readonly taken = new Set<string>();

  constructor(candidates: readonly Candidate[]) {
    for (const candidate of candidates) {
      for (const key of keysOf(candidate)) {
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), candidate]);
      }
    }
  }

  /**
   * The member who is most like the person. Users can edit their name, their email and, in Moodle,
   * their ID number, so those never open someone's work: only Canvas's own id does, or the
   * instructor's word. An untouched member is taken on an email and one more detail.
   */
  match(person: Person): { id: string; isSure: boolean } | undefined {
    const [best, second] = [...new Set(keysOf(person).flatMap((key) => this.byKey.get(key) ?? []))]
      .filter(({ id }) => !this.taken.has(id))
      .map((candidate) => ({ ...candidate, fields: agreement(person, candidate) }))
      .sort((one, other) => weightOf(other.fields) - weightOf(one.fields));
    if (!best) return undefined;
    const { id, fields, isUntouched } = best;
    const isProved = fields.includes('canvasId') || (isUntouched && fields.includes('email'));
    const isContradicted = (['canvasId', 'studentNumber'] as const).some(
      (field) => person[field] && best[field] && !fields.includes(field),
    );
    const hasRival = second && weightOf(second.fields) > 1;
    const isSure = isProved && fields.length > 1 && !isContradicted && !hasRival;
    if (isSure) this.taken.add(id);
    return { id, isSure };
  }
}

function keysOf(details: Details): string[] {
  return FIELDS.flatMap((field) => keyOf(field, details) ?? []);
}

/** Many people share a name. */
function weightOf(fields: Field[]): number {
  return fields.reduce((weight, field) => weight + (field === 'name' ? 1 : 2), 0);
}
