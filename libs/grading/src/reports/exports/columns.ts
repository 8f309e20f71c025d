import { at, roundTo } from '#engine';
import { findKind } from '#problems';
import type { Gradebook } from '../../gradebook/gradebook.schemas.js';
import type { ExportOptions } from './export.schemas.js';

export type Student = Gradebook['students'][number];
export type Row = (string | number | null)[];

export interface GradeColumn {
  /** An LMS finds a column by this, so it does not change when a problem's title is edited. */
  title: string;
  /** For people to read: with the title that the instructor gave the problem. */
  fullTitle?: string;
  possible: number;
  /** False for a dropped problem, and for a set's total beside its problems. */
  countsInTotal: boolean;
  pointsOf: (student: Student) => number | null;
  isExcused: (student: Student) => boolean;
}

/** A student's cells. `excused` is what the file's reader takes for an excuse. */
export function cellsOf(
  student: Student,
  columns: readonly GradeColumn[],
  excused: string | null,
): Row {
  return columns.map((column) => (column.isExcused(student) ? excused : column.pointsOf(student)));
}

export function percentOf(points: number | null, possible: number): number | null {
  return points === null || possible === 0 ? null : roundTo(2, (100 * points) / possible);
}

export function gradeColumns(gradebook: Gradebook, options: ExportOptions): GradeColumn[] {
  return pointColumns(gradebook, options).map((column) => inValues(column, options));
}

/**
 * The column in points or in percent, as was asked. A percentage is of the stored points, so it is
 * the one that an LMS works out from a grade that was sent to it.
 */
function inValues(column: GradeColumn, { values }: ExportOptions): GradeColumn {
  if (values !== 'percent') return column;
  const { possible, pointsOf } = column;
  return {
    ...column,
    possible: 100,
    pointsOf: (student) => percentOf(pointsOf(student), possible),
  };
}

export function titleWithMaximum(title: string, possible: number): string {
  return `${title} (out of ${possible})`;
}

function pointColumns(
  { problemSets }: Gradebook,
  { columns, missing }: ExportOptions,
): GradeColumn[] {
  return problemSets.flatMap((problemSet, set): GradeColumn[] => {
    const { title, points: possible, problems, dueAt, awaitsRelease } = problemSet;
    const isExcused = ({ sets }: Student): boolean => at(sets, set).excused;
    const missingValue = (sets: Student['sets']): number | null => {
      const due = at(sets, set).dueAt ?? dueAt;
      const isNotYetDue = awaitsRelease || (due !== null && new Date(due) > new Date());
      return missing === 'zero' && !isNotYetDue ? 0 : null;
    };
    const total: GradeColumn = {
      title,
      possible,
      countsInTotal: columns === 'sets',
      isExcused,
      pointsOf: ({ sets }) => at(sets, set).points ?? missingValue(sets),
    };
    if (columns === 'sets') return [total];
    const parts = problems.flatMap((problem): GradeColumn[] => {
      const { position, points, dropped, pool } = problem;
      // A pool has a column for each problem that a student gets, so that all rows add up alike.
      const group = pool ? problems.filter((other) => other.pool?.name === pool.name) : [problem];
      const place = group.indexOf(problem);
      if (place >= (pool?.pick ?? 1)) return [];
      const name = pool ? `pool ${pool.name}, ${place + 1} of ${pool.pick}` : `problem ${position}`;
      const pointsOf = ({ sets }: Student): number | null => {
        const { scores, positions } = at(sets, set);
        const own = group.filter((other) => positions?.includes(other.position) ?? true);
        const score = scores[problems.indexOf(at(own, place))] ?? null;
        return score === null ? missingValue(sets) : roundTo(2, score * points);
      };
      const ownTitle = pool || problem.title === findKind(problem.kind).title ? '' : problem.title;
      return [
        {
          title: problemHeading(title, name, dropped),
          fullTitle: problemHeading(title, name, dropped, ownTitle),
          possible: points,
          countsInTotal: !dropped,
          isExcused,
          pointsOf,
        },
      ];
    });
    return [...parts, total];
  });
}

function problemHeading(set: string, name: string, dropped: boolean, title = ''): string {
  return `${set}, ${name}${title && `: ${title}`}${dropped ? ', dropped' : ''}`;
}

/**
 * Makes titles unique by adding " #2", " #3" and so on. An LMS finds a column by its title, so two
 * columns with one title would get the same grades.
 */
export function distinctTitles(titles: readonly string[], reserved: readonly string[]): string[] {
  const keyOf = (title: string): string => title.toLowerCase();
  const taken = new Set(reserved.map(keyOf));
  const given = new Set(titles.map(keyOf));
  return titles.map((title) => {
    let candidate = title;
    let number = 1;
    while (taken.has(keyOf(candidate)) || (number > 1 && given.has(keyOf(candidate)))) {
      candidate = `${title} #${++number}`;
    }
    taken.add(keyOf(candidate));
    return candidate;
  });
}
