import { sumPoints } from '#engine';
import type { Gradebook } from '../../gradebook/gradebook.schemas.js';
import {
  type Row,
  cellsOf,
  distinctTitles,
  gradeColumns,
  percentOf,
  titleWithMaximum,
} from './columns.js';
import type { ExportOptions } from './export.schemas.js';

/**
 * The table for people to read. It has one header row, so that a spreadsheet can sort and filter
 * it.
 */
export function plainTable(gradebook: Gradebook, options: ExportOptions): Row[] {
  const { students, problemSets } = gradebook;
  const columns = gradeColumns(gradebook, options);
  const showsStatus = students.some(({ dropped }) => dropped);
  const isPercent = options.values === 'percent';
  const total = {
    title: 'Total',
    possible: isPercent ? 100 : sumPoints(problemSets.map(({ points }) => points)),
  };
  const showsPossible = !isPercent && students.some(({ sets }) => sets.some((set) => set.excused));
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
      ...(showsPossible ? ['Possible without excused sets'] : []),
    ],
    ...students.map((student) => [
      student.name,
      student.email,
      student.studentNumber,
      student.login,
      student.section,
      ...(showsStatus ? [student.dropped ? 'Dropped' : 'Active'] : []),
      ...cellsOf(student, columns, 'Excused'),
      isPercent ? percentOf(student.points, student.possible) : student.points,
      ...(showsPossible ? [student.possible] : []),
    ]),
  ];
}
