import type { Line } from '../files/line.js';
import { holdsEmail } from './cells.js';
import { knownColumns, identifiesPeople } from './headings.js';
import { SAMPLE_LINES } from './limits.js';

const NUMBER = /^\d+$/;
const TITLE = /\b(?:roster|list|class|course|enrol+ment|semester|(?:19|20)\d\d)\b|:$|^#/i;
const ADDRESS_LIKE = /@|^\S+\.\p{L}{2,}$/u;

export interface Outline {
  header?: Line;
  /** Lines at the top that are neither the header nor people. */
  titles: Line[];
  body: Line[];
}

/** Finds the line with the most known headings. If several tie, it is the first. */
export function knownHeader(lines: readonly Line[]): { line: Line; headings: number } | undefined {
  const sample = lines.slice(0, SAMPLE_LINES);
  let best: { line: Line; headings: number } | undefined;
  for (const line of sample) {
    const columns = knownColumns(line.cells);
    const headings = Object.keys(columns).length;
    if (!identifiesPeople(columns) || headings <= (best?.headings ?? 0) || hasEmail(line)) continue;
    // One known heading is weak evidence, because "Student" may also be a role or a title.
    const isDoubtful =
      headings === 1 &&
      (hasNumber(line) ||
        isAlsoData(line, Object.values(columns), sample) ||
        (countFilled(line) === 1 &&
          line.cells.length * 2 <= usualWidth(sample) &&
          columns.name !== undefined));
    if (!isDoubtful) best = { line, headings };
  }
  return best;
}

/** Sorts the lines into titles, the header and people. `lines` must have no blank lines. */
export function outlineOf(lines: Line[], header: Line | undefined): Outline {
  if (!header) {
    const start = lines.findIndex((line) => !isTitle(line, lines.slice(0, SAMPLE_LINES)));
    return start < 0
      ? { titles: [], body: lines }
      : { titles: lines.slice(0, start), body: lines.slice(start) };
  }
  // Sorting a sheet can leave its header among the people.
  const { email = -1 } = knownColumns(header.cells);
  const isBody = ({ number, cells }: Line): boolean =>
    number > header.number ||
    (holdsEmail(cells[email] ?? '') &&
      !/:|^(?:instructor|teacher|contact|lecturer)\b/i.test(cells[0] ?? ''));
  const others = lines.filter((line) => line !== header);
  return { header, titles: others.filter((line) => !isBody(line)), body: others.filter(isBody) };
}

/**
 * Guesses the header when no heading is known. It is the first line with several cells, if that
 * line is full and holds no email address or number.
 */
export function unknownHeader(lines: readonly Line[]): Line | undefined {
  const sample = lines.slice(0, SAMPLE_LINES);
  const width = usualWidth(sample);
  const first = sample.find((line) => countFilled(line) > 1 || hasEmail(line));
  if (!first || width < 2 || countFilled(first) < width || hasNumber(first)) return undefined;
  return first.cells.some((cell) => ADDRESS_LIKE.test(cell)) ? undefined : first;
}

/**
 * Whether a supposed heading also occurs as a value in its column. A real heading comes again only
 * where the whole header is repeated.
 */
function isAlsoData({ cells }: Line, columns: number[], sample: readonly Line[]): boolean {
  const others = sample.filter(
    (other) => countFilled(other) > 1 && other.cells.join() !== cells.join(),
  );
  return columns.some((column) => others.some((other) => other.cells[column] === cells[column]));
}

function isTitle(line: Line, sample: Line[]): boolean {
  const text = line.cells.find(Boolean) ?? '';
  if (countFilled(line) > 1 || ADDRESS_LIKE.test(text) || NUMBER.test(text)) return false;
  return (
    TITLE.test(text) ||
    line.cells.length < usualWidth(sample) ||
    (line.cells.length === 1 && sample.some(hasEmail))
  );
}

function usualWidth(lines: readonly Line[]): number {
  return lines.map(countFilled).sort((a, b) => a - b)[lines.length >> 1] ?? 0;
}

export function countFilled({ cells }: Line): number {
  return cells.filter(Boolean).length;
}

export function hasEmail({ cells }: Line): boolean {
  return cells.some(holdsEmail);
}

function hasNumber({ cells }: Line): boolean {
  return cells.some((cell) => NUMBER.test(cell));
}
