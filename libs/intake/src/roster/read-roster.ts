import { listed, quote } from '#engine';
import { badFile } from '../files/bad-file.js';
import { inMegabytes, MAX_CELLS } from '../files/limits.js';
import type { Line } from '../files/line.js';
import { isZip } from '../files/signatures.js';
import { wordKey } from './cells.js';
import { decodeRoster } from './code-page.js';
import { layoutOf } from './columns.js';
import { checkedWidth, type Grid, gridOfText, gridOfWorksheet, tooManyPeople } from './grid.js';
import { hasEmail, knownHeader, type Outline, outlineOf, unknownHeader } from './header.js';
import { type ColumnMap, knownColumns, identifiesPeople } from './headings.js';
import { MAX_ROSTER_BYTES, MAX_ROSTER_LINES, MAX_ROSTER_PEOPLE, SAMPLE_LINES } from './limits.js';
import { isMoodleParticipants, PARTICIPANTS_WARNING } from './moodle-participants.js';
import { readRow, skippedRow } from './read-row.js';
import {
  ROSTER_FIELDS,
  type RosterColumn,
  type RosterFile,
  type RosterNote,
  type RosterOptions,
} from './roster-file.js';

const SAMPLES = 3;
const WORKBOOK_RULES = {
  maxLines: MAX_ROSTER_LINES,
  maxCells: MAX_CELLS,
  maxLength: 2 * MAX_ROSTER_BYTES,
  numbersAsShown: true,
};

/**
 * Reads a list of people, whatever its format. If the whole file is unusable, it throws an
 * `InputError`. An issue in one line is reported on that line's row instead.
 */
export async function readRoster(
  bytes: Uint8Array,
  options: RosterOptions = {},
): Promise<RosterFile> {
  const { grid, warnings } = await openListOfPeople(bytes, options);
  const width = checkedWidth(grid.lines);
  const outline = grid.isAddressList
    ? outlineOfList(grid.lines)
    : outlineOf(grid.lines, headerOf(grid.lines, options));
  const layout = layoutOf(
    outline,
    width,
    grid.isAddressList ? { name: '1', email: '2', ...options.columns } : options.columns,
  );
  const { header, titles, body } = outline;
  const needsMapping = !identifiesPeople(layout.columns);
  const context = { ...layout, header, canShift: grid.canShift ?? false };
  const rows = needsMapping ? [] : body.map((line) => readRow(line, context));
  if (rows.filter(({ skipped }) => !skipped).length > MAX_ROSTER_PEOPLE) throw tooManyPeople();

  const people = body.filter((_, index) => !rows[index]?.skipped).slice(0, SAMPLE_LINES);
  const hidesRoles = isMoodleParticipants(header?.cells ?? [], layout.columns);
  return {
    headerLine: header?.number ?? null,
    columns: Array.from({ length: width }, (_, index) =>
      describeColumn(index, header, people, layout.columns),
    ),
    needsMapping,
    hidesRoles,
    rows: [
      ...titles.map((line) => skippedRow(line, 'title', 'This line was taken for a title.')),
      ...rows,
    ].sort((a, b) => a.line - b.line),
    warnings: [
      ...warnings,
      ...headerWarnings(header, options),
      ...layout.warnings,
      ...groupedNumberWarnings(rows),
      ...(hidesRoles ? [PARTICIPANTS_WARNING] : []),
    ],
  };
}

/** A spreadsheet shows the number 100234 as 100,234, and saves it so in a CSV file. */
function groupedNumberWarnings(rows: RosterFile['rows']): RosterNote[] {
  const row = rows.find(({ person }) =>
    /^[1-9]\d{0,2}(?:[,.'\s]\d{3})+$/.test(person.studentNumber),
  );
  if (!row) return [];
  const message =
    `The student number ${quote(row.person.studentNumber)} on line ${row.line} looks as if a ` +
    'spreadsheet grouped its digits. It is kept as written. If that is wrong, format the column as text and save the file again.';
  return [{ code: 'grouped-digits', field: 'studentNumber', message }];
}

interface Opened {
  grid: Grid;
  warnings: RosterNote[];
}

/** Turns a file with a line for each person into cells. */
export async function openListOfPeople(bytes: Uint8Array, options: RosterOptions): Promise<Opened> {
  if (bytes.length > MAX_ROSTER_BYTES) {
    throw badFile('too-large', `A roster has at most ${inMegabytes(MAX_ROSTER_BYTES)}.`);
  }
  const opened = isZip(bytes) ? await openWorkbook(bytes, options) : openText(bytes, options);
  if (opened.grid.lines.length === 0) throw badFile('empty', 'The file is empty.');
  if (opened.grid.lines.length > MAX_ROSTER_PEOPLE + SAMPLE_LINES) throw tooManyPeople();
  return opened;
}

function openText(bytes: Uint8Array, { encoding }: RosterOptions): Opened {
  const { text, warnings } = decodeRoster(bytes, encoding);
  if (/^\s*(?:\[\s*)?\{\s*"/.test(text)) {
    throw badFile(
      'unsupported-file',
      'This is JSON. Send the file itself as the body: .xlsx, .ods, CSV or plain text.',
    );
  }
  return { grid: gridOfText(text), warnings };
}

async function openWorkbook(bytes: Uint8Array, { sheet }: RosterOptions): Promise<Opened> {
  const { readWorksheets } = await import('../files/workbook.js');
  const sheets = readWorksheets(bytes, WORKBOOK_RULES);
  const names = listed(sheets.map(({ name }) => quote(name)));
  let chosen: { name: string; grid: Grid } | undefined;
  for (const { name, lines } of sheets) {
    if (sheet !== undefined && name !== sheet) continue;
    const grid = gridOfWorksheet(lines());
    const hasPeople = knownHeader(grid.lines) !== undefined || grid.lines.some(hasEmail);
    if (hasPeople || !chosen) chosen = { name, grid };
    if (hasPeople) break;
  }
  if (sheets.length === 0) throw badFile('empty', 'The file is empty.');
  if (!chosen) throw badFile('no-such-sheet', `The workbook has no such sheet, only ${names}.`);
  const message = `Of the sheets ${names}, only ${quote(chosen.name)} was read.`;
  return {
    grid: chosen.grid,
    warnings: sheets.length > 1 && sheet === undefined ? [{ code: 'other-sheets', message }] : [],
  };
}

function headerOf(lines: Line[], { headerLine, columns = {} }: RosterOptions): Line | undefined {
  if (headerLine === 0) return undefined;
  if (headerLine !== undefined) {
    const header = lines.find(({ number }) => number === headerLine);
    if (header) return header;
    throw badFile(
      'no-such-line',
      `Line ${headerLine} is blank or missing, so it is not the header.`,
    );
  }
  const named = Object.values(columns)
    .filter((choice) => !/^\d+$/.test(choice))
    .map(wordKey);
  const hasNamed = ({ cells }: Line): boolean =>
    named.length > 0 && named.every((key) => cells.map(wordKey).includes(key));
  return (
    lines.slice(0, SAMPLE_LINES).find(hasNamed) ?? knownHeader(lines)?.line ?? unknownHeader(lines)
  );
}

/**
 * Sorts the lines of an address list. Those above the first address, even a mistyped one, are
 * titles or the header.
 */
function outlineOfList(lines: Line[]): Outline {
  const heading = lines.findIndex(
    ({ cells }, index) => index < SAMPLE_LINES && identifiesPeople(knownColumns(cells)),
  );
  const address = lines.findIndex(({ cells }) => /@|^\S+\.\S+$/.test(cells[1] ?? ''));
  const header = heading < address ? lines[heading] : undefined;
  return header
    ? outlineOf(lines, header)
    : { titles: lines.slice(0, address), body: lines.slice(address) };
}

function headerWarnings(header: Line | undefined, { headerLine }: RosterOptions): RosterNote[] {
  if (!header || headerLine !== undefined || identifiesPeople(knownColumns(header.cells)))
    return [];
  const message = `Line ${header.number}, which starts with ${quote(header.cells.find(Boolean) ?? '')}, was taken for the header.`;
  return [{ code: 'header-guessed', message }];
}

function describeColumn(
  index: number,
  header: Line | undefined,
  people: Line[],
  columns: ColumnMap,
): RosterColumn {
  return {
    number: index + 1,
    heading: header?.cells[index] ?? '',
    field: ROSTER_FIELDS.find((field) => columns[field] === index) ?? null,
    samples: people
      .map(({ cells }) => cells[index] ?? '')
      .filter(Boolean)
      .slice(0, SAMPLES),
  };
}
