import type { Schemas } from '../api/types';

export type Gradebook = Schemas['Gradebook'];
export type Student = Gradebook['students'][number];
export type Entry = Student['sets'][number];

export interface Filter {
  search: string;
  /** Empty for all. */
  section: string;
  showsDropped: boolean;
}

export interface Sort {
  /** `name`, `section`, `total` or a set's id. */
  by: string;
  descending: boolean;
}

const COLLATOR = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

export function sectionsOf(students: readonly Student[]): string[] {
  return [...new Set(students.flatMap(({ section }) => section ?? []))].sort((a, b) =>
    COLLATOR.compare(a, b),
  );
}

/** Every word of the search must be somewhere, whatever its case or accents. */
export function filtered(
  students: readonly Student[],
  { search, section, showsDropped }: Filter,
): Student[] {
  const words = folded(search).match(/[^\s,]+/g) ?? [];
  return students.filter((student) => {
    if (student.dropped && !showsDropped) return false;
    if (section && student.section !== section) return false;
    if (words.length === 0) return true;
    const text = folded(
      [student.name, student.email, student.studentNumber, student.login].join(' '),
    );
    return words.every((word) => text.includes(word));
  });
}

/** No score sorts below a zero. Ties are in order of name. */
export function sorted(students: readonly Student[], { by, descending }: Sort): Student[] {
  const pointsOf = ({ points, sets }: Student): number =>
    by === 'total' ? points : (sets.find(({ problemSetId }) => problemSetId === by)?.points ?? -1);
  const byName = (a: Student, b: Student): number => COLLATOR.compare(a.name, b.name);
  const compare = (a: Student, b: Student): number => {
    if (by === 'name') return byName(a, b);
    if (by === 'section') return COLLATOR.compare(a.section ?? '', b.section ?? '');
    return pointsOf(a) - pointsOf(b);
  };
  return [...students].sort((a, b) => (descending ? compare(b, a) : compare(a, b)) || byName(a, b));
}

/** Of those who have a score. */
export function meanOf(points: readonly (number | null | undefined)[]): number | null {
  const scored = points.filter((value) => typeof value === 'number');
  return scored.length > 0 ? scored.reduce((sum, value) => sum + value, 0) / scored.length : null;
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
