import { type Extension, type ProblemSet, parseStoredJson } from '#platform';

export type Dates = Record<'opensAt' | 'dueAt' | 'closesAt', Date | null>;

/** One section's dates for a set. Where one is null, the set's own holds. */
export type DatesOfSection = Dates & { section: string };

/** The same, as they are copied to the row of each student in the section. */
export type SectionDates = Pick<Extension, 'sectionOpensAt' | 'sectionDueAt' | 'sectionClosesAt'>;

/** What separates the sections of a student who has several, as Canvas and Moodle list them. */
const SEPARATOR = /, and |, ?| and |; ?/g;

export function readSectionDates({
  sectionDates,
}: Pick<ProblemSet, 'sectionDates'>): DatesOfSection[] {
  const time = (text: string | null): Date | null => (text === null ? null : new Date(text));
  type Stored = Record<keyof Dates, string | null> & { section: string };
  return parseStoredJson<Stored[]>(sectionDates).map(({ section, opensAt, dueAt, closesAt }) => ({
    section,
    opensAt: time(opensAt),
    dueAt: time(dueAt),
    closesAt: time(closesAt),
  }));
}

/** A roster's text in a form in which letter case, spacing and the style of a list do not matter. */
export function sectionKey(text: string): string {
  return `\n${text.normalize().trim().replace(/\s+/g, ' ').toLowerCase().replace(SEPARATOR, '\n')}\n`;
}

/** Whether a student's entry in the roster, such as "Lecture 1 and Lab B", names this section. */
export function isInSection(entry: string | null, section: string): boolean {
  return entry !== null && sectionKey(entry).includes(sectionKey(section));
}

/** A student in several sections that have dates gets the earliest opening and the latest ends. */
export function sectionDatesFor(
  sections: readonly DatesOfSection[],
  entry: string | null,
): SectionDates {
  const own = sections.filter(({ section }) => isInSection(entry, section));
  const sorted = (key: keyof Dates): Date[] =>
    own.flatMap((dates) => dates[key] ?? []).sort((a, b) => a.getTime() - b.getTime());
  return {
    sectionOpensAt: sorted('opensAt')[0] ?? null,
    sectionDueAt: sorted('dueAt').at(-1) ?? null,
    sectionClosesAt: sorted('closesAt').at(-1) ?? null,
  };
}
