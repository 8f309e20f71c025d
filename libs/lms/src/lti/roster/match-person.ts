import type { Person } from './person.js';

const FIELDS = ['canvasId', 'studentNumber', 'login', 'email', 'name'] as const;
type Field = (typeof FIELDS)[number];
type Details = Partial<Record<Field, string | null>>;

export interface Candidate extends Details {
  id: string;
  /** True if the member has no work, and nobody has ever signed in as them. */
  isUnused: boolean;
}

/** Makes a field comparable. A name's words are sorted, so that "Lee, Ann" matches "Ann Lee". */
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

export function matchingFields(one: Details, other: Details): Field[] {
  return FIELDS.filter((field) => one[field] && keyOf(field, one) === keyOf(field, other));
}

/** The members who are not yet matched to any user of this LMS. */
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
   * Finds the member who is most like the person. Only a certain match is made without asking an
   * instructor.
   *
   * Users can edit their own name, their email and, in Moodle, their ID number, so those alone must
   * never give access to someone's work. A certain match needs Canvas's own user id, or the email
   * of a member who is still unused, and in both cases one more matching detail.
   */
  match(person: Person): { id: string; isCertain: boolean } | undefined {
    const [best, second] = [...new Set(keysOf(person).flatMap((key) => this.byKey.get(key) ?? []))]
      .filter(({ id }) => !this.taken.has(id))
      .map((candidate) => ({ ...candidate, fields: matchingFields(person, candidate) }))
      .sort((one, other) => weightOf(other.fields) - weightOf(one.fields));
    if (!best) return undefined;
    const { id, fields, isUnused } = best;
    const isProved = fields.includes('canvasId') || (isUnused && fields.includes('email'));
    const isContradicted = (['canvasId', 'studentNumber'] as const).some(
      (field) => person[field] && best[field] && !fields.includes(field),
    );
    const hasRival = second && weightOf(second.fields) > 1;
    const isCertain = isProved && fields.length > 1 && !isContradicted && !hasRival;
    if (isCertain) this.taken.add(id);
    return { id, isCertain };
  }
}

function keysOf(details: Details): string[] {
  return FIELDS.flatMap((field) => keyOf(field, details) ?? []);
}

/** A matching name counts for less than other details, because many people share a name. */
function weightOf(fields: Field[]): number {
  return fields.reduce((weight, field) => weight + (field === 'name' ? 1 : 2), 0);
}
