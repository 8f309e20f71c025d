import type { Gradebook } from '../../gradebook/gradebook.service.js';
import { type Row, distinctTitles, gradeColumns } from './columns.js';
import type { ExportOptions } from './export.schemas.js';

/** Canvas takes these in this order only. */
const STUDENT_HEADINGS = ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section'];
const RESERVED = [...STUDENT_HEADINGS, 'LastName', 'FirstName', 'Integration ID', 'Root Account'];
/** Canvas drops a column whose title holds the name of one of its totals. */
const TOTALS_NAME = /(Current|Final|Override) (?=Score|Points|Grade|Status)/g;
/** It takes a closing number in brackets for the id of an assignment. */
const ASSIGNMENT_ID = /\((\d+)\)$/;

export function canvasTable(gradebook: Gradebook, options: ExportOptions): Row[] {
  const columns = gradeColumns(gradebook, options).filter(({ counts }) => counts);
  const titles = columns.map(({ title }) =>
    title.replace(TOTALS_NAME, '$1-').replace(ASSIGNMENT_ID, '[$1]'),
  );
  return [
    [...STUDENT_HEADINGS, ...distinctTitles(titles, RESERVED)],
    ['    Points Possible', null, null, null, null, ...columns.map(({ possible }) => possible)],
    ...gradebook.students.map((student) => [
      // A row that holds these words in its name would set the points of every assignment.
      student.name.replaceAll('Points Possible', 'Points possible'),
      student.canvasId,
      student.studentNumber,
      // Many sites sign in by email, and a login that Canvas does not know is passed over.
      student.login ?? student.email,
      student.section,
      ...columns.map((column) => column.pointsOf(student)),
    ]),
  ];
}
