import type { Attributes } from './read-xml.js';
import { hasLostDigits } from './stored-number.js';
import type { CellValue } from './stored-sheet.js';

/** Matches digits with zeros or fixed text around them, such as 000007 or S00-12. */
const PADDED = /^[\w -]{2,40}$/;
const ENGLISH_ERROR = /^#(?:N\/A|REF!|NAME\?|DIV\/0!|NUM!)$/;
/** Spreadsheets count time from this day, so a time of day such as 1:30 falls on it. */
const DAY_ZERO = '1899-12-30';

/**
 * The value of a cell of an .ods file, as an .xlsx file would give it. `shown` is the text that
 * the spreadsheet displayed, which is rounded and in the user's language.
 */
export function cellValue(cell: Attributes, shown: string, numbersAsShown: boolean): CellValue {
  const type = cell['office:value-type'];
  // Older programs store an error as the number 0, and only its text tells.
  const isError =
    cell['calcext:value-type'] === 'error' ||
    ('table:formula' in cell && type !== 'string' && /^(?:#[A-Z]|Err:\d)/.test(shown));
  if (isError) return ENGLISH_ERROR.test(shown) ? shown : '#VALUE!';
  switch (type) {
    case 'float':
    case 'percentage':
    case 'currency': {
      const stored = cell['office:value']?.trim();
      const value = stored ? Number(stored) : NaN;
      if (Number.isNaN(value)) return shown || null;
      return numbersAsShown && type === 'float' && isPadded(value, shown) ? shown : value;
    }
    case 'date':
      return new Date(cell['office:date-value']?.slice(0, 10) ?? NaN);
    case 'time': {
      const [, hours = 0, minutes = 0] =
        /^PT(\d\d?)H(\d\d?)M/.exec(cell['office:time-value'] ?? '') ?? [];
      return new Date(Date.parse(DAY_ZERO) + (60 * Number(hours) + Number(minutes)) * 60_000);
    }
    case 'boolean':
      return cell['office:boolean-value'] === 'true';
    default:
      return shown || null;
  }
}

function isPadded(value: number, shown: string): boolean {
  const isGrouped = /^[1-9]\d{0,2}(?: \d{3})+$/.test(shown);
  if (isGrouped || hasLostDigits(value) || !PADDED.test(shown)) return false;
  return /\d/.test(shown) && Number(shown.replace(/\D/g, '')) === value;
}
