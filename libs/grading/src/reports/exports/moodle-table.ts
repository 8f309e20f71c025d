import type { Gradebook } from '../../gradebook/gradebook.schemas.js';
import {
  type Row,
  type Student,
  cellsOf,
  distinctTitles,
  gradeColumns,
  titleWithMaximum,
} from './columns.js';
import type { ExportOptions } from './export.schemas.js';
import { IDENTIFIERS, type Identifier } from './identifiers.js';

const HEADINGS: Record<Identifier, string> = {
  email: 'Email address',
  studentNumber: 'ID number',
  login: 'Username',
};

/**
 * One row that Moodle cannot match aborts its whole import. So a student without the identifier is
 * left out, and the file offers no identifier that some row lacks.
 */
export function moodleTable(
  gradebook: Gradebook,
  options: ExportOptions,
): { rows: Row[]; leftOut: number } {
  const matchBy = options.matchBy ?? commonestIdentifier(gradebook.students);
  const students = gradebook.students.filter((student) => student[matchBy]);
  const complete = IDENTIFIERS.filter((key) => students.every((one) => one[key]));
  const identifiers = [...new Set([matchBy, ...complete])];
  const headings = [...identifiers.map((key) => HEADINGS[key]), 'Full name'];
  const columns = gradeColumns(gradebook, options).filter(({ countsInTotal }) => countsInTotal);
  // Moodle does not scale what it imports, and shows these titles where the teacher picks each
  // column's grade item. Scripts that give no `values` rely on the bare titles.
  const titles = columns.map(({ title, possible }) =>
    options.values ? titleWithMaximum(title, possible) : title,
  );
  return {
    rows: [
      [...headings, ...distinctTitles(titles, headings)],
      ...students.map((student) => [
        ...identifiers.map((key) => student[key]),
        student.name,
        // Moodle's import has no sign for an excuse, and any text would abort it.
        ...cellsOf(student, columns, null),
      ]),
    ],
    leftOut: gradebook.students.length - students.length,
  };
}

function commonestIdentifier(students: readonly Student[]): Identifier {
  const holders = (key: Identifier): number => students.filter((student) => student[key]).length;
  return IDENTIFIERS.reduce((best, key) => (holders(key) > holders(best) ? key : best));
}
