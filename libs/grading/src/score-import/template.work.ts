import { problemsFor } from '#engine';
import { scoreHeading, writeCsv } from '#intake';
import type { JsonText, SetProblem, Work } from '#platform';
import { writeWorkbook } from '../reports/exports/write-workbook.js';
import type { TemplateQuery } from './score-import.schemas.js';

/** The details of about 100 students. */
const SMALL_LENGTH = 15_000;

export type TemplateStudent = { id: string } & Record<
  'name' | 'email' | 'studentNumber' | 'login' | 'section',
  string | null
>;

interface Template extends TemplateQuery {
  secret: string;
  problems: Pick<SetProblem, 'position' | 'points' | 'isDropped' | 'pool' | 'poolPick'>[];
  students: JsonText<TemplateStudent[]>;
}

export const WRITE_TEMPLATE: Work<Template, string | Uint8Array> = {
  module: import.meta.url,
  run: writeTemplate,
  isSmall: ({ students, format }) => format !== 'xlsx' && students.length <= SMALL_LENGTH,
};

/**
 * Its score cells are blank, so that importing an old copy cannot undo a later change. Where a
 * student's pools did not give them the problem, the cell says n/a, which also changes nothing.
 */
export async function writeTemplate(template: Template): Promise<string | Uint8Array> {
  const scored = template.problems.filter(({ isDropped }) => !isDropped);
  const students = JSON.parse(template.students) as TemplateStudent[];
  const rows = [
    ['Name', 'Email', 'Student number', 'Login', 'Section', ...scored.map(scoreHeading)],
    ...students.map(({ id, name, email, studentNumber, login, section }) => {
      const own = problemsFor(template, id);
      const cells = scored.map((problem) => (own.includes(problem) ? null : 'n/a'));
      return [name, email, studentNumber, login, section, ...cells];
    }),
  ];
  return template.format === 'xlsx' ? await writeWorkbook(rows) : writeCsv(rows);
}
