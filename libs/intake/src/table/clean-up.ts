import { withoutMarkup } from '#engine';
import { isFilled, type Line } from '../files/line.js';
import { hasInventedRows, isHeader, isWorkingHeading } from './headings.js';
import { isHorizontalRule } from './ignored-lines.js';
import type { SheetVocabulary } from './vocabulary.js';

/** A longer cell is a list of numbers, which is cleaned as it is read and is not copied here. */
const MAX_CLEANED_LENGTH = 2000;
const MAX_SIDEWAYS_LENGTH = 4000;
const LABEL_THEN_VALUES =
  /^[\s*-]*(\p{L}[\p{L} ]{0,40}?)(?:\[\])?(?: ?[=:] ?| +(?=[[{(\d])|\s{2,})[[{(]?([^=:[\]{}()]+)[\]})]?;?\s*$/u;
const TUPLE = /(?:\p{L}\d{0,2} ?[=:]? ?)?[([{]([\d./]+ ?, ?[\d./]+)[)\]}]/gu;

/**
 * Brings a file's lines to their plain form before anything is read from them: without markup, and
 * with a line for each row.
 */
export function cleanLines(
  typed: Line[],
  separator: string | undefined,
  vocabulary: SheetVocabulary,
): Line[] {
  const lines = vocabulary.hasMarkupNames ? typed : typed.map(withPlainCells);
  const { columns } = vocabulary.form;
  if (lines.length > 200 || columns.length < 2 || columns.some(({ type }) => type === 'numbers'))
    return lines;
  const upright = turnedUpright(lines, separator, vocabulary);
  return hasInventedRows(vocabulary)
    ? upright.flatMap((line) => splitTuples(withUnitAsLabel(line), separator))
    : upright;
}

function withPlainCells(line: Line): Line {
  const clean = (cell: string): string =>
    cell.length > MAX_CLEANED_LENGTH ? cell : withoutMarkup(cell);
  if (line.cells.every((cell) => clean(cell) === cell)) return line;
  const textCells = line.textCells && new Set([...line.textCells].map(clean));
  return { ...line, cells: line.cells.map(clean), textCells };
}

function shortText({ cells }: Line, separator = ''): string {
  const length = cells.reduce((sum, cell) => sum + cell.length + 1, 0);
  return length > MAX_SIDEWAYS_LENGTH ? '' : cells.join(separator);
}

/** A table may run sideways, with a line for each column: "weights [1, 3]" above "values [2, 4]". */
function turnedUpright(
  lines: Line[],
  separator: string | undefined,
  vocabulary: SheetVocabulary,
): Line[] {
  const run: { index: number; cells: string[] }[] = [];
  for (const [index, line] of lines.entries()) {
    const text = shortText(line, separator);
    if (isHorizontalRule(text)) continue;
    const [, label, values = ''] = (text.length < 400 && LABEL_THEN_VALUES.exec(text)) || [];
    const cells =
      label && separator !== '|' && separator !== '\t'
        ? [label, ...values.trim().split(/[\s,;]+/)]
        : line.cells.slice(0, text === '' ? 0 : line.cells.findLastIndex(isFilled) + 1);
    const [heading = '', ...rest] = cells;
    const fits =
      rest.length > 1 &&
      (vocabulary.meaningOf(heading)?.column ?? isWorkingHeading(heading)) &&
      !vocabulary.isName(heading.trim()) &&
      (!isHeader(cells, vocabulary) || rest.every((cell) => vocabulary.isYesOrNo(cell.trim()))) &&
      !rest.some(
        (cell) =>
          cell.trim().length > 1 &&
          vocabulary.meaningOf(cell) &&
          !vocabulary.isYesOrNo(cell.trim()),
      );
    if (fits && cells.length === (run[0]?.cells ?? cells).length) run.push({ index, cells });
    else if (run.length > 1) break;
    else run.length = 0;
  }
  const headings = run.map(({ cells }) => cells[0] ?? '');
  const [first, last] = [run[0], run.at(-1)];
  if (
    !first ||
    !last ||
    new Set(headings).size < Math.max(run.length, 2) ||
    !isHeader(headings, vocabulary)
  )
    return lines;
  const source = lines.slice(first.index, last.index + 1);
  const textCells =
    source[0]?.textCells && new Set(source.flatMap((line) => [...(line.textCells ?? [])]));
  const turned = first.cells.map((_cell, place) => {
    const cells = run.map((line) => line.cells[place] ?? '');
    return {
      number: source[0]?.number ?? 1,
      cells: separator ? cells : [cells.join('  ')],
      textCells,
    };
  });
  return lines.toSpliced(first.index, source.length, ...turned);
}

/** In "$60, 10 kg" only the unit says that the weight comes second. */
function withUnitAsLabel(line: Line): Line {
  const [first = '', second = ''] = line.cells;
  if (
    line.cells.length > 2 ||
    line.cells.some((cell) => cell.length > 100) ||
    !/\d(?:, ?| )[\d.]+ ?(?:kg|lbs?)\W*$/.test(`${first},${second}`.slice(0, 100))
  )
    return line;
  const cells = line.cells.map((cell) =>
    cell.replace(/(?<![\d.])[\d.]+ ?(?:kg|lbs?)\b/, 'weight $&'),
  );
  return { ...line, cells };
}

/** Made-up rows may stand along one line, as in a program: "items = [(1, 4), (3, 5)]". */
function splitTuples(line: Line, separator: string | undefined): Line[] {
  const text = shortText(line, separator);
  const tuples = [...text.matchAll(TUPLE)];
  const rest = text
    .replace(TUPLE, '')
    .replace(/^\s*(?:activities|intervals|items|jobs) ?[=:]/i, '');
  if (tuples.length < 2 || !/^(?:[\s,;.[\]{}]|and)*$/.test(rest)) return [line];
  return tuples.map(([, pair = '']) => ({
    ...line,
    cells: separator ? pair.split(',') : [pair.replace(',', '  ')],
  }));
}
