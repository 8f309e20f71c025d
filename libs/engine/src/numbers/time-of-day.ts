import { type Exact, isNegative, isWhole, ratio } from './exact.js';

const CLOCK = /^(\d{1,2})(?:[:h](\d\d)(?::00)?)? ?(?:([ap])\.? ?m\.?)?$/i;

/**
 * A number of hours that `format` writes as a time of day, such as 9:30. It compares like any other
 * number, and arithmetic on it gives a plain one. So a kind that only compares its times and passes
 * them on needs no code for this.
 */
export function timeOfDay(hours: Exact): Exact {
  return Object.assign(hours.clone(), { isTimeOfDay: true });
}

/** Whether it is a whole number of minutes after midnight. */
export function isOnTheClock(hours: Exact): boolean {
  return !isNegative(hours) && isWhole(hours.mul(60));
}

/** Reads 9:30, 09:30, 9h30, 2:15 pm or 2pm. A plain number is not a time. */
export function parseTimeOfDay(text: string): Exact | undefined {
  const [, hourDigits, minuteDigits, half] = CLOCK.exec(text) ?? [];
  if (minuteDigits === undefined && half === undefined) return undefined;
  const [hour, minutes] = [Number(hourDigits), Number(minuteDigits ?? 0)];
  if (minutes > 59 || (half ? hour > 12 || hour < 1 : 60 * hour + minutes > 24 * 60))
    return undefined;
  const hours = half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return timeOfDay(ratio(BigInt(60 * hours + minutes), 60n));
}
