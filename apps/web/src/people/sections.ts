import { compareText } from './search';

/** The sections that a roster's entry lists, split as the server splits "Lecture 1 and Lab B". */
export function sectionsOf({ section }: { section: string | null }): string[] {
  return (section ?? '').split(/, and |, ?| and |; ?/).filter(Boolean);
}

export function sectionNames(students: readonly { section: string | null }[]): string[] {
  return [...new Set(students.flatMap(sectionsOf))].sort(compareText);
}
