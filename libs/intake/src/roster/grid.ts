import { counted } from '#engine';
import { badFile, tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import type { Line } from '../files/line.js';
import { splitLines, splitQuoted, splitText, tableText } from '../files/split-text.js';
import { addressLines, isAddressLine } from './address-list.js';
import { cleanCell, mostly } from './cells.js';
import { countFilled, hasEmail, knownHeader } from './header.js';
import { MAX_ROSTER_COLUMNS, MAX_ROSTER_LINES, MAX_ROSTER_PEOPLE, SAMPLE_LINES } from './limits.js';

const SAMPLE_LENGTH = 64 * 1024;
/**
 * A separator that keeps each line whole. Decoded text never holds this character, so splitting at
 * it only removes quotes.
 */
const NO_SEPARATOR = '\x1f';
/** The separator for columns that are lined up with two spaces or more. */
const GAPS = '  ';
/** Matches a cell that is blank, or part of the rule under a Markdown header. */
const NO_CONTENT = /^(?::?[-=]{2,}:?)?$/;
const LAST_COMMA_FIRST = /^"?[^,@\d]+, [^,@]+$/;

export interface Grid {
  /** The lines that are not blank, with `cleanCell` applied to their cells. */
  lines: Line[];
  /**
   * Whether an unquoted separator inside a cell would shift the cells after it, as it does in CSV.
   */
  canShift?: boolean;
  /** The columns are lined up with spaces, so a blank cell moves those after it to the left. */
  dropsBlanks?: boolean;
  /** Each line is an entry of a mail program's list: a name, then an email. */
  isAddressList?: boolean;
}

export function gridOfText(decoded: string): Grid {
  const table = tableText(decoded, { maxLines: MAX_ROSTER_LINES });
  const { separators, isDeclared } = table;
  const text = table.text.replaceAll('\r\n', '\n');
  const start = text
    .trimStart()
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .filter((line) => /[^\s,;]/.test(line))
    .slice(0, SAMPLE_LINES);
  const candidates = isDeclared ? separators : [...separators, NO_SEPARATOR, GAPS];
  const [best] = candidates
    .map((separator) => ({ separator, sample: cleanLines(split(start.join('\n'), separator)) }))
    .map((candidate) => ({ ...candidate, score: separatorScore(candidate.sample) }))
    .sort((a, b) => b.score - a.score);
  let separator = best?.separator ?? NO_SEPARATOR;

  const header = knownHeader(best?.sample ?? []);
  if (!isDeclared && (!header || countFilled(header.line) === 1)) {
    const withAddress = start.filter((line) => line.includes('@'));
    if (mostly(withAddress, isAddressLine) && !(separator === GAPS || separator === '|'))
      return addressGrid(text);
    if (
      separator === ',' &&
      mostly(start, (line) => LAST_COMMA_FIRST.test(line) && !/, \d+$/.test(line))
    )
      separator = NO_SEPARATOR;
  }
  return {
    lines: cleanLines(split(text, separator)),
    canShift: separator !== NO_SEPARATOR,
    dropsBlanks: separator === GAPS,
  };
}

export function gridOfWorksheet(lines: Line[]): Grid {
  if (lines.some(({ cells }) => cells.slice(1).some(Boolean))) return { lines: cleanLines(lines) };
  // One column may be CSV or a list of addresses that was pasted in.
  return gridOfText(lines.map(({ cells }) => (cells[0] ?? '').replace(/[\r\n]/g, ' ')).join('\n'));
}

function addressGrid(text: string): Grid {
  let entries = 0;
  if ((text.match(/[@;]/g)?.length ?? 0) > 4 * MAX_ROSTER_PEOPLE) throw tooManyPeople();
  const lines = text.split('\n').flatMap((line, index) => {
    const found = addressLines(index + 1, line);
    if ((entries += found.length) > MAX_ROSTER_LINES) throw tooManyPeople();
    return found;
  });
  return { lines, isAddressList: true };
}

export function tooManyPeople(): Error {
  return badFile(
    'too-many-people',
    `A roster has at most ${counted(MAX_ROSTER_PEOPLE, 'person', 'people')}.`,
  );
}

function split(text: string, separator: string): Line[] {
  if (separator === GAPS) return splitText(text.replace(/^ +/gm, '').replace(/ {2,}/g, '\t'), '\t');
  const plain = splitText(text, separator, { quotes: separator === '|' });
  if (separator === '|' || !text.includes('"')) return plain;
  // One quote that is never closed must not spoil the quotes of the other lines.
  return (
    splitQuoted(text, separator) ??
    splitLines(
      text,
      (line) =>
        (line.includes('"') ? splitQuoted(line, separator)?.[0]?.cells : undefined) ??
        line.split(separator),
    )
  );
}

/**
 * Scores how well a separator splits the sample. Known headings count most, then emails in cells of
 * their own, then lines of equal width.
 */
function separatorScore(sample: Line[]): number {
  const header = knownHeader(sample);
  const share = (test: (line: Line) => boolean): number =>
    sample.filter(test).length / (sample.length || 1);
  const width = (header?.line ?? sample[sample.length >> 1])?.cells.length ?? 0;
  const evenness = share(({ cells }) => cells.length === width) * (header || width > 1 ? 1 : 0.5);
  return (header?.headings ?? 0) * 4 + share(hasEmail) * 2 + evenness;
}

function cleanLines(lines: Line[]): Line[] {
  let cellCount = 0;
  const clean: Line[] = [];
  for (const { cells, ...rest } of lines) {
    if ((cellCount += cells.length) > MAX_CELLS) throw tooManyCells();
    const line = { ...rest, cells: cells.map((cell) => cell && cleanCell(cell)) };
    if (!line.cells.every((cell) => NO_CONTENT.test(cell))) clean.push(line);
  }
  return clean;
}

export function checkedWidth(lines: readonly Line[]): number {
  const width = lines.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1),
    0,
  );
  if (width <= MAX_ROSTER_COLUMNS) return width;
  throw badFile(
    'too-many-columns',
    `A roster has at most ${counted(MAX_ROSTER_COLUMNS, 'column')}.`,
  );
}
