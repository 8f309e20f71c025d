import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, type Caller } from '#accounts';
import { Database, RequestError, boundedList, invalid, invalidAt, lineSchema } from '#platform';
import { lockRoster } from '../members/lock-roster.js';
import { findSet, lockSet, updateSet } from '../problem-sets/stored-set.js';
import { applyTerms } from '../scores/apply-terms.js';
import { checkPolicy } from './check-policy.js';
import { courseTimeSchema, isoOrNull, readCourseTimes } from './course-time.js';
import { copySectionDates } from './follow-sections.js';
import { type DatesOfSection, isInSection, readSectionDates, sectionKey } from './section-dates.js';
import { timeOrNullSchema } from './terms-view.js';

const MAX_SECTIONS = 100;
const timeSchema = courseTimeSchema.nullable().default(null).describe("Null: the set's own");

export const newSectionDatesSchema = z.strictObject({
  items: boundedList(
    z.strictObject({
      section: lineSchema(200).describe('As the roster names it, in any letter case'),
      opensAt: timeSchema,
      dueAt: timeSchema,
      closesAt: timeSchema,
    }),
    MAX_SECTIONS,
    0,
  ),
});
export type NewSectionDates = z.output<typeof newSectionDatesSchema>;

export const sectionDatesSchema = z
  .object({
    section: z.string(),
    opensAt: timeOrNullSchema,
    dueAt: timeOrNullSchema,
    closesAt: timeOrNullSchema,
    students: z.int().describe('How many are in this section now'),
  })
  .meta({ id: 'SectionDates' });
export type SectionDatesView = z.output<typeof sectionDatesSchema>;

@Injectable()
export class SectionDatesService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, setId: string): Promise<SectionDatesView[]> {
    const set = await findSet(this.database, caller, setId);
    const entries = await this.database.member.groupBy({
      by: ['section'],
      where: { courseId: set.courseId, role: 'student', droppedAt: null },
      _count: true,
    });
    return readSectionDates(set).map(({ section, opensAt, dueAt, closesAt }) => ({
      section,
      opensAt: isoOrNull(opensAt),
      dueAt: isoOrNull(dueAt),
      closesAt: isoOrNull(closesAt),
      students: entries
        .filter((entry) => isInSection(entry.section, section))
        .reduce((sum, { _count }) => sum + _count, 0),
    }));
  }

  /** Replaces the dates of all sections, and recomputes the late credit of those who are moved. */
  async replace(
    caller: Caller,
    setId: string,
    { items }: NewSectionDates,
  ): Promise<SectionDatesView[]> {
    const { courseId, course } = await findSet(this.database, caller, setId);
    const sections = items.map((item, index) => readItem(item, index, course.timeZone));
    const keys = sections.map(({ section }) => sectionKey(section));
    const twice = keys.findIndex((key, index) => keys.indexOf(key) < index);
    if (twice !== -1) throw invalidAt(`items.${twice}.section`, 'This section is listed twice.');

    await this.database.$transaction(async (transaction) => {
      // With the roster locked, nobody can join a section and miss its dates.
      await lockRoster(transaction, courseId);
      await lockSet(transaction, setId);
      const set = await updateSet(transaction, setId, { sectionDates: JSON.stringify(sections) });
      checkPolicy(set);
      await applyTerms(transaction, set, await copySectionDates(transaction, set));
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'problem_set.section_dates_changed',
        subjectId: setId,
        details: { set: set.title, sections },
      });
    });
    return this.list(caller, setId);
  }
}

function readItem(
  { section, ...times }: NewSectionDates['items'][number],
  index: number,
  zone: string,
): DatesOfSection {
  if (!times.opensAt && !times.dueAt && !times.closesAt) {
    throw invalidAt(`items.${index}`, `Give ${section} at least one date of its own.`);
  }
  try {
    const { opensAt = null, dueAt = null, closesAt = null } = readCourseTimes(times, zone);
    return { section, opensAt, dueAt, closesAt };
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    throw invalid(
      error.issues.map((issue) => ({ ...issue, path: `items.${index}.${issue.path}` })),
    );
  }
}
