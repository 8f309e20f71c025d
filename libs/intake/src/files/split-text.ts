import { counted } from '#engine';
import { badFile, tooManyCells } from './bad-file.js';
import { csvParse } from './libraries.js';
import { MAX_CELLS, MAX_LINES } from './limits.js';
import type { Line } from './line.js';
import { withoutTextFormula } from './text-formula.js';

/** The separators to try. Those that are least likely to occur inside a cell come first. */
const SEPARATORS = ['\t', '|', ';', ','];
const RARE_LINE_ENDS = '\r\r\n|\r(?!\n)|[\f\v\u0085\u2028\u2029]';
const BOX_BARS = '│┃║┆┊╎｜';
const NOT_PLAIN = new RegExp(`${RARE_LINE_ENDS}|[${BOX_BARS}]`, 'g');
const DECLARED_SEPARATOR = /^"?sep=([^\n"])"?[,;\t]{0,100}(?=\r?\n|$)/i;
const CODE_FENCE = /^ {0,8}(?:`{3,9}|~{3,9}) ?[a-z]{0,20} {0,8}$/gim;
const PIECE_BYTES = 32 * 1024;
const CR = 13;

export interface TableText {
  /**
   * The text with "\n" or "\r\n" as its line end, so that a usual file is not copied. Code fences
   * and a `sep=` line are left as blank lines, so that the other lines keep their numbers.
   */
  text: string;
  /** The separators that the text may use, likeliest first. */
  separators: string[];
  /** The file names its separator in a `sep=` line. */
  isDeclared: boolean;
}

export function tableText(decoded: string, { maxLines = MAX_LINES } = {}): TableText {
  if (occursMoreThan(decoded, '\n', maxLines) || occursMoreThan(decoded, '\r', 2 * maxLines)) {
    throw tooManyLines(maxLines);
  }
  if (matchesMoreThan(decoded, NOT_PLAIN, MAX_CELLS + maxLines)) throw tooManyCells();
  // One pass does it all, because each makes a copy of the whole text.
  const plain = decoded.replace(NOT_PLAIN, plainMark);
  const text =
    plain.includes('```') || plain.includes('~~~') ? plain.replace(CODE_FENCE, '') : plain;
  if (occursMoreThan(text, '\n', maxLines)) throw tooManyLines(maxLines);
  const [declaration, declared] = DECLARED_SEPARATOR.exec(text) ?? [];
  return declaration && declared
    ? { text: text.slice(declaration.length), separators: [declared], isDeclared: true }
    : { text, separators: SEPARATORS.filter((mark) => text.includes(mark)), isDeclared: false };
}

function plainMark(found: string): string {
  return BOX_BARS.includes(found) ? '|' : '\n';
}

/**
 * Replaces the same marks as `tableText` in the bytes of a UTF-8 file, a piece at a time, so
 * that it has no copy of the whole text to make. The result is the start of the same bytes.
 */
export function madePlainInPlace(bytes: Buffer): Buffer {
  let length = 0;
  for (let start = 0, end: number; start < bytes.length; start = end) {
    end = Math.min(start + PIECE_BYTES, bytes.length);
    // A piece must not end inside a character, or inside a line end such as "\r\r\n".
    while (
      end < bytes.length &&
      (isContinuation(bytes[end]) || (bytes[end - 1] === CR && end - start < 2 * PIECE_BYTES))
    )
      end++;
    length += bytes.write(bytes.toString('utf8', start, end).replace(NOT_PLAIN, plainMark), length);
  }
  return bytes.subarray(0, length);
}

function isContinuation(byte = 0): boolean {
  return byte >> 6 === 0b10;
}

/**
 * Splits the text from `tableText` into untrimmed cells. With "|" it is read as a Markdown table.
 */
export function splitText(
  text: string,
  separator: string,
  { quotes = true, curlyQuotes = false } = {},
): Line[] {
  if (occursMoreThan(text, separator, MAX_CELLS)) throw tooManyCells();
  const isQuoted =
    quotes && hasQuotes(text, curlyQuotes) && (separator !== '|' || /(?:^|\|)["“]/m.test(text));
  return (
    (isQuoted ? splitQuoted(text, separator, curlyQuotes) : undefined) ??
    splitLines(text, (line) => (separator === '|' ? splitAtBars(line) : line.split(separator)))
  );
}

export function hasQuotes(text: string, curlyQuotes: boolean): boolean {
  return [...(curlyQuotes ? '"“”' : '"')].some((mark) => text.includes(mark));
}

export function splitLines(text: string, cellsOf = (line: string): string[] => [line]): Line[] {
  return text.split('\n').map((line, index) => ({
    number: index + 1,
    cells: cellsOf(line.endsWith('\r') ? line.slice(0, -1) : line),
  }));
}

/**
 * Splits CSV with quoted cells. It returns undefined if the quotes do not pair up. The caller then
 * leaves them in their cells, so that an error can point at the cell.
 */
export function splitQuoted(
  text: string,
  delimiter: string,
  curlyQuotes = false,
): Line[] | undefined {
  const { parse, CsvError } = csvParse();
  // Leading spaces are trimmed only if some quote follows one, as a cell may be just a space.
  const ltrim =
    delimiter !== '\t' &&
    [...(curlyQuotes ? '"“' : '"')].some((mark) => text.includes(`${delimiter} ${mark}`));
  const { shortened, restore } = withLongRunsReplaced(text, delimiter, ltrim);
  const plain = shortened.replace(curlyQuotes ? /\r\n|[“”]/g : /\r\n/g, (found) =>
    found === '\r\n' ? '\n' : '"',
  );
  let records: string[][];
  try {
    records = parse(plain, {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      ltrim,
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
 * Replaces long runs of ordinary text with short placeholders, for speed. The CSV parser goes byte
 * by byte, and a large table is mostly long lists without quotes or separators. The placeholders
 * are marked with NUL, which decoded text never contains.
 */
function withLongRunsReplaced(
  text: string,
  delimiter: string,
  isTrimmed: boolean,
): { shortened: string; restore: (cell: string) => string } {
  const plain = `[^"“”\\r\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  const runs: string[] = [];
  // Leading spaces that the parser is to trim must stay where it can see them.
  const leading = isTrimmed ? '( *)(?! )' : '()';
  // With {200,} the engine would keep a stack entry for each character, and overflow.
  const shortened = text.replace(
    new RegExp(`(?<!${plain})${leading}(${plain}{200}${plain}*)`, 'g'),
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

function occursMoreThan(text: string, mark: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (++count > limit) return true;
  }
  return false;
}

function matchesMoreThan(text: string, globalPattern: RegExp, limit: number): boolean {
  if (text.length <= limit) return false;
  const pattern = new RegExp(globalPattern);
  let count = 0;
  while (pattern.test(text)) if (++count > limit) return true;
  return false;
}

function tooManyLines(maxLines: number): Error {
  return badFile('too-many-lines', `The file has more than ${counted(maxLines, 'line')}.`);
}
