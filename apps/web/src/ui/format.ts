const NUMBER = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

/** Formats a share from 0 to 1. It never rounds up to full marks: 0.9999 shows as 99.9%. */
export function formatPercent(share: number): string {
  const tenths = Math.round(share * 1000);
  return `${(share < 1 ? Math.min(tenths, 999) : tenths) / 10}%`;
}

/** As a clock shows it: 754 seconds are "12:34", and 3,661 are "1:01:01". */
export function formatDuration(seconds: number): string {
  const twoDigits = (value: number): string => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(seconds / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`;
  return `${start}:${twoDigits(seconds)}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Formats a time in the user's own time zone, unless another is given. It always names the zone.
 */
export function formatTime(iso: string, timeZone?: string): string {
  const time = new Date(iso);
  const year = time.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return time.toLocaleString(undefined, {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year,
    hour: 'numeric',
    minute: '2-digit',
    timeZone,
    timeZoneName: 'short',
  });
}

/** The clock time in a zone, as a `datetime-local` input holds it. */
export function toLocalInput(iso: string | null, timeZone: string): string {
  if (iso === null) return '';
  // Swedish writes times in the ISO order.
  return new Date(iso).toLocaleString('sv', { timeZone }).replace(' ', 'T').slice(0, 16);
}
