import { sumPoints } from '#courses';
import type { Gradebook } from '../../gradebook/gradebook.service.js';
import { type Row, distinctTitles, gradeColumns, inValues, titleWithMaximum } from './columns.js';
import type { ExportOptions } from './export.schemas.js';

/**
 * The table for people to read. It has one header row, so that a spreadsheet can sort and filter
 * it.
 */
export function plainTable(gradebook: Gradebook, options: ExportOptions): Row[] {
  const { students, problemSets } = gradebook;
  const columns = gradeColumns(gradebook, options);
  const showsStatus = students.some(({ dropped }) => dropped);
  const total = inValues(
    {
      title: 'Total',
      possible: sumPoints(problemSets.map(({ points }) => points)),
      countsInTotal: false,
      pointsOf: ({ points }) => points,
    },
    options,
  );
  const titles = distinctTitles(
    columns.map(({ title, fullTitle }) => fullTitle ?? title),
    [total.title],
  );
  return [
    [
      'Name',
      'Email',
      'Student number',
      'Login',
      'Section',
      ...(showsStatus ? ['Status'] : []),
      ...[...columns, total].map(({ title, possible }, index) =>
        titleWithMaximum(titles[index] ?? title, possible),
      ),
    ],
    ...students.map((student) => [
      student.name,
      student.email,
      student.studentNumber,
      student.login,
      student.section,
      ...(showsStatus ? [student.dropped ? 'Dropped' : 'Active'] : []),
      ...[...columns, total].map((column) => column.pointsOf(student)),
    ]),
  ];
}
