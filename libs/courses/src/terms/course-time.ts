import { DateTime } from 'luxon';
import * as z from 'zod';
import { invalidAt } from '#platform';

const TO_THE_MINUTE = -1;
const DATE_LENGTH = '2027-03-01'.length;
const HAS_OFFSET = /T.*[Z+-]/;
const NOT_A_TIME = 'This must be a time such as 2027-03-01T23:59, or a date.';

export const courseTimeSchema = z.union(
  [
    ...[undefined, TO_THE_MINUTE].map((precision) =>
      z.iso.datetime({ offset: true, local: true, precision, error: NOT_A_TIME }),
    ),
    z.iso.date(NOT_A_TIME),
  ],
  NOT_A_TIME,
);

/**
 * Parses a time that `courseTimeSchema` has accepted. Without an offset it is in the course's time
 * zone. A date alone means the start of that day for `opensAt` and `solutionsAt`, and the end of
 * the day for deadlines.
 */
export function readCourseTime(path: string, text: string, zone: string): Date {
  let time = DateTime.fromISO(text, { zone });
  if (!(time.toMillis() >= 0 && time.toUTC().year <= 9999)) {
    throw invalidAt(path, 'This must be between the years 1970 and 9999.');
  }
  if (text.length === DATE_LENGTH) {
    if (!['opensAt', 'solutionsAt'].includes(path)) time = time.endOf('day');
  } else if (!HAS_OFFSET.test(text)) {
    if (!text.startsWith(time.toFormat("yyyy-MM-dd'T'HH:mm"))) {
      throw invalidAt(path, `There is no ${text} in ${zone}: the clocks skip it.`);
    }
    const candidates = time
      .getPossibleOffsets()
      .map((candidate) => text + candidate.toFormat('ZZ'));
    if (candidates.length > 1) {
      throw invalidAt(path, `This happens twice in ${zone}. Write ${candidates.join(' or ')}.`);
    }
  }
  return time.toJSDate();
}

type TimeTexts = Record<string, string | null | undefined>;

/**
 * Parses several times. Null, which clears a time, stays null. Undefined, which leaves a time
 * unchanged, is left out.
 */
export function readCourseTimes<Given extends TimeTexts>(
  given: Given,
  zone: string,
): { [Key in keyof Given]?: Date | null } {
  const times: { [Key in keyof Given]?: Date | null } = {};
  for (const [key, text] of Object.entries(given)) {
    if (text === undefined) continue;
    times[key as keyof Given] = text === null ? null : readCourseTime(key, text, zone);
  }
  return times;
}

export function isoOrNull(time: Date | null): string | null {
  return time?.toISOString() ?? null;
}
