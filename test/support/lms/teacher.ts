// What a teacher does in the LMS, of which the tool is told nothing.
import type { Lms } from './lms.js';
import type { Column, Course, Link, User } from './model.js';

export function columnOf({ columns }: Course, { id }: Link): Column {
  return columns.filter(({ linkId }) => linkId === id)[0];
}

/** The points that the student sees in the LMS's gradebook. */
export function pointsShown({ results }: Column, { sub }: User): number | null {
  const { score = null, override = score } = results.get(sub) ?? {};
  return override;
}

/** With null, Canvas excuses the student, and the others empty the grade. */
export function enterGrade(lms: Lms, column: Column, { sub }: User, points: number | null): void {
  const result = column.results.get(sub) ?? { score: null, time: 0, attempts: 0 };
  column.results.set(
    sub,
    lms.mode === 'moodle'
      ? { ...result, override: points }
      : {
          ...result,
          score: points,
          isExcused: points === null,
          given: result.given && { ...result.given, isByTool: false },
        },
  );
}

/** The copy has the link's custom values and the column's resource id, but no grades. */
export function duplicate(lms: Lms, course: Course, link: Link): Link {
  const { scoreMaximum, resourceId } = columnOf(course, link);
  const copy = { title: `${link.title} (copy)`, url: link.url, custom: link.custom };
  return lms.addLink(course, copy, scoreMaximum, resourceId);
}

/** Moodle keeps the activity's column and its grades, and changes only the name and resource id. */
export function repoint(course: Course, link: Link, to: Partial<Link>, resourceId?: string): void {
  Object.assign(link, to);
  Object.assign(columnOf(course, link), { label: link.title, resourceId });
}

/** Moodle scales an activity's grades when its maximum is changed. */
export function rescale(column: Column, maximum: number): void {
  for (const result of column.results.values()) {
    result.oldMaximum ??= column.scoreMaximum;
    result.score &&= (result.score * maximum) / column.scoreMaximum;
  }
  column.scoreMaximum = maximum;
}

export function deleteActivity(course: Course, link: Link): void {
  course.links = course.links.filter((other) => other !== link);
  course.columns = course.columns.filter(({ linkId }) => linkId !== link.id);
}

/**
 * Moodle's course reset removes the students and their grades, and keeps the course's and the links'
 * ids. If it is told to delete the grade items, each activity gets a new one.
 */
export function resetCourse(course: Course, deletesItems = false): void {
  course.users = course.users.filter(({ role }) => role !== 'student');
  for (const { results } of course.columns) results.clear();
  if (!deletesItems) return;
  for (const column of course.columns)
    Object.assign(column, { id: `${column.id}0`, resourceId: undefined });
}
