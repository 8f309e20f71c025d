import type { Sheet, Slot, Solution } from '#engine';
import { csvStringify } from './files/libraries.js';
import { asTextFormula } from './files/text-formula.js';

/** Matches what a spreadsheet leaves unchanged: a number of up to 15 digits, or a list. */
const SAFE_NUMBERS = /^(?:[\d.]{1,15}$|[\d.]+ [\d.]+ |[\d./]+; |[\d.]+ [\d.]+$)/;
/** Letters are safe, but a spreadsheet makes a date of MAR1 and a truth value of TRUE. */
const SAFE_NAMES = /^(?!true$|false$|\p{L}{3,9}[ -]?\d)\p{L}/iu;

/**
 * Writes an answer as CSV that `readAnswerFile` reads back unchanged: the header, the rows, and
 * then one `key,value` line for each field.
 */
export function writeAnswerCsv({ columns, fields }: Sheet, answer: Solution['answer']): string {
  const header = columns.map(({ key }) => key);
  const rows = answer.rows.map((row) => columns.map((slot) => cellOf(slot, row[slot.key])));
  const fieldRows = fields.map((slot) => [slot.key, cellOf(slot, answer.fields[slot.key])]);
  const records = [...(columns.length > 0 ? [header, ...rows] : []), ...fieldRows];
  // Quoted, a semicolon inside a list is not taken for the separator of the file.
  return csvStringify().stringify(records, { quoted_match: /[;\t|]/ });
}

function cellOf({ type }: Slot, text = ''): string {
  const safe = type === 'number' || type === 'numbers' ? SAFE_NUMBERS : SAFE_NAMES;
  return text === '' || safe.test(text) ? text : asTextFormula(text);
}
