import { InputError } from '#engine';
import { badFile, unsupportedFile } from './bad-file.js';
import { MAX_ANSWER_BYTES, MAX_CELLS, MAX_LINES } from './limits.js';
import { isFilled, type Line } from './line.js';
import { odsSheets } from './ods-sheets.js';
import { hasLostDigits, storedNumberText } from './stored-number.js';
import type { CellValue, StoredSheet } from './stored-sheet.js';
import { statedSizes } from './unzip.js';
import { tooMuchText, type WorkbookRules } from './workbook-rules.js';
import { xlsxSheets } from './xlsx-sheets.js';

const OTHER_PACKAGES: readonly (readonly [part: string, what: string])[] = [
  ['word/', 'a Word document (.docx)'],
  ['ppt/', 'a PowerPoint file (.pptx)'],
  ['encrypted-package', 'an OpenDocument file with a password'],
  ['Index/', 'a Numbers or Pages file'],
  ['xl/workbook.bin', 'a binary workbook (.xlsb)'],
];

export interface Worksheet {
  name: string;
  /** The lines are made on demand, so that an issue in a sheet that is never read does no harm. */
  lines: () => Line[];
}

const ANSWER_RULES = {
  maxLines: MAX_LINES,
  maxCells: MAX_CELLS,
  maxLength: MAX_ANSWER_BYTES,
  numbersAsShown: false,
};

/** The sheets that may hold an answer. This module is slow to load, so import it lazily. */
export function readWorkbook(bytes: Uint8Array, rules: Partial<WorkbookRules> = {}): Worksheet[] {
  return readWorksheets(bytes, { ...ANSWER_RULES, ...rules });
}

/** The visible sheets with content, of an .xlsx or .ods file. */
export function readWorksheets(bytes: Uint8Array, rules: WorkbookRules): Worksheet[] {
  let sheets: StoredSheet[];
  try {
    const names = [...statedSizes(bytes).keys()];
    if (names.includes('xl/workbook.xml')) sheets = xlsxSheets(bytes, rules);
    else if (names.includes('content.xml')) sheets = odsSheets(bytes, rules);
    else throw otherPackage(names);
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The readers throw plain errors of many sorts, and only the file can be their cause.
    throw badFile('damaged-file', 'This workbook is damaged. Save it again, or send it as CSV.');
  }
  return sheets
    .filter(({ data }) => data.some((values) => values.some(hasContent)))
    .map(({ sheet, data }) => ({
      name: sheet,
      lines: () =>
        checkedLength(
          data.map((values, index) => lineOf(values, index + 1, rules)),
          rules,
        ),
    }));
}

function otherPackage(names: string[]): Error {
  const known = OTHER_PACKAGES.find(([part]) => names.some((name) => name.startsWith(part)));
  return unsupportedFile(known?.[1] ?? 'a zip archive');
}

function hasContent(value: CellValue): boolean {
  return typeof value === 'string' ? isFilled(value) : value !== null;
}

/** Limits the total text, as a small file can have many cells that share one long string. */
function checkedLength(lines: Line[], rules: WorkbookRules): Line[] {
  let length = 0;
  for (const { cells } of lines) for (const cell of cells) length += cell.length;
  if (length <= rules.maxLength) return lines;
  throw tooMuchText(rules);
}

function lineOf(values: CellValue[], number: number, rules: WorkbookRules): Line {
  const textCells = new Set(values.filter((value) => typeof value === 'string'));
  return { number, cells: values.map((value) => textOf(value, number, rules)), textCells };
}

/** A time of day alone falls on the day from which spreadsheets count, and keeps its minutes. */
function dateText(date: Date): string {
  const text = new Date(Math.round(date.getTime() / 1000) * 1000).toJSON() as string | null;
  if (!text) return '#VALUE!';
  const isTime = /^(?:1899-12-3|1904-01-01)/.test(text);
  return text.slice(0, isTime ? 16 : 10).replace('T', ' ');
}

function textOf(value: CellValue, row: number, { numbersAsShown }: WorkbookRules): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Date) return dateText(value);
  if (typeof value !== 'number') return '';
  if (!hasLostDigits(value)) return storedNumberText(value);
  if (numbersAsShown) return value.toExponential(5).toUpperCase();
  throw badFile(
    'digits-lost',
    `Line ${row} has a number of more than 15 digits, and a spreadsheet keeps only 15. ` +
      'Format the cell as text, and type it again.',
  );
}
