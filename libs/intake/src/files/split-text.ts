import { counted } from '#engine';
import { badFile, tooManyCells } from './bad-file.js';
import { csvParse } from './libraries.js';
import { MAX_CELLS, MAX_LINES } from './limits.js';
import type { Line } from './line.js';
import { withoutTextFormula } from './text-formula.js';

/** Least likely to be part of a cell first. */
const SEPARATORS = ['\t', '|', ';', ','];
const OTHER_LINE_ENDS = /\r{1,2}\n|[\r\f\v\u0085\u2028\u2029]/g;
const BOX_BARS = /[│┃║┆┊╎｜]/g;
const DECLARED_SEPARATOR = /^"?sep=([^\n"])"?[,;\t]{0,100}(?=\n|$)/i;
const CODE_FENCE = /^ {0,8}(?:`{3,9}|~{3,9}) ?[a-z]{0,20} {0,8}$/gim;

export interface TableText {
  /** With "\n" for line ends. Lines that hold no content are blank, so the others keep their place. */
  text: string;
  /** Those that it may be split at, likeliest first. */
  separators: string[];
  /** The file names its separator in a `sep=` line. */
  isDeclared: boolean;
}

export function tableText(decoded: string, maxLines = MAX_LINES): TableText {
  if (occursOver(decoded, '\n', maxLines) || occursOver(decoded, '\r', 2 * maxLines)) {
    throw tooManyLines(maxLines);
  }
  const plain = decoded.replace(OTHER_LINE_ENDS, '\n').replace(BOX_BARS, '|');
  const text =
    plain.includes('```') || plain.includes('~~~') ? plain.replace(CODE_FENCE, '') : plain;
  if (occursOver(text, '\n', maxLines)) throw tooManyLines(maxLines);
  const [declaration, declared] = DECLARED_SEPARATOR.exec(text) ?? [];
  return declaration && declared
    ? { text: text.slice(declaration.length), separators: [declared], isDeclared: true }
    : { text, separators: SEPARATORS.filter((mark) => text.includes(mark)), isDeclared: false };
}

/** Splits `tableText` into cells, which keep their spaces. Bars make it a Markdown table. */
export function splitText(text: string, separator: string, { quotes = true } = {}): Line[] {
  if (occursOver(text, separator, MAX_CELLS)) throw tooManyCells();
  const isQuoted = quotes && text.includes('"') && (separator !== '|' || /^"|\|"/m.test(text));
  return (
    (isQuoted ? splitQuoted(text, separator) : undefined) ??
    splitLines(text, (line) => (separator === '|' ? splitAtBars(line) : line.split(separator)))
  );
}

export function splitLines(text: string, cellsOf = (line: string): string[] => [line]): Line[] {
  return text.split('\n').map((line, index) => ({ number: index + 1, cells: cellsOf(line) }));
}

/** Undefined if the quotes do not pair up. They then stay in their cell, which can be named. */
export function splitQuoted(text: string, delimiter: string): Line[] | undefined {
  const { parse, CsvError } = csvParse();
  const { shortened, restore } = withLongRunsAside(text, delimiter);
  let records: string[][];
  try {
    records = parse(shortened, {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      // Only where a quote needs it, as a space can be a cell's whole content.
      ltrim: delimiter !== '\t' && text.includes(`${delimiter} "`),
    });
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
  let number = 1;
  return records.map((cells) => {
    const line = {
      number: number++,
      cells: cells.map((cell) => withoutTextFormula(restore(cell))),
    };
    for (const cell of cells) if (cell.includes('\n')) number += cell.split('\n').length - 1;
    return line;
  });
}

/**
 * The parser goes byte by byte, and a large table is mostly long lists with nothing for it to decide.
 * NUL can stand in for them, since decoded text has none.
 */
function withLongRunsAside(
  text: string,
  delimiter: string,
): { shortened: string; restore: (cell: string) => string } {
  const plain = `[^"\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  const runs: string[] = [];
  const shortened = text.replace(
    new RegExp(`(?<!${plain})( ?)(?! )(${plain}{200,})`, 'g'),
    (_match, space: string, run: string) => `${space}\0${runs.push(run) - 1}\0`,
  );
  const restore = (cell: string): string =>
    cell
      .split('\0')
      .reduce((whole, part, index) => whole + (index % 2 ? runs[Number(part)] : part));
  return { shortened, restore };
}

function splitAtBars(line: string): string[] {
  const cells = line.split(/(?<!\\)\|/).map((cell) => cell.replace(/\\([|*_#`$\\])/g, '$1'));
  if (cells.length > 1 && cells[0]?.trim() === '') cells.shift();
  if (cells.length > 1 && cells.at(-1)?.trim() === '') cells.pop();
  // Padding must not look like a cell that holds a space.
  return cells.map((cell) => (cell.trim() === '' ? '' : cell));
}

function occursOver(text: string, mark: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (++count > limit) return true;
  }
  return false;
}

function tooManyLines(maxLines: number): Error {
  return badFile('too-many-lines', `The file has more than ${counted(maxLines, 'line')}.`);
}
