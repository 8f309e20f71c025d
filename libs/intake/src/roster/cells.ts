import { withoutTextFormula } from '../files/text-formula.js';
import { MAX_CELL_LENGTH } from './limits.js';
import { isEmail } from './roster-file.js';

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/**
 * The apostrophe that stops a spreadsheet from taking text for a formula, or an ID for a number.
 */
const TEXT_APOSTROPHE = /^'(?=\s?[=+\-@＝＋－＠]|\d)/;
const NAMED_ADDRESS = /^([^<>]*)<([^<>]*)>$/;
const SUFFIX = /^(?:[JS]n?r|II|III|IV|Ph\.? ?D|M\.?D|Esq)\.?$/;

/** The text that a person sees in the cell. Line breaks stay, as they may show a stray quote. */
export function cleanCell(cell: string): string {
  if (cell.length > MAX_CELL_LENGTH) return cell.trim().slice(0, MAX_CELL_LENGTH);
  return withoutTextFormula(cell.trim())
    .replace(INVISIBLE, '')
    .replace(TEXT_APOSTROPHE, '')
    .replace(/[^\S\n]+/g, ' ')
    .trim()
    .normalize();
}

/** Letters and digits only, without case or accents. */
export function wordKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Takes `Name <address>` and `mailto:address` apart. The address may not be valid. */
export function splitAddress(cell: string): { name: string; email: string } {
  const [, name = '', address = cell] = NAMED_ADDRESS.exec(cell) ?? [];
  return { name: unquoted(name), email: unquoted(address).replace(/^mailto:|[,;]$/gi, '') };
}

export function holdsEmail(cell: string): boolean {
  return cell.includes('@') && isEmail(splitAddress(cell).email);
}

export function unquoted(text: string): string {
  return text
    .trim()
    .replace(/^["“](.*)["”]$/, '$1')
    .replace(/^'(.*)'$/, '$1')
    .replaceAll('\\"', '"')
    .trim();
}

/** Turns "Last, First" into "First Last". A name with any other use of commas stays as it is. */
export function displayName(name: string): string {
  // Text that does not start like a name, such as a formula, keeps its commas where they are.
  if (!/^[\p{L}\p{N}'’]/u.test(name)) return name;
  const parts = name.split(',').map((part) => part.trim());
  const suffixes = parts.filter((part, index) => index > 0 && SUFFIX.test(part));
  const [last, first, ...more] = parts.filter((part) => !suffixes.includes(part));
  if (first === undefined || more.length > 0) return name;
  return [first, last, ...suffixes].join(' ').trim();
}

/** Whether the test holds for more than half of the cells that are filled. */
export function mostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return filled.filter(test).length * 2 > filled.length;
}
