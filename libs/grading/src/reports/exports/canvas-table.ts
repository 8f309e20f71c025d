import type { Gradebook } from '../../gradebook/gradebook.schemas.js';
import { type Row, cellsOf, distinctTitles, gradeColumns } from './columns.js';
import type { ExportOptions } from './export.schemas.js';

/** Canvas accepts these columns only in this order. */
const STUDENT_HEADINGS = ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section'];
const RESERVED = [...STUDENT_HEADINGS, 'LastName', 'FirstName', 'Integration ID', 'Root Account'];
/** Canvas drops a column whose title holds the name of one of its totals. */
const TOTALS_NAME = /(Current|Final|Override) (?=Score|Points|Grade|Status)/g;
/**
 * Canvas reads a number in round brackets at the end of a title, as in "Quiz (2)", as an assignment
 * id.
 */
const ASSIGNMENT_ID = /\((\d+)\)$/;

export function canvasTable(gradebook: Gradebook, options: ExportOptions): Row[] {
  const columns = gradeColumns(gradebook, options).filter(({ countsInTotal }) => countsInTotal);
  const titles = columns.map(({ title }) =>
    title.replace(TOTALS_NAME, '$1-').replace(ASSIGNMENT_ID, '[$1]'),
  );
  return [
    [...STUDENT_HEADINGS, ...distinctTitles(titles, RESERVED)],
    ['    Points Possible', null, null, null, null, ...columns.map(({ possible }) => possible)],
    ...gradebook.students.map((student) => [
      // Canvas would take a student with these words in their name for the row of possible points.
      student.name.replaceAll('Points Possible', 'Points possible'),
      student.canvasId,
      student.studentNumber,
      // At many schools the login is the email. If it is not, no harm is done: Canvas ignores
      // unknown logins.
      student.login ?? student.email,
      student.section,
      ...cellsOf(student, columns, 'EX'),
    ]),
  ];
}
