import { sumPoints } from '#courses';
import type { Gradebook } from '../../gradebook/gradebook.service.js';
import { type Row, distinctTitles, gradeColumns } from './columns.js';
import type { ExportOptions } from './export.schemas.js';

/**
 * The table for people to read. It has one header row, so that a spreadsheet can sort and filter
 * it.
 */
export function plainTable(gradebook: Gradebook, options: ExportOptions): Row[] {
  const { students, problemSets } = gradebook;
  const columns = gradeColumns(gradebook, options);
  const showsStatus = students.some(({ dropped }) => dropped);
  const possible = [
    ...columns.map((column) => column.possible),
    sumPoints(problemSets.map(({ points }) => points)),
  ];
  const titles = distinctTitles(
    columns.map(({ title }) => title),
    ['Total'],
  );
  return [
    [
      'Name',
      'Email',
      'Student number',
      'Login',
      'Section',
      ...(showsStatus ? ['Status'] : []),
      ...[...titles, 'Total'].map((title, index) => `${title} (out of ${possible[index]})`),
    ],
    ...students.map((student) => [
      student.name,
      student.email,
      student.studentNumber,
      student.login,
      student.section,
      ...(showsStatus ? [student.dropped ? 'Dropped' : 'Active'] : []),
      ...columns.map((column) => column.pointsOf(student)),
      student.points,
    ]),
  ];
}
