import { decoded, readXml, withoutPrefix } from './read-xml.js';
import type { ZipPart } from './unzip.js';

/** The ranges of the standard's own formats for dates and times, the Asian ones included. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
/** Formats below this id are built in, whatever code a file gives for them. */
const FIRST_OWN_FORMAT = 100;
/** Excel allows no longer code. */
const MAX_CODE_LENGTH = 255;
const DATE_FIELD = /^(?:ss?|hh?|m{1,5}|d{1,4}|yy?|y{4}|ee?|e{4}|a{3,5}|[ap]m?)$/;
/** Matches a number format of only zeros and fixed text, such as 000000, 000-00-0000 or "S"0000. */
const PADDING = /^(?:[0 -]|\\[\w -]|"[\w -]*"){2,40}$/;
const FORMAT_PART = /\\.|"[^"]*"|./g;

/** What a cell's style says about the number in it. */
export interface NumberStyle {
  isDate: boolean;
  /** The format, if it pads whole numbers with zeros. */
  padding?: string;
}

const PLAIN: NumberStyle = { isDate: false };
const DATE: NumberStyle = { isDate: true };

/** The styles, by the index that cells use. */
export function numberStyles(part: ZipPart | undefined): NumberStyle[] {
  if (!part) return [PLAIN];
  const formats = new Map<number, NumberStyle>();
  const named: NumberStyle[] = [];
  const ofCells: NumberStyle[] = [];
  let list: NumberStyle[] | undefined;
  readXml(part, {
    open(tag, attributes) {
      const name = withoutPrefix(tag);
      if (name === 'cellStyleXfs') list = named;
      else if (name === 'cellXfs') list = ofCells;
      else if (name === 'numFmt') {
        const { numFmtId, formatCode = '' } = attributes();
        formats.set(Number(numFmtId), styleOf(Number(numFmtId), decoded(formatCode)));
      } else if (name === 'xf') {
        const { numFmtId, xfId } = attributes();
        const id = Number(numFmtId);
        list?.push((numFmtId ? formats.get(id) : named[Number(xfId)]) ?? styleOf(id));
      }
    },
  });
  return ofCells.length > 0 ? ofCells : [PLAIN];
}

/** The digits as a spreadsheet shows them in a format that pads. */
export function padded(digits: string, format: string): string {
  const parts: string[] = format.match(FORMAT_PART) ?? [];
  const first = parts.indexOf('0');
  const rest = [...digits];
  return parts.reduceRight((shown, part, index) => {
    if (part !== '0') return part.replace(/["\\]/g, '') + shown;
    return ((index === first ? rest.join('') : rest.pop()) || '0') + shown;
  }, '');
}

function styleOf(id: number, code = ''): NumberStyle {
  if (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return DATE;
  if (code.length > MAX_CODE_LENGTH) return PLAIN;
  if (id >= FIRST_OWN_FORMAT && showsDate(code)) return DATE;
  return code.includes('0') && PADDING.test(code) ? { isDate: false, padding: code } : PLAIN;
}

/** Whether a section of the format has only fields of a date or a time, apart from fixed text. */
function showsDate(code: string): boolean {
  const withoutText = code.toLowerCase().replace(/\\.|"[^"]*"/g, ' ');
  return withoutText.split(';').some((section) => {
    const fields = section
      // Of what is in brackets, [h] counts hours. The rest is a colour, a language or a condition.
      .replace(/\[(?![dhms]{1,2}\])[^\]]*\]/g, '')
      // The zeros in ss.00 are parts of a second.
      .replace(/(?<=[dhms]\]?)[.,]0{1,3}/g, '')
      .match(/[a-z0#?%]+/g);
    return fields?.every((field) => DATE_FIELD.test(field));
  });
}
