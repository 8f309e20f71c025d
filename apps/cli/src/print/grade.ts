import {
  type CellMark,
  type CellMarks,
  type Form,
  type Grade,
  type Slot,
  type Verdict,
  writeCells,
} from '#engine';
import type { FileAnswer, PassedOver } from '#intake';
import { withBoxes } from './boxes.js';
import { paragraphs, shortened, table, wrapped } from './text.js';

const VERDICTS: Record<Verdict, string> = {
  correct: '✓ correct',
  carried: '→ follows from your earlier mistake',
  wrong: '✗ wrong',
  missing: '✗ missing',
  extra: '✗ extra',
};

function printPassedOver(parts: readonly PassedOver[] = []): string {
  const lines = parts.map(({ what, number, text }) => `  ${what} ${number}: ${text}`);
  return lines.length > 0 ? ['Passed over, and not marked:', ...lines].join('\n') : '';
}

/** The answer as it was read, with notes on the whole above it and the explanations below. */
export function printGrade(file: string, form: Form, answer: FileAnswer, grade: Grade): string {
  const { columns, fields } = form;
  const written = new Map(answer.rows.map(({ number, cells }) => [number, writeCells(cells)]));
  const rows = grade.rows.map(({ row, answerRow = 0, verdict, cells }) => ({
    before: String(row),
    cells: columns.map(({ key }) => ({
      text: written.get(answerRow)?.[key] ?? '',
      mark: cells[key],
    })),
    after: VERDICTS[verdict],
  }));
  const writtenFields = writeCells(answer.fields, fields);
  return paragraphs(
    `${file}: score ${grade.score}`,
    ...(grade.notes ?? []).map((note) => wrapped(note)),
    printPassedOver(answer.passedOver),
    rows.length > 0
      ? table(
          ['Row', ...columns.map((column) => column.label), 'Mark'],
          withBoxes(columns, rows, shortened),
        )
      : '',
    fields.flatMap(({ key, label }) => {
      const mark = grade.fields[key];
      const value = shortened(writtenFields[key] ?? '(blank)');
      return mark ? `${label}: ${value}  ${VERDICTS[mark.verdict]}` : [];
    }),
    explanations(grade, form),
    wrapped((grade.explanation ?? []).join(' ')),
  );
}

/** Prints each message once, after a list of all the cells that it applies to. */
function explanations(grade: Grade, { columns, fields }: Form): string[] {
  const locations = new Map<string, string[]>();
  const note = (location: string, { code, message }: CellMark): void => {
    if (message === undefined || code === 'blank') return;
    const text = code ? `${message} [${code}]` : message;
    locations
      .set(text, locations.get(text) ?? [])
      .get(text)
      ?.push(location);
  };
  for (const { row, cells } of grade.rows) {
    const marks = withLabels(cells, columns);
    const [, first] = marks[0] ?? [];
    const isOfWholeRow = first && marks.every(([, { message }]) => message === first.message);
    if (isOfWholeRow) note(`Row ${row}`, first);
    else for (const [label, mark] of marks) note(`Row ${row}, ${label}`, mark);
  }
  for (const [label, mark] of withLabels(grade.fields, fields)) note(label, mark);
  return [...locations].map(([text, where]) => wrapped(`${shortened(where.join('; '))}: ${text}`));
}

function withLabels(marks: CellMarks, slots: readonly Slot[]): [string, CellMark][] {
  return slots.flatMap(({ key, label }) => (marks[key] ? [[label, marks[key]]] : []));
}
