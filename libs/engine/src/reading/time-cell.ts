import type { NumberHints } from '../form.js';
import { compare, type Exact, isZero } from '../numbers/exact.js';
import { parseTimeOfDay, timeOfDay } from '../numbers/time-of-day.js';
import { quote } from '../words.js';
import { UnreadableCell } from './unreadable-cell.js';

/** A spreadsheet keeps a time as a moment on the day from which it counts. */
const DAY_ZERO = /^(?:1899-12-3[01]|1904-01-01) /;
const LABEL = /^\p{L}[\p{L} ]{0,40}[=:] ?/u;
/** 9.30, 9,30 and 0930. With one digit after the point, it may be meant as a decimal. */
const NO_COLON = /^(\d{1,2})[.,]?(\d\d)(?= ?[ap]|$)/i;

/** Reads a cell of a problem whose times are times of day. */
export function readTime(typed: string, { least, most }: NumberHints): Exact | UnreadableCell {
  const text = typed
    .replace(DAY_ZERO, '')
    .replace(LABEL, '')
    .replace(/ ?(?:h|[,;.])$/, '')
    .replace(NO_COLON, '$1:$2')
    .replace(/^\d{1,2}$/, '$&:00');
  const time = parseTimeOfDay(text);
  if (!time) {
    return new UnreadableCell('not-a-time', `${quote(typed)} is not a time of day such as 9:30.`);
  }
  // In a timetable that starts at 9:00, 2:30 is in the afternoon.
  const later = time.add(12);
  const isAfternoon =
    !/m/i.test(text) &&
    !isZero(time) &&
    compare(time, least) < 0 &&
    compare(later, most) <= 0 &&
    compare(later, least) >= 0;
  return isAfternoon ? timeOfDay(later) : time;
}
