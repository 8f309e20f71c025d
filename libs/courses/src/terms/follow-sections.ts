import type { Transaction } from '#platform';
import { type StoredSet, lockSet } from '../problem-sets/stored-set.js';
import { applyTerms } from '../scores/apply-terms.js';
import { NO_SECTION_DATES, addEmptyRows, removeEmptyRows } from './own-terms.js';
import { type SectionDates, readSectionDates, sectionDatesFor } from './section-dates.js';

/**
 * Gives members the dates of the sections that they are in now. Call it after adding members or
 * changing their section, with the roster locked. Without `memberIds` it looks at the whole course.
 */
export async function followSections(
  transaction: Transaction,
  courseId: string,
  memberIds?: string[],
): Promise<void> {
  const sets = await transaction.problemSet.findMany({
    where: { courseId, sectionDates: { not: '[]' } },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const { id } of sets) {
    const set = await lockSet(transaction, id);
    const movedIds = set ? await copySectionDates(transaction, set, memberIds) : [];
    if (set && movedIds.length > 0) await applyTerms(transaction, set, movedIds);
  }
}

/**
 * Copies a set's section dates to its students' rows, where a query can reach them. Returns the
 * students whose dates have changed.
 */
export async function copySectionDates(
  transaction: Transaction,
  set: StoredSet,
  memberIds?: string[],
): Promise<string[]> {
  const setId = set.id;
  const sections = readSectionDates(set);
  const select = { sectionOpensAt: true, sectionDueAt: true, sectionClosesAt: true } as const;
  const students = await transaction.member.findMany({
    where: { courseId: set.courseId, role: 'student', id: memberIds && { in: memberIds } },
    select: { id: true, section: true, extensions: { where: { setId }, select } },
  });
  const keyOf = ({ sectionOpensAt, sectionDueAt, sectionClosesAt }: SectionDates): string =>
    JSON.stringify([sectionOpensAt, sectionDueAt, sectionClosesAt]);
  const groups = new Map<string, { dates: SectionDates; ids: string[] }>();
  for (const { id, section, extensions } of students) {
    const dates = sectionDatesFor(sections, section);
    const key = keyOf(dates);
    if (key === keyOf(extensions[0] ?? NO_SECTION_DATES)) continue;
    const group = groups.get(key) ?? { dates, ids: [] };
    group.ids.push(id);
    groups.set(key, group);
  }
  for (const { dates, ids } of groups.values()) {
    const where = { setId, studentId: { in: ids } };
    await addEmptyRows(transaction, setId, ids);
    await transaction.extension.updateMany({ where, data: dates });
    await removeEmptyRows(transaction, where);
  }
  return [...groups.values()].flatMap(({ ids }) => ids);
}
