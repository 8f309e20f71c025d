import { type Reference, type Sheet, type TextCells, times } from '#engine';
import { withBoxes } from './boxes.js';
import { printFigure } from './figure.js';
import { paragraphs, table, wrapped } from './text.js';

/** How many blank rows to print when the student must work out the number of rows. */
const DEFAULT_BLANK_ROWS = 3;

export function printSheet(sheet: Sheet): string {
  const { title, prompt, conventions, example, figures, given, fields } = sheet;
  const shown = new Map(given.map(({ row, cells }) => [row, cells]));
  const rows = times(
    sheet.rows ?? sheet.blankRows ?? DEFAULT_BLANK_ROWS,
    (index) => shown.get(index + 1) ?? {},
  );
  const exampleCells = (sheet.columns.length > 0 ? sheet.columns : fields).flatMap(
    ({ key, label }) => (key in example.row ? `${label}: ${example.row[key]}` : []),
  );
  return paragraphs(
    title,
    prompt.split('\n').map((line) => {
      const number = /^\d+\. /.exec(line)?.[0] ?? '';
      return wrapped(line.slice(number.length), number);
    }),
    conventions.map((convention) => wrapped(convention, '- ')),
    ...figures.map(printFigure),
    example.given && [
      wrapped(`Example. ${example.given}`),
      wrapped(exampleCells.join(' │ '), '  '),
    ],
    [stepTable(sheet, rows), ...(sheet.rows === null ? ['Add rows as you need them.'] : [])],
    fields.map(
      ({ label, headings }) => `${label}${headings ? ` (${headings.join(', ')})` : ''}: ______`,
    ),
  );
}

export function printSolution(sheet: Sheet, { solution, checks }: Reference): string {
  const { optimum, answer, steps, notes, figures } = solution;
  const numberWidth = String(steps.length).length;
  return paragraphs(
    optimum === undefined ? sheet.title : `${sheet.title}: the optimum is ${optimum}`,
    pickedLines(sheet, answer.rows) ?? stepTable(sheet, answer.rows),
    sheet.fields.flatMap(({ key, label }) =>
      key in answer.fields ? `${label}: ${answer.fields[key]}` : [],
    ),
    steps.map((why, index) => wrapped(why, `${String(index + 1).padStart(numberWidth)}. `)),
    ...notes.map((note) => wrapped(note)),
    ...figures.map(printFigure),
    checks.map(({ claim }) => wrapped(claim, '✓ ')),
  );
}

/** Where the rows name lines of text, a reader needs the text and not only the letters. */
function pickedLines({ columns, figures }: Sheet, rows: readonly TextCells[]): string | undefined {
  const { key = '', linesIn = -1 } = columns[0] ?? {};
  const figure = figures[linesIn];
  if (figure?.type !== 'table') return undefined;
  const picked = rows.flatMap((row) => figure.rows.filter(([letter]) => letter === row[key]));
  return printFigure({ ...figure, title: 'The lines, in a right order', rows: picked });
}

function stepTable({ columns, start, startMatrix }: Sheet, rows: readonly TextCells[]): string {
  if (columns.length === 0) return '';
  const cellsOf = (row: TextCells): { text: string }[] =>
    columns.map(({ key }) => ({ text: row[key] ?? '' }));
  return table(
    ['Row', ...columns.map((column) => column.label)],
    withBoxes(columns, [
      ...(startMatrix ?? (start ? [start] : [])).map((row) => ({
        before: '',
        cells: cellsOf(row),
      })),
      ...rows.map((row, index) => ({ before: String(index + 1), cells: cellsOf(row) })),
    ]),
  );
}
