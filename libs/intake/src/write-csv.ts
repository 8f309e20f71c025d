import { csvStringify } from './files/libraries.js';

/**
 * A CSV file for a spreadsheet. The byte-order mark makes Excel read it as UTF-8, and an apostrophe
 * goes before text that would be taken for a formula.
 */
export function writeCsv(rows: (string | number | null)[][]): string {
  return csvStringify().stringify(rows, {
    bom: true,
    escape_formulas: true,
    record_delimiter: 'windows',
    // Where the separator is a semicolon, a formula could otherwise start in mid-cell.
    quoted_match: /[;\t\r\n]/,
  });
}
