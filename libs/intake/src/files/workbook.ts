import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { InputError, times } from '#engine';
import { badFile, unsupportedFile } from './bad-file.js';
import { MAX_ANSWER_BYTES, MAX_CELLS, MAX_LINES } from './limits.js';
import { isFilled, type Line } from './line.js';
import { odsSheets, type StoredSheet } from './ods-sheets.js';
import { paddedStyles, withPaddedNumbers } from './padded-numbers.js';
import { hasLostDigits, storedNumberText } from './stored-number.js';
import { entryNames, unzip } from './unzip.js';
import { tooMuchText, type WorkbookRules } from './workbook-rules.js';
import { checkedWorksheet } from './worksheet-xml.js';

const OTHER_PACKAGES: readonly (readonly [part: string, what: string])[] = [
  ['word/', 'a Word document (.docx)'],
  ['ppt/', 'a PowerPoint file (.pptx)'],
  ['encrypted-package', 'an OpenDocument file with a password'],
  ['Index/', 'a Numbers or Pages file'],
  ['xl/workbook.bin', 'a binary workbook (.xlsb)'],
];
const PIECE_BYTES = 64 * 1024;
const NEEDED_PART = /^xl\/(?!theme|drawings|charts).*\.xml(?:\.rels)?$/;
const HIDDEN_SHEET = /<sheet (?=[^<>]*state="(?:hidden|veryHidden)")[^<>]*>/g;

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
export function readWorkbook(
  bytes: Uint8Array,
  rules: Partial<WorkbookRules> = {},
): Promise<Worksheet[]> {
  return readWorksheets(bytes, { ...ANSWER_RULES, ...rules });
}

/** The visible sheets with content, of an .xlsx or .ods file. */
export async function readWorksheets(
  bytes: Uint8Array,
  rules: WorkbookRules,
): Promise<Worksheet[]> {
  let sheets: StoredSheet[];
  try {
    const names = entryNames(bytes);
    if (names.includes('xl/workbook.xml'))
      sheets = await readExcelFile(streamOf(checkedCopy(bytes, rules)), { trim: false });
    else if (names.includes('content.xml')) sheets = odsSheets(bytes, rules);
    else throw otherPackage(names);
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The libraries throw plain errors of many sorts, and only the file can be their cause.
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

function hasContent(value: unknown): boolean {
  return typeof value === 'string' ? isFilled(value) : value !== null && value !== undefined;
}

/**
 * Repacks the workbook from parts that passed the size limits, so the library sees nothing else.
 */
function checkedCopy(bytes: Uint8Array, rules: WorkbookRules): Uint8Array {
  const budget = { cells: rules.maxCells, rules };
  const files = unzip(
    bytes,
    (part) => NEEDED_PART.test(part),
    rules.maxXlsxBytes ?? rules.maxUnpackedBytes,
  );
  rules.onUnpacked?.();
  const styles = rules.numbersAsShown ? files.get('xl/styles.xml') : undefined;
  const padded = paddedStyles(styles?.toString() ?? '');
  const parts: Record<string, Uint8Array> = {};
  for (const [name, content] of files) {
    const xml = content.toString();
    const checked = xml.includes('sheetData')
      ? withPaddedNumbers(checkedWorksheet(xml, budget), padded)
      : xml;
    const wanted = name === 'xl/workbook.xml' ? xml.replace(HIDDEN_SHEET, '') : checked;
    parts[name] = wanted === xml && isUtf8(content) ? content : Buffer.from(wanted);
  }
  return zipSync(parts, { level: 0 });
}

/** The library copies each piece that it is given several times, so the pieces are small. */
function streamOf(zip: Uint8Array): Readable {
  const pieces = times(Math.ceil(zip.length / PIECE_BYTES), (index) =>
    zip.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
  return Readable.from(pieces, { objectMode: false });
}

/** Limits the total text, as a small file can have many cells that share one long string. */
function checkedLength(lines: Line[], rules: WorkbookRules): Line[] {
  let length = 0;
  for (const { cells } of lines) for (const cell of cells) length += cell.length;
  if (length <= rules.maxLength) return lines;
  throw tooMuchText(rules);
}

function lineOf(values: unknown[], number: number, rules: WorkbookRules): Line {
  const used = values.slice(0, values.findLastIndex((value) => value !== null) + 1);
  const textCells = new Set(used.filter((value) => typeof value === 'string'));
  return { number, cells: used.map((value) => textOf(value, number, rules)), textCells };
}

/** A time of day alone falls on the day from which spreadsheets count, and keeps its minutes. */
function dateText(date: Date): string {
  const text = new Date(Math.round(date.getTime() / 1000) * 1000).toJSON() as string | null;
  if (!text) return '#VALUE!';
  const isTime = /^(?:1899-12-3|1904-01-01)/.test(text);
  return text.slice(0, isTime ? 16 : 10).replace('T', ' ');
}

function textOf(value: unknown, row: number, { numbersAsShown }: WorkbookRules): string {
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
