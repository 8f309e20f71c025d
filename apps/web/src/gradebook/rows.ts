import type { Schemas } from '../api/types';
import { byName, compareText, search } from '../people/search';

export type Gradebook = Schemas['Gradebook'];
export type Student = Gradebook['students'][number];
export type Entry = Student['sets'][number];

export interface Filter {
  search: string;
  /** The section to show, or '' for all sections. */
  section: string;
  showsDropped: boolean;
}

export interface Sort {
  /** `name`, `section`, `total` or a set's id. */
  by: string;
  descending: boolean;
}

export function sectionsOf(students: readonly Student[]): string[] {
  return [...new Set(students.flatMap(({ section }) => section ?? []))].sort(compareText);
}

export function filterStudents(students: readonly Student[], filter: Filter): Student[] {
  return search(students, filter.search).filter(
    ({ dropped, section }) =>
      (filter.showsDropped || !dropped) && (!filter.section || section === filter.section),
  );
}

/** A student without a score sorts below one who scored 0. Ties are in order of name. */
export function sortStudents(students: readonly Student[], { by, descending }: Sort): Student[] {
  const pointsOf = ({ points, sets }: Student): number =>
    by === 'total' ? points : (sets.find(({ problemSetId }) => problemSetId === by)?.points ?? -1);
  const compare = (a: Student, b: Student): number => {
    if (by === 'name') return byName(a, b);
    if (by === 'section') return compareText(a.section ?? '', b.section ?? '');
    return pointsOf(a) - pointsOf(b);
  };
  return [...students].sort((a, b) => (descending ? compare(b, a) : compare(a, b)) || byName(a, b));
}

/** The mean of the scores, leaving out students who have none. It is null if nobody has one. */
export function meanOf(points: readonly (number | null | undefined)[]): number | null {
  const scored = points.filter((value) => typeof value === 'number');
  return scored.length > 0 ? scored.reduce((sum, value) => sum + value, 0) / scored.length : null;
}
