import { DateTime } from 'luxon';

export interface Shift {
  days: number;
  fromZone: string;
  toZone: string;
}

/**
 * Moves a time by calendar days and keeps what the clock shows, so 23:59 stays 23:59 across
 * daylight saving and in another zone. A time that the clocks skip moves on by the skipped span.
 */
export function shiftTime(time: Date, { days, fromZone, toZone }: Shift): Date {
  return (
    DateTime.fromJSDate(time, { zone: fromZone })
      // UTC skips no time, so only the zone that it ends up in can move the clock.
      .setZone('UTC', { keepLocalTime: true })
      .plus({ days })
      .setZone(toZone, { keepLocalTime: true })
      .toJSDate()
  );
}
