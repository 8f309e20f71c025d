import type { Line } from '../files/line.js';
import { holdsEmail } from './cells.js';
import { knownColumns, namesPeople } from './headings.js';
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

/** The first of the lines with the most known headings. */
export function knownHeader(lines: readonly Line[]): { line: Line; headings: number } | undefined {
  const sample = lines.slice(0, SAMPLE_LINES);
  let best: { line: Line; headings: number } | undefined;
  for (const line of sample) {
    const columns = knownColumns(line.cells);
    const headings = Object.keys(columns).length;
    if (!namesPeople(columns) || headings <= (best?.headings ?? 0) || hasEmail(line)) continue;
    // "Student" is also a role, and a title.
    const isDoubtful =
      headings === 1 &&
      (hasNumber(line) ||
        isAlsoData(line, Object.values(columns), sample) ||
        (filled(line) === 1 &&
          line.cells.length * 2 <= usualWidth(sample) &&
          columns.name !== undefined));
    if (!isDoubtful) best = { line, headings };
  }
  return best;
}

/** `lines` has no blank ones. */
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

/** A full line without emails or numbers, above lines that have them or whose meaning is unclear. */
export function unknownHeader(lines: readonly Line[]): Line | undefined {
  const sample = lines.slice(0, SAMPLE_LINES);
  const width = usualWidth(sample);
  const first = sample.find((line) => filled(line) > 1 || hasEmail(line));
  if (!first || width < 2 || filled(first) < width || hasNumber(first)) return undefined;
  return first.cells.some((cell) => ADDRESS_LIKE.test(cell)) ? undefined : first;
}

/** A heading comes again only in a repeat of its whole line. */
function isAlsoData({ cells }: Line, columns: number[], sample: readonly Line[]): boolean {
  const others = sample.filter((other) => filled(other) > 1 && other.cells.join() !== cells.join());
  return columns.some((column) => others.some((other) => other.cells[column] === cells[column]));
}

function isTitle(line: Line, sample: Line[]): boolean {
  const text = line.cells.find(Boolean) ?? '';
  if (filled(line) > 1 || ADDRESS_LIKE.test(text) || NUMBER.test(text)) return false;
  return (
    TITLE.test(text) ||
    line.cells.length < usualWidth(sample) ||
    (line.cells.length === 1 && sample.some(hasEmail))
  );
}

function usualWidth(lines: readonly Line[]): number {
  return lines.map(filled).sort((a, b) => a - b)[lines.length >> 1] ?? 0;
}

export function filled({ cells }: Line): number {
  return cells.filter(Boolean).length;
}

export function hasEmail({ cells }: Line): boolean {
  return cells.some(holdsEmail);
}

function hasNumber({ cells }: Line): boolean {
  return cells.some((cell) => NUMBER.test(cell));
}
