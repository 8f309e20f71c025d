import { formulaWithoutValue, tooWide, type WorkbookRules } from './workbook-rules.js';

const TAG = /<(?:\w{1,20}:)?(row|c)\s([^<>]*)>/g;
const ADDRESS = /\br\s*=\s*["']([^"']*)/g;
const ERROR_TYPE = /(?<=\s)t="e"/g;
const UNCOMPUTED =
  /<c r="(\w{2,10})"(?![^<>]*t="str")[^<>]*><f(?:\/>|[ >][^<]*(?:<\/f>)?)(?:<v ?\/>|<v><\/v>)?<\/c>/;
const MAX_COLUMNS = 16_384;

/** How many more cells the sheets of one workbook may hold. */
export interface CellBudget {
  cells: number;
  readonly rules: WorkbookRules;
}

/**
 * Guards against two things that the xlsx library does. It allocates every cell up to the farthest
 * one, however far that is. It also reads errors, and formulas with no stored result, as blanks.
 */
export function checkedWorksheet(xml: string, budget: CellBudget): string {
  let rows = 0;
  let columns = 1;
  let rowTags = 0;
  for (const [, name, attributes = ''] of xml.matchAll(TAG)) {
    if (name === 'row') rows = Math.max(rows, ++rowTags);
    for (const [, address = ''] of attributes.matchAll(ADDRESS)) {
      const [, letters = '', digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
      if (digits === undefined) throw new RangeError('A cell has no proper address.');
      rows = Math.max(rows, Number(digits));
      // A cell that is only formatted, as whole rows often are, adds no column.
      if (!attributes.endsWith('/')) columns = Math.max(columns, columnNumber(letters));
    }
    if (rows > budget.rules.maxLines || columns > MAX_COLUMNS || rows * columns > budget.cells) {
      throw tooWide(budget.rules);
    }
  }
  budget.cells -= rows * columns;

  const [, uncomputed] = UNCOMPUTED.exec(xml) ?? [];
  if (uncomputed) throw formulaWithoutValue(uncomputed);
  return xml.replace(ERROR_TYPE, 't="str"');
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}
