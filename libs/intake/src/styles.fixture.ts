import { stringify } from 'csv-stringify/sync';
import writeExcelFile from 'write-excel-file/node';
import { isList, type Sheet, type Solution } from '#engine';
import { odsFile } from './files/ods.fixture.js';
import { writeAnswerCsv } from './write-answer-csv.js';

// The ways in which students lay out one answer.

type Written = Solution['answer'];
interface Options {
  header?: 'key' | 'label';
  steps?: boolean;
  start?: boolean;
  spread?: boolean;
}

function table(
  sheet: Sheet,
  answer: Written,
  { header, steps, start, spread }: Options,
): string[][] {
  if (sheet.columns.length === 0) return [];
  const cellsOf = (row) =>
    sheet.columns.flatMap((slot) => {
      const text = row[slot.key] ?? '';
      return spread && isList(slot) ? text.split(text.includes('; ') ? '; ' : ' ') : [text];
    });
  const numbered = (step, cells) => (steps ? [step, ...cells] : cells);
  return [
    ...(header
      ? [
          numbered(
            'Step',
            sheet.columns.map((slot) => slot[header]),
          ),
        ]
      : []),
    ...(start && sheet.start ? [numbered('0', cellsOf(sheet.start))] : []),
    ...answer.rows.map((row, index) => numbered(`${index + 1}`, cellsOf(row))),
  ];
}

const fields = (sheet: Sheet, answer: Written, name: 'key' | 'label' = 'key') =>
  sheet.fields.map((slot) => [slot[name], answer.fields[slot.key] ?? '']);

const delimited = (delimiter: string, options: Options) => (sheet: Sheet, answer: Written) =>
  stringify([...table(sheet, answer, options), ...fields(sheet, answer, options.header)], {
    delimiter,
  });

const text =
  (line: (cells: string[]) => string, options: Options) => (sheet: Sheet, answer: Written) =>
    [
      ...table(sheet, answer, options).map(line),
      '',
      ...fields(sheet, answer, 'label').map((field) => field.join(': ')),
    ].join('\n');

const markdownLine = (cells) =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

const labelled = (between: string) => (sheet: Sheet, answer: Written) =>
  [
    ...answer.rows.map((row) =>
      sheet.columns
        .filter(({ key }) => key in row)
        .map(({ key, label }) => `${label} = ${row[key]}`)
        .join(between),
    ),
    ...fields(sheet, answer, 'label').map((field) => field.join(' = ')),
  ].join('\n');

export const workbook = (rows): Promise<Buffer> => writeExcelFile(rows).toBuffer();

const worksheet =
  (options: Options, save: (rows) => unknown = workbook) =>
  (sheet: Sheet, answer: Written) => {
    const stored = (cell) =>
      /^(?:0|[1-9]\d{0,9})(?:\.\d{1,5})?$/.test(cell) ? Number(cell) : cell || null;
    const hasCodes = [...sheet.columns, ...sheet.fields].some(({ type }) => type === 'code');
    const rows = [
      ['Homework 4'],
      [],
      ...table(sheet, answer, options),
      [],
      ...fields(sheet, answer),
    ];
    return save(hasCodes ? rows : rows.map((cells) => cells.map(stored)));
  };

export const STYLES = {
  JSON: (_: Sheet, answer: Written) => JSON.stringify(answer),
  'our own CSV': writeAnswerCsv,
  'CSV with labels, steps and start': delimited(',', { header: 'label', steps: true, start: true }),
  'CSV with no header': delimited(',', {}),
  'CSV with spread lists': delimited(',', { spread: true }),
  'CSV with steps and spread lists': delimited(',', { spread: true, steps: true }),
  'semicolons with a header and spread lists': delimited(';', {
    header: 'key',
    spread: true,
    start: true,
  }),
  TSV: delimited('\t', { header: 'key' }),
  Markdown: text(markdownLine, { header: 'label', start: true }),
  'aligned text': text((cells) => cells.join('   '), { header: 'label', steps: true }),
  'text with single spaces': text((cells) => cells.join(' '), {}),
  'labelled lines': labelled('  '),
  'a line for each cell': labelled('\n'),
  xlsx: worksheet({ header: 'label' }),
  ods: worksheet({ header: 'label', spread: true }, odsFile),
  'xlsx with spread lists': worksheet({ spread: true }),
};
