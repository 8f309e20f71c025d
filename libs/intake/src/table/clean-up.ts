import { type FormSlot, withoutMarkup } from '#engine';
import type { Line } from '../files/line.js';
import { isHeader, isWorkingHeading } from './headings.js';
import { isHorizontalRule } from './notes.js';
import { GAP, type Grid, shortText, withoutBlankEnd } from './table.js';
import type { Vocabulary } from './vocabulary.js';

const LABEL_THEN_VALUES =
  /^[\s*-]*(\p{L}[\p{L} ]{0,40}?)(?:\[\])?(?: ?[=:] ?| +(?=[[{(\d])|\s{2,})[[{(]?([^=:[\]{}()]+)[\]})]?;?$/u;
const TUPLE = /(?:\p{L}\d{0,2} ?[=:]? ?)?[([{]([\d./]+ ?, ?[\d./]+)[)\]}]/gu;
const AROUND_TUPLES = /^(?:(?:activities|intervals|items|jobs) ?[=:])?(?:[\s,;.[\]{}]|and)*$/i;
const REMARK = /(?<=[\d)\]}]) +# ?\p{L}.*/su;
const WEIGHT_SECOND = /\d(?:, ?| )[\d.]+ ?(?:kg|lbs?)\W*$/;

/** Brings a file's lines to their plain form: without markup, and with a line for each row. */
export function cleanLines({ lines: typed, separator }: Grid, vocabulary: Vocabulary): Line[] {
  const hasMarkupNames = [...vocabulary.symbols].some((name) => /[$`*_\\<&]/.test(name));
  const plain = hasMarkupNames ? typed : typed.map(withPlainCells);
  const lines = vocabulary.symbols.has('#') ? plain : plain.map(withoutRemark);
  const { columns, fields } = vocabulary.form;
  if (columns.some(({ type }) => type === 'numbers') || lines.length > 200) return lines;
  if (columns.length < 2) return lines.map((line) => withFieldLabels(line, fields));
  const upright = turnedUpright({ lines, separator }, vocabulary);
  return vocabulary.hasInventedRows ? upright.flatMap((line) => rowsIn(line, separator)) : upright;
}

/** An array may hold the letter I, but no row of letters has a number, so "i, 3" is the field i. */
function withFieldLabels(line: Line, fields: readonly FormSlot[]): Line {
  if (!/^\W*(?:\p{L}\W+\d+\W*){1,2}$/u.test(shortText(line.cells, ' ', 40))) return line;
  const labelled = (key: string): string => fields.find((one) => one.key === key)?.label ?? key;
  return { ...line, cells: line.cells.map((cell) => cell.replace(/\p{L}/gu, labelled)) };
}

function withPlainCells(line: Line): Line {
  // A long cell is a list of numbers, which is cleaned as it is read and is not copied here.
  const clean = (cell: string): string => (cell.length > 2000 ? cell : withoutMarkup(cell));
  const text = line.cells.length > 100 && line.cells.join('');
  if (text ? withoutMarkup(text) === text : line.cells.every((cell) => clean(cell) === cell))
    return line;
  const textCells = line.textCells && new Set([...line.textCells].map(clean));
  return { ...line, cells: line.cells.map(clean), textCells };
}

/** Removes a remark after the values, as in "7 3 2, 2 # took both ones". */
function withoutRemark(line: Line): Line {
  if (!line.cells.some((cell) => cell.includes('#'))) return line;
  return { ...line, cells: line.cells.map((cell) => cell.replace(REMARK, '')) };
}

/** A table may run sideways, with a line for each column: "weights [1, 3]" above "values [2, 4]". */
function turnedUpright({ lines, separator }: Grid, vocabulary: Vocabulary): Line[] {
  const isHeading = (cell: string): boolean =>
    cell.trim().length > 1 && !!vocabulary.meaningOf(cell) && !vocabulary.isYesOrNo(cell.trim());
  const run: (Line & { index: number })[] = [];
  for (const [index, line] of lines.entries()) {
    const text = shortText(line.cells, separator, 4000);
    if (isHorizontalRule(text)) continue;
    const isListed = text.length < 400 && separator !== '|' && separator !== '\t';
    const [, label, list = ''] = (isListed && LABEL_THEN_VALUES.exec(text)) || [];
    const own = separator ? withoutBlankEnd(line.cells) : text.split(GAP);
    const cells = label ? [label, ...list.trim().split(/[\s,;]+/)] : own;
    const [heading = '', ...rest] = text === '' ? [] : cells;
    const isColumn =
      rest.length > 1 &&
      (vocabulary.meaningOf(heading)?.column ??
        (heading.length > 1 && isWorkingHeading(heading))) &&
      !vocabulary.isName(heading.trim()) &&
      (!isHeader(cells, vocabulary) || rest.every((cell) => vocabulary.isValueWord(cell))) &&
      !rest.some(isHeading);
    if (isColumn && cells.length === (run[0]?.cells ?? cells).length)
      run.push({ ...line, cells, index });
    // Rows may be named w, v and s. Then one more line is like them, and its letter is no heading.
    else if (run.length > 1 && heading.length === 1 && cells.length === run[0]?.cells.length)
      return lines;
    else if (run.length > 1) break;
    else run.length = 0;
  }
  const [first, last] = [run[0], run.at(-1)];
  const across = (place: number): string[] => run.map(({ cells }) => cells[place] ?? '');
  const areDistinct = run.length > 1 && new Set(across(0)).size === run.length;
  if (!first || !last || !areDistinct || !isHeader(across(0), vocabulary)) return lines;
  const textCells = first.textCells && new Set(run.flatMap((line) => [...(line.textCells ?? [])]));
  const turned = first.cells.map((_cell, place) => {
    const cells = separator ? across(place) : [across(place).join('  ')];
    return { number: first.number, cells, textCells };
  });
  return lines.toSpliced(first.index, last.index + 1 - first.index, ...turned);
}

/** Made-up rows may stand along one line, as in a program: "items = [(1, 4), (3, 5)]". */
function rowsIn(line: Line, separator: string | undefined): Line[] {
  const text = shortText(line.cells, separator, 4000);
  const pairs = [...text.matchAll(TUPLE)].map(([, pair = '']) => pair.split(','));
  if (pairs.length > 1 && AROUND_TUPLES.test(text.replace(TUPLE, '')))
    return pairs.map((pair) => ({ ...line, cells: separator ? pair : [pair.join('  ')] }));
  // In "$60, 10 kg" only the unit says that the weight comes second.
  if (line.cells.length > 2 || !WEIGHT_SECOND.test(shortText(line.cells, ',', 100))) return [line];
  const weight = /(?<![\d.])[\d.]+ ?(?:kg|lbs?)\b/;
  return [{ ...line, cells: line.cells.map((cell) => cell.replace(weight, 'weight $&')) }];
}
